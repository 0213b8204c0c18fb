using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>Sums of k^p·r^k in closed form, for an index k that the word does not use.</summary>
internal sealed class Summation(IndexSpace space, IndexRegion context)
{
    /// <summary>Null if no index of the term can be summed.</summary>
    public Rewriting? Sum(IndexedTerm term) => term.Bound.Reverse().Select(b => b.Variable)
        .Where(k => term.Slots.All(s => s[k] == 0) && term.Constraints.All(c => Math.Abs(c[k]) <= 1) && !term.Guards.Any(g => space.Mentions(g.Value, k)))
        .Select(k => Sum(term, k)).FirstOrDefault(r => r is not null);

    /// <summary>The Q with r·Q(k + 1) − Q(k) = k^p, by its coefficients. A null ratio is 1.</summary>
    private static Scalar[] Antidifference(int p, Scalar? ratio)
    {
        Scalar[] q = [.. Enumerable.Repeat(Scalar.Zero, p + 2)], rest = [.. Enumerable.Range(0, p + 2).Select(j => j == p ? Scalar.One : Scalar.Zero)];
        for (int j = p; j >= 0; j--)
        {
            int degree = ratio is null ? j + 1 : j;
            q[degree] = rest[j] / (ratio is null ? degree : ratio - 1);
            Scalar binomial = 1;
            for (int n = 0; n < j; binomial = binomial * (degree - n) / (n + 1), n++)
            {
                rest[n] -= (ratio ?? 1) * q[degree] * binomial;
            }
        }

        return q;
    }

    private Rewriting? Sum(IndexedTerm term, int variable)
    {
        Parameter k = space[variable];
        Scalar summand = IndexSpace.WithoutWholeTurns(term.Coefficient);
        bool Depends(Variable v) => v.Parameters.Contains(k);
        var parts = summand.Numerator.Collect(Depends).ToLookup(part => part.Key.Powers.All(w =>
            w.Variable is Parameter ? w.Exponent.Sign > 0 : w.Variable is Exponential e && !e.Argument.Derivative(k).Parameters.Contains(k)));
        var sides = term.Constraints.ToLookup(c => c[variable]);
        if (summand.Denominator.Any(f => f.Base.Variables.Any(Depends)) || !parts[true].Any() || !sides[1].Any() || !sides[-1].Any())
        {
            return null;
        }

        if ((sides[1].Count() > 1 ? sides[1] : sides[-1]).ToList() is [var first, var second, ..])
        {
            // Of two ends on one side, the nearer counts.
            return new(SumRule.Ends, term, [
                (term with { Constraints = term.Constraints.Remove(second) }).Where(second - first),
                (term with { Constraints = term.Constraints.Remove(first) }).Where(first - second - 1)]);
        }

        Affine low = -sides[1].Single().Without(variable), high = sides[-1].Single().Without(variable);
        IndexedTerm outer = term.Unbound(variable) with { Constraints = [.. sides[0]] };
        Scalar Over(Polynomial p) => Scalar.Of(p, [.. summand.Denominator]);
        List<IndexedTerm> result = [term with { Coefficient = Scalar.Sum(parts[false].Select(part => Over(part.Value.Times(part.Key, Surd.One)))) }];
        foreach (var (monomial, factor) in parts[true])
        {
            Scalar growth = Scalar.Of(Polynomial.Of(monomial.Where(v => v is Exponential), Surd.One)), rate = growth.Derivative(k) / growth;
            foreach (var (piece, ratioIsOne) in Cases(outer, rate, high - low))
            {
                Scalar[] q = Antidifference((int)monomial[k].Numerator, ratioIsOne ? null : Scalar.Exp(rate));
                Scalar At(Affine end) => Scalar.Dot(q.Select((c, j) => (c, space.ScalarOf(end).Pow(j))))
                    * growth.Substitute(new Dictionary<Parameter, Scalar> { [k] = ratioIsOne ? 0 : space.ScalarOf(end) });

                // The closed form is 0 on a range that is just empty, so that needs no guard, unless a pole or a missing operator lies there.
                bool extends = ratioIsOne && IndexSpace.HasNoIntegerPoles(Over(factor))
                    && term.Word.SelectMany(l => l.InRange).All(context.With(piece.Constraints).With(high - low + 1).Implies);
                Affine length = high - low + (extends ? 1 : 0);
                result.Add(piece.Where(length) with { Coefficient = Over(factor) * (At(high + 1) - At(low)) });
            }
        }

        return new(parts[true].Any(part => part.Key.Powers.Any(w => w.Variable is Exponential)) ? SumRule.Geometric : SumRule.Polynomial, term, result);
    }

    /// <summary>The term, split by whether the ratio exp(rate) is 1.</summary>
    private IEnumerable<(IndexedTerm Piece, bool RatioIsOne)> Cases(IndexedTerm term, Scalar rate, Affine inhabited)
    {
        Scalar gap = IndexSpace.WithoutWholeTurns(Scalar.Exp(rate)) - 1, turns = rate / (2 * Scalar.Pi * Scalar.I);
        if (gap.IsConstant)
        {
            return [(term, gap.IsZero)];
        }

        IndexRegion region = context.With(term.Constraints).With(inhabited);
        Scalar below = Scalar.Of(Factor.Expand(turns.Denominator).Times(Monomial.Min(turns.Numerator.Lowest, Monomial.One).Pow(-1), Surd.One));
        below *= Scalar.Of((Rational)(turns * below).Numerator.Terms.Concat(below.Numerator.Terms)
            .Aggregate(System.Numerics.BigInteger.One, (n, t) => Integers.Lcm(n, t.Coefficient.AsRational?.Denominator ?? 1)));
        if (space.AffineOf(turns * below) is { } above && space.AffineOf(below) is { } modulus && region.Implies(modulus - 1)
            && region.Quotients(above, modulus) is var (low, high) && high - low < 8)
        {
            return Enumerable.Range((int)low, (int)(high - low + 1)).Select(m => above - (m * modulus))
                .SelectMany(rest => new[] { (term.WhereZero(rest), true), (term.Where(rest - 1, modulus - 1 - rest), false) });
        }

        if (gap.Parameters.Any(p => !p.IsInteger) && !gap.Parameters.Any(space.IsIndex))
        {
            Domain.RequireNonzero(gap);
            return [(term, false)];
        }

        return space.IsNonzeroWithin(region.Constraints, gap)
            ? [(term, false)]
            : ((bool[])[true, false]).Select(whole => (term with { Guards = term.Guards.Add(new(turns, whole)) }, whole));
    }
}
