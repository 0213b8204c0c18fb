using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>A term's sum over one index k from low to high, in closed form: sums of k^p·r^k, and sums that telescope.</summary>
internal sealed class RangeSum
{
    private const int MostTurns = 8;

    private readonly IndexSpace space;
    private readonly IndexRegion context;
    private readonly IndexedTerm term;
    private readonly Parameter k;
    private readonly Affine low, high;

    // The term without k and its range.
    private readonly IndexedTerm outer;

    private RangeSum(IndexSpace space, IndexRegion context, IndexedTerm term, int variable, ILookup<long, Affine> sides)
    {
        (this.space, this.context, this.term, k) = (space, context, term, space[variable]);
        (low, high) = (-sides[1].Single().Without(variable), sides[-1].Single().Without(variable));
        outer = term.Unbound(variable) with { Constraints = [.. sides[0]] };
    }

    /// <summary>Null if no part of the summand has a closed form.</summary>
    /// <param name="space">The variables.</param>
    /// <param name="context">What is known of the variables that the term does not bind.</param>
    /// <param name="term">Its word and guards are free of k, and each constraint has 0, k or −k.</param>
    /// <param name="variable">The number of k.</param>
    public static Rewriting? Of(IndexSpace space, IndexRegion context, IndexedTerm term, int variable)
    {
        Parameter k = space[variable];
        Scalar summand = IndexSpace.WithoutWholeTurns(term.Coefficient);
        bool Depends(Variable v) => v.Parameters.Contains(k);
        bool IsPowerOrGeometric(Monomial m) => m.Powers.All(w =>
            w.Variable is Parameter ? w.Exponent.Sign > 0 : w.Variable is Exponential e && Summation.SlopeOf(e.Argument, k) is not null);
        bool hasPoles = summand.Denominator.Any(f => f.Base.Variables.Any(Depends));
        var parts = summand.Numerator.Collect(Depends).Select(part => (Monomial: part.Key, Factor: part.Value))
            .ToLookup(part => !hasPoles && IsPowerOrGeometric(part.Monomial));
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

        var range = new RangeSum(space, context, term, variable, sides);
        if (telescoping is var (h, rest))
        {
            return new(SumRule.Telescoping, term, [term with { Coefficient = rest }, range.Telescoped(h)]);
        }

        Scalar Over(Polynomial p) => Scalar.Of(p, [.. summand.Denominator]);
        Scalar unsummed = Scalar.Sum(parts[false].Select(part => Over(part.Factor.Times(part.Monomial, Surd.One))));
        bool isGeometric = parts[true].Any(part => part.Monomial.Powers.Any(w => w.Variable is Exponential));
        return new(isGeometric ? SumRule.Geometric : SumRule.Polynomial, term,
            [term with { Coefficient = unsummed }, .. parts[true].SelectMany(part => range.Geometric(part.Monomial, Over(part.Factor)))]);
    }

    /// <summary>The Q with r·Q(k + 1) − Q(k) = k^p, by its coefficients. A null ratio is 1.</summary>
    private static Scalar[] Antidifference(int p, Scalar? ratio)
    {
        Scalar[] q = [.. Enumerable.Repeat(Scalar.Zero, p + 2)];
        Scalar[] rest = [.. Enumerable.Range(0, p + 2).Select(j => j == p ? Scalar.One : Scalar.Zero)];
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

    private Scalar At(Scalar x, Affine end) => x.Substitute(k, space.ScalarOf(end));

    /// <summary>The sum of h(k + 1) − h(k).</summary>
    private IndexedTerm Telescoped(Scalar h)
    {
        Scalar[] ends = [At(h, high + 1), At(h, low)];
        return Closed(outer, (ends[0] - ends[1]).Reduced(), ends);
    }

    /// <summary>The sum of factor · k^p · r^k, where r may be 1 on part of the domain.</summary>
    private List<IndexedTerm> Geometric(Monomial monomial, Scalar factor)
    {
        var growth = Scalar.Of(monomial.Where(v => v is Exponential));
        Scalar rate = growth.Derivative(k) / growth;
        IndexedTerm Summed(IndexedTerm piece, bool ratioIsOne)
        {
            Scalar[] q = Antidifference((int)monomial[k].Numerator, ratioIsOne ? null : Scalar.Exp(rate));
            Scalar Upto(Affine end) => Scalar.Dot(q.Select((c, j) => (c, space.ScalarOf(end).Pow(j)))) * At(growth, ratioIsOne ? 0 : end);
            return Closed(piece, factor * (Upto(high + 1) - Upto(low)), [factor, growth, .. q]);
        }

        var cases = Ratios(rate).ToLookup(c => c.RatioIsOne, c => c.Piece);
        List<IndexedTerm> atOne = [.. cases[true].Select(piece => Summed(piece, ratioIsOne: true))];
        if (cases[true].Any() && cases[false].Any() && Summed(outer.Where(high - low), ratioIsOne: false) is var general
            && IndexSpace.HasNoIntegerPoles(general.Coefficient))
        {
            // With its pole cancelled the general form may stand everywhere, and a delta corrects it: Σ ω^(k(a − b)) = d·δ(a, b) − 1.
            return [.. atOne, .. cases[true].Select(piece => piece.Where(high - low) with { Coefficient = -general.Coefficient }), general];
        }

        return [.. atOne, .. cases[false].Select(piece => Summed(piece, ratioIsOne: false))];
    }

    /// <summary>
    /// The piece with a closed form, where the range is inhabited. The form is 0 on a range that is just empty, so that needs no guard,
    /// unless a pole of its factors or a missing operator lies there.
    /// </summary>
    private IndexedTerm Closed(IndexedTerm piece, Scalar value, Scalar[] factors)
    {
        IndexRegion justEmpty = context.With(piece.WhereZero(high - low + 1).Constraints);
        bool IsFinite(Scalar x) => IndexSpace.HasNoIntegerPoles(x) || space.IsFiniteWithin(justEmpty.Constraints, x);
        bool extends = !justEmpty.IsEmpty
            && term.Word.SelectMany(l => l.InRange).All(justEmpty.Implies)
            && factors.Concat(piece.Guards.Select(g => g.Value)).All(IsFinite);
        return piece.Where(high - low + (extends ? 1 : 0)) with { Coefficient = value };
    }

    /// <summary>The outer term, split by whether the ratio exp(rate) is 1. The pieces cover it wherever the range is inhabited.</summary>
    private IEnumerable<(IndexedTerm Piece, bool RatioIsOne)> Ratios(Scalar rate)
    {
        Scalar gap = IndexSpace.WithoutWholeTurns(Scalar.Exp(rate)) - 1, turns = rate / (2 * Scalar.Pi * Scalar.I);
        if (gap.IsConstant)
        {
            return [(outer, gap.IsZero)];
        }

        IndexRegion region = context.With(outer.Constraints).With(high - low);
        if (Turns.Remainders(space, region, turns) is ({ Length: <= MostTurns } rests, var modulus))
        {
            var whole = rests.Where(rest => !region.ImpliesNonzero(rest)).Select(rest => (outer.WhereZero(rest), true)).ToList();
            return whole.Count == 0 ? [(outer, false)] : [.. whole, .. rests.Select(rest => (outer.Where(rest - 1, modulus - 1 - rest), false))];
        }

        if (gap.Parameters.Any(p => !p.IsInteger) && !gap.Parameters.Any(space.IsIndex))
        {
            Domain.RequireNonzero(gap);
            return [(outer, false)];
        }

        return space.IsNonzeroWithin(region.Constraints, gap)
            ? [(outer, false)]
            : [(outer.Where(new Integrality(turns, true)), true), (outer.Where(new Integrality(turns, false)), false)];
    }
}
