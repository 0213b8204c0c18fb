using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>Sums of k^p·r^k, and sums that telescope, in closed form, for an index k that the word does not use.</summary>
internal sealed class Summation(IndexSpace space, IndexRegion context)
{
    private const int MostMultiples = 8;

    /// <summary>Null if no index of the term can be summed.</summary>
    public Rewriting? Sum(IndexedTerm term) => term.Bound.Reverse().Select(b => b.Variable)
        .Where(k => term.Slots.All(s => s[k] == 0) && term.Constraints.All(c => Math.Abs(c[k]) <= 1)
            && !term.Guards.Any(g => space.Mentions(g.Value, k)))
        .Select(k => Cases(term, v => v.Parameters.Contains(space[k])) ?? Sum(term, k)).FirstOrDefault(r => r is not null);

    /// <summary>Sums up to an end such as 2k ≤ d, which is k ≤ q for d = 2q or d = 2q + 1. Null if that leads to no closed form.</summary>
    public Rewriting? SumByResidues(IndexedTerm term)
    {
        foreach (int k in term.Bound.Select(b => b.Variable)
            .Where(k => term.Slots.All(s => s[k] == 0) && !term.Guards.Any(g => space.Mentions(g.Value, k))))
        {
            Affine[] ends = [.. term.Constraints.Where(c => Math.Abs(c[k]) > 1)];
            if (ends.Length is 1 or 2 && ends.All(end => Math.Abs(end[k]) <= MostMultiples))
            {
                Rewriting?[] sums =
                    [.. ends.Aggregate<Affine, IEnumerable<IndexedTerm>>([term], (terms, end) => terms.SelectMany(t => ByResidue(t, k, end)))
                        .Select(t => Sum(t, k))];
                if (!sums.Contains(null))
                {
                    return new(SumRule.Ends, term, sums.SelectMany(sum => sum!.After));
                }
            }
        }

        return null;
    }

    /// <summary>The a in x = a·k + b; null if x is not linear in k.</summary>
    public static Scalar? SlopeOf(Scalar x, Parameter k) =>
        x.Derivative(k) is var slope && !slope.Parameters.Contains(k) && !(x - (slope * k.Value)).Parameters.Contains(k) ? slope : null;

    /// <summary>Splits a term by which argument of a maximum, or which sign of an absolute value, counts. Both must be affine.</summary>
    public Rewriting? Cases(IndexedTerm term, Func<Variable, bool> chosen)
    {
        foreach (Generator choice in term.Coefficient.Numerator.Variables.Where(chosen).OfType<Generator>())
        {
            Scalar[] values = choice switch { Maximum => [.. choice.Arguments], Radical { Inside: { } x } => [x, -x], _ => [] };
            Scalar scale = Turns.CommonDenominator(values.Select(x => x.Numerator));
            Affine[] sizes = [.. values.Select(x => space.AffineOf(scale * x)).OfType<Affine>()];
            if (sizes.Length > 0 && sizes.Length == values.Length)
            {
                // A tie goes to the first.
                return new(SumRule.Cases, term,
                    values.Select((value, j) => term.Where(sizes.Select((other, n) => sizes[j] - other - (n < j ? 1 : 0))) with
                    {
                        Coefficient = choice.ReplaceIn(term.Coefficient.Numerator, value) * Scalar.Of(
                        Polynomial.One, [.. term.Coefficient.Denominator]),
                    }));
            }
        }

        return null;
    }

    private static IEnumerable<IndexedTerm> ByResidue(IndexedTerm term, int k, Affine end)
    {
        var (q, step) = (Affine.Of(term.FreshVariable), (int)Math.Abs(end[k]));
        term = term with
        {
            Bound = term.Bound.Add((term.FreshVariable, "q")),
            Constraints = term.Constraints.Replace(end, (Math.Sign(end[k]) * Affine.Of(k)) + q)
        };
        return Enumerable.Range(0, step).Select(r => term.WhereZero(end.Without(k) - (step * q) - r));
    }

    /// <summary>The Q with r·Q(k + 1) − Q(k) = k^p, by its coefficients. A null ratio is 1.</summary>
    private static Scalar[] Antidifference(int p, Scalar? ratio)
    {
        Scalar[] q = [.. Enumerable.Repeat(Scalar.Zero, p + 2)],
            rest = [.. Enumerable.Range(0, p + 2).Select(j => j == p ? Scalar.One : Scalar.Zero)];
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
        var parts = summand.Numerator.Collect(Depends)
            .ToLookup(part => !summand.Denominator.Any(f => f.Base.Variables.Any(Depends)) && part.Key.Powers.All(w =>
            w.Variable is Parameter ? w.Exponent.Sign > 0 : w.Variable is Exponential e && SlopeOf(e.Argument, k) is not null));
        var sides = term.Constraints.ToLookup(c => c[variable]);
        var telescoping = parts[true].Any() ? null : Telescoping.Split(space, context.With(term.Constraints), summand, k);
        if ((!parts[true].Any() && telescoping is null) || !sides[1].Any() || !sides[-1].Any())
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
        Scalar At(Scalar x, Affine end) => x.Substitute(new Dictionary<Parameter, Scalar> { [k] = space.ScalarOf(end) });

        // A closed form is 0 on a range that is just empty, so that needs no guard, unless a pole or a missing operator lies there.
        IndexedTerm Closed(IndexedTerm piece, Scalar value, params Scalar[] factors)
        {
            IndexRegion empty = context.With(piece.WhereZero(high - low + 1).Constraints);
            bool extends = empty.IsEmpty || (term.Word.SelectMany(l => l.InRange).All(empty.Implies)
                && factors.Concat(piece.Guards.Select(g => g.Value))
                    .All(x => IndexSpace.HasNoIntegerPoles(x) || space.IsFiniteWithin(empty.Constraints, x)));
            return piece.Where(high - low + (extends && !empty.IsEmpty ? 1 : 0)) with { Coefficient = value };
        }

        if (telescoping is var (h, rest))
        {
            Scalar[] ends = [At(h, high + 1), At(h, low)];
            return new(SumRule.Telescoping, term, [term with { Coefficient = rest }, Closed(outer, (ends[0] - ends[1]).Reduced(), ends)]);
        }

        Scalar Over(Polynomial p) => Scalar.Of(p, [.. summand.Denominator]);
        List<IndexedTerm> result = [term with { Coefficient = Scalar.Sum(parts[false].Select(part => Over(part.Value.Times(part.Key, Surd.One)))) }];
        foreach (var (monomial, factor) in parts[true])
        {
            Scalar growth = Scalar.Of(Polynomial.Of(monomial.Where(v => v is Exponential), Surd.One)), rate = growth.Derivative(k) / growth;
            IndexedTerm Summed(IndexedTerm piece, bool ratioIsOne)
            {
                Scalar[] q = Antidifference((int)monomial[k].Numerator, ratioIsOne ? null : Scalar.Exp(rate));
                Scalar Upto(Affine end) => Scalar.Dot(q.Select((c, j) => (c, space.ScalarOf(end).Pow(j)))) * At(growth, ratioIsOne ? 0 : end);
                return Closed(piece, Over(factor) * (Upto(high + 1) - Upto(low)), [Over(factor), growth, .. q]);
            }

            var cases = Ratios(outer, rate, high - low).ToLookup(c => c.RatioIsOne, c => c.Piece);
            result.AddRange(cases[true].Select(piece => Summed(piece, ratioIsOne: true)));
            if (cases[true].Any() && cases[false].Any() && Summed(outer.Where(high - low), ratioIsOne: false) is var general
                && IndexSpace.HasNoIntegerPoles(general.Coefficient))
            {
                // With its pole cancelled the general form may stand everywhere, and a delta corrects it: Σ ω^(k(a − b)) = d·δ(a, b) − 1.
                result.AddRange(cases[true].Select(piece => piece.Where(high - low) with { Coefficient = -general.Coefficient }).Append(general));
                continue;
            }

            result.AddRange(cases[false].Select(piece => Summed(piece, ratioIsOne: false)));
        }

        return new(parts[true].Any(part => part.Key.Powers.Any(w => w.Variable is Exponential)) ? SumRule.Geometric : SumRule.Polynomial, term,
            result);
    }

    /// <summary>The term, split by whether the ratio exp(rate) is 1. The pieces cover it wherever the range is inhabited.</summary>
    private IEnumerable<(IndexedTerm Piece, bool RatioIsOne)> Ratios(IndexedTerm term, Scalar rate, Affine inhabited)
    {
        Scalar gap = IndexSpace.WithoutWholeTurns(Scalar.Exp(rate)) - 1, turns = rate / (2 * Scalar.Pi * Scalar.I);
        if (gap.IsConstant)
        {
            return [(term, gap.IsZero)];
        }

        IndexRegion region = context.With(term.Constraints).With(inhabited);
        if (Turns.AsFraction(space, region, turns) is var (above, modulus) && region.Quotients(above, modulus) is var (low, high)
            && high - low < MostMultiples)
        {
            Affine[] rests = [.. Enumerable.Range((int)low, (int)(high - low + 1)).Select(m => above - (m * modulus))];
            var whole = rests.Where(rest => !region.With(rest, -rest).IsEmpty).Select(rest => (term.WhereZero(rest), true)).ToList();
            return whole.Count == 0 ? [(term, false)] : [.. whole, .. rests.Select(rest => (term.Where(rest - 1, modulus - 1 - rest), false))];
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
