using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language.AnyDimension;

/// <summary>Lists values of the integer parameters, the smallest first. A point maps each parameter's number to a constant.</summary>
internal sealed class IntegerPoints(IndexSpace space)
{
    private const int MostPoints = 50_000;

    /// <summary>The points of the domain in a box around these regions, by their distance from its corner.</summary>
    public IEnumerable<Dictionary<int, Affine>> Around(IReadOnlyList<IndexRegion> regions)
    {
        Edge[] box = [.. space.Declared.Where(p => p.IsInteger).Select(p => Edge.Around(space.NumberOf(p), regions))];
        if (box.Length == 0)
        {
            return [];
        }

        int[] widths = [.. box.Select(edge => edge.Width)];
        Constraint[] constraints = [.. space.Domain.Constraints.Where(c => c.Expression.Parameters.All(p => p.IsInteger))];
        return Enumerable.Range(0, widths.Sum() + 1)
            .SelectMany(distance => Compositions(distance, widths))
            .Take(MostPoints)
            .Select(steps => box.Zip(steps).ToDictionary(pair => pair.First.Variable, pair => (Affine)pair.First.After(pair.Second)))
            .Where(point => constraints.All(constraint => Meets(point, constraint)));
    }

    public Scalar Substitute(Scalar x, Dictionary<int, Affine> point) =>
        x.Substitute(point.ToDictionary(p => space[p.Key], p => (Scalar)p.Value.Constant));

    /// <summary>"d = 3, m = 2".</summary>
    public string Describe(Dictionary<int, Affine> point) =>
        string.Join(", ", point.Select(p => FormattableString.Invariant($"{space[p.Key].Name} = {p.Value.Constant}")));

    /// <summary>"d = 2, 3, 4" for one parameter, and each point in brackets for several.</summary>
    public string Describe(IReadOnlyList<Dictionary<int, Affine>> points)
    {
        IEnumerable<string> words = points[0].Count == 1
            ? [Describe(points[0]), .. points.Skip(1).Select(point => FormattableString.Invariant($"{point.Values.Single().Constant}"))]
            : points.Select(point => $"({Describe(point)})");
        return string.Join(", ", words);
    }

    /// <summary>The tuples of natural numbers with this sum, each at most its width.</summary>
    private static IEnumerable<int[]> Compositions(int sum, int[] widths)
    {
        if (widths is [var only])
        {
            return sum <= only ? [[sum]] : [];
        }

        return Enumerable.Range(0, Math.Min(sum, widths[0]) + 1)
            .SelectMany(first => Compositions(sum - first, widths[1..]), (first, rest) => (int[])[first, .. rest]);
    }

    private bool Meets(Dictionary<int, Affine> point, Constraint constraint) =>
        Attempt.Or(-1, () => Substitute(constraint.Expression, point).Sign()) >= (constraint.IsStrict ? 1 : 0);

    /// <summary>The range of one parameter. A null end is infinite.</summary>
    private sealed record Edge(int Variable, long? Low, long? High)
    {
        public int Width => (int)Math.Clamp(checked(High - Low) ?? MostPoints, 0, MostPoints);

        public static Edge Around(int variable, IReadOnlyList<IndexRegion> regions)
        {
            (long? Low, long? High)[] bounds = [.. regions.Select(region => region.Bounds(variable))];
            return new(
                variable,
                Array.Exists(bounds, b => b.Low is null) ? null : bounds.Min(b => b.Low),
                Array.Exists(bounds, b => b.High is null) ? null : bounds.Max(b => b.High));
        }

        /// <summary>Up from the low end, else down from the high one, else 0, 1, −1, 2, ….</summary>
        public long After(int steps) => checked(Low + steps ?? High - steps ?? (steps % 2 == 1 ? (steps + 1) / 2 : -steps / 2));
    }
}
