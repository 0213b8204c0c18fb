namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>Passes on all choices within a margin of the best so far, and so all within that margin of the optimum.</summary>
internal sealed class NearOptima(long value, int[] choices, long margin, Action<ReadOnlySpan<int>> visit) : Incumbent(value, choices)
{
    public override long Threshold(ReadOnlySpan<int> prefix)
    {
        lock (Gate)
        {
            return Value - margin - 1;
        }
    }

    public override long Offer(long value, ReadOnlySpan<int> choices)
    {
        long threshold = base.Offer(value, choices);
        if (value > threshold)
        {
            visit(choices);
        }

        return threshold;
    }
}
