using TsirelsonSymbolic.LocalBounds;

namespace TsirelsonSymbolic.Numerics;

/// <summary>Recomputes a local bound where that is cheap. Elsewhere its strategy must reach it, and no one party may improve on it.</summary>
internal static class LocalBoundCheck
{
    private const double MostWork = 4e6;

    public static void Run(Comparison compare, NumericTable table, LocalBound bound)
    {
        Estimate value = compare.At.Of(bound.Value);
        if (bound.Strategy is { } printed)
        {
            compare.Equal("the value of the deterministic strategy", value, table.ValueOf(printed));
        }

        foreach (LocalBoundCase piece in bound.Cases)
        {
            compare.Equal("a case of the local bound", compare.At.Of(piece.Value), table.ValueOf(piece.Strategy));
        }

        IReadOnlyList<IReadOnlyList<int>> strategy = bound.Strategy ?? [.. table.Outcomes.Select(party => new int[party.Count])];
        bool isCheap = table.Outcomes.Count > 0 && table.Work <= MostWork;
        Estimate found =
            table.ValueOf(isCheap ? table.Maximize() : Enumerable.Range(0, table.Outcomes.Count).Aggregate(strategy, table.WithBestResponse));
        if (isCheap && bound.UpperBound is null)
        {
            compare.Equal("the local bound", value, found);
        }
        else
        {
            compare.AtMost("the local bound", found, compare.At.Of(bound.UpperBound ?? bound.Value));
        }
    }
}
