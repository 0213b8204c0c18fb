namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>
/// Keeps the starting choices unless they are beaten, and otherwise the lexicographically first of the best.
/// That rule, and not the order of arrival, is why every number of threads gives the same strategy.
/// </summary>
internal class Incumbent(long value, int[] choices) : Collector
{
    private bool isStart = true;

    public long Value { get; private set; } = value;

    public int[] Choices { get; } = choices;

    protected Lock Gate { get; } = new();

    /// <summary>Makes these the starting choices if they are better, while no search is running.</summary>
    public void OfferStart(long value, int[] choices)
    {
        if (value > Value)
        {
            (Value, isStart) = (value, true);
            choices.CopyTo(Choices, 0);
        }
    }

    public override long Threshold(ReadOnlySpan<int> prefix)
    {
        lock (Gate)
        {
            return !isStart && prefix.SequenceCompareTo(Choices.AsSpan(0, prefix.Length)) < 0 ? Value - 1 : Value;
        }
    }

    public override long Offer(long value, ReadOnlySpan<int> choices)
    {
        lock (Gate)
        {
            if (value > Value || (value == Value && !isStart && choices.SequenceCompareTo(Choices) < 0))
            {
                (Value, isStart) = (value, false);
                choices.CopyTo(Choices);
            }

            return Threshold(choices);
        }
    }
}
