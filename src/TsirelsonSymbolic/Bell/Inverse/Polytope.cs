using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>The points t where every c₀ + c₁t₁ + … + cₙtₙ is positive, by Fourier–Motzkin elimination.</summary>
internal sealed class Polytope
{
    private const int MostInequalities = 2000;

    // Level k holds consequences in t₁ … t_k alone. They are all the consequences unless some had to be left out.
    private readonly List<Scalar[]>[] levels;

    private Polytope(List<Scalar[]>[] levels) => this.levels = levels;

    /// <summary>All of these must be positive for there to be a point.</summary>
    public IEnumerable<Scalar> NonemptyIf => levels[0].Select(row => row[0]);

    /// <param name="inequalities">The coefficients c₀ … cₙ of each.</param>
    public static Polytope Of(IReadOnlyList<Scalar[]> inequalities)
    {
        var levels = new List<Scalar[]>[inequalities[0].Length];
        IEnumerable<Scalar[]> rows = inequalities;
        for (int k = levels.Length - 1; k > 0; k--)
        {
            Cancellation.Check();

            // An inequality whose slope has no proved sign is left out, which only widens the projection.
            int axis = k;
            var bySign = rows.Take(MostInequalities).ToLookup(row => row[axis].IsZero ? Signs.Zero : SignProver.Possible(row[axis]));
            List<Scalar[]> Bounds(Signs side) => [.. bySign[side]
                .Select(row => Array.ConvertAll(row[..(axis + 1)], c => (c / (side == Signs.Positive ? row[axis] : -row[axis])).Reduced()))
                .DistinctBy(row => string.Join(',', row.Select(c => c.Form)))];
            List<Scalar[]> lower = Bounds(Signs.Positive), upper = Bounds(Signs.Negative);
            levels[k] = [.. lower, .. upper];
            rows = bySign[Signs.Zero].Concat(lower.SelectMany(x => upper.Select(y => x.Zip(y, (p, q) => p + q).ToArray())));
        }

        levels[0] = [.. rows.Take(MostInequalities).DistinctBy(row => row[0].Form)];
        return new(levels);
    }

    /// <summary>Ends between which the next coordinate lies. Where no one bound is the tightest everywhere, they are wider than its range.</summary>
    /// <param name="earlier">1, then the earlier coordinates.</param>
    public (Scalar? Lower, Scalar? Upper) Range(IReadOnlyList<Scalar> earlier)
    {
        // A row says offset + side·t > 0, so on either side the least offset is the tightest.
        Scalar? LeastOffset(int side)
        {
            IEnumerable<Scalar> offsets = levels[earlier.Count].Where(row => row[^1] == side).Select(row => Scalar.Dot(row.Zip(earlier)).Reduced());
            Scalar? least = null;
            foreach (Scalar offset in offsets.OrderBy(x => x.Form.Length))
            {
                least = least is null || !SignProver.Possible(offset - least).HasFlag(Signs.Positive) ? offset : least;
            }

            return least;
        }

        return (LeastOffset(1) is { } below ? -below : null, LeastOffset(-1));
    }
}
