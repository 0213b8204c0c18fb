using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>Finds an index that the word does not use, and the cases in which <see cref="RangeSum"/> can sum over it.</summary>
internal sealed class Summation(IndexSpace space, IndexRegion context)
{
    private const int LongestStep = 8;

    /// <summary>Null if no index of the term can be summed.</summary>
    public Rewriting? Sum(IndexedTerm term) => term.Bound.Reverse().Select(b => b.Variable)
        .Where(k => !term.IsTiedTo(space, k) && term.Constraints.All(c => Math.Abs(c[k]) <= 1))
        .Select(k => Cases(term, v => v.Parameters.Contains(space[k])) ?? RangeSum.Of(space, context, term, k))
        .FirstOrDefault(r => r is not null);

    /// <summary>Sums up to an end such as 2k ≤ d, which is k ≤ q for d = 2q or d = 2q + 1. Null if that leads to no closed form.</summary>
    public Rewriting? SumByResidues(IndexedTerm term)
    {
        foreach (int k in term.Bound.Select(b => b.Variable).Where(k => !term.IsTiedTo(space, k)))
        {
            Affine[] ends = [.. term.Constraints.Where(c => Math.Abs(c[k]) > 1)];
            if (ends.Length is 1 or 2 && ends.All(end => Math.Abs(end[k]) <= LongestStep))
            {
                IEnumerable<IndexedTerm> whole = [term];
                IEnumerable<IndexedTerm> cases = ends.Aggregate(whole, (terms, end) => terms.SelectMany(t => ByResidue(t, k, end)));
                Rewriting?[] sums = [.. cases.Select(t => RangeSum.Of(space, context, t, k))];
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
                IndexedTerm WhereGreatest(int j) => term.Where(sizes.Select((other, n) => sizes[j] - other - (n < j ? 1 : 0)));
                var below = Scalar.Reciprocal([.. term.Coefficient.Denominator]);
                Scalar With(Scalar value) => choice.ReplaceIn(term.Coefficient.Numerator, value) * below;
                return new(SumRule.Cases, term, values.Select((value, j) => WhereGreatest(j) with { Coefficient = With(value) }));
            }
        }

        return null;
    }

    private static IEnumerable<IndexedTerm> ByResidue(IndexedTerm term, int k, Affine end)
    {
        var (q, step) = (Affine.Of(term.FreshVariable), (int)Math.Abs(end[k]));
        term = term.WithFreshIndex("q") with { Constraints = term.Constraints.Replace(end, (Math.Sign(end[k]) * Affine.Of(k)) + q) };
        return Enumerable.Range(0, step).Select(r => term.WhereZero(end.Without(k) - (step * q) - r));
    }
}
