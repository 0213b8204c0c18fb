namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>
/// Receives what a search finds, and says what is still worth finding: values above a threshold.
/// Choices are the outcomes of the enumerated parties' inputs, in the order of the table.
/// </summary>
internal abstract class Collector
{
    /// <summary>Below every value, and far enough from overflow to subtract from.</summary>
    public const long Bottom = -(1L << 62);

    /// <summary>The threshold for the choices that start with <paramref name="prefix"/>.</summary>
    public abstract long Threshold(ReadOnlySpan<int> prefix);

    /// <summary>Takes choices with their value, and returns the threshold for those that follow them.</summary>
    public abstract long Offer(long value, ReadOnlySpan<int> choices);
}

/// <summary>
/// Keeps the starting choices unless they are beaten, and otherwise the lexicographically first of the best.
/// That rule, and not the order of arrival, is why every number of threads gives the same strategy.
/// </summary>
internal class Incumbent(long value, int[] choices) : Collector
{
    private bool _isStart = true;

    public long Value { get; private set; } = value;

    public int[] Choices { get; } = choices;

    protected Lock Gate { get; } = new();

    /// <summary>Makes these the starting choices if they are better, while no search is running.</summary>
    public void OfferStart(long value, int[] choices)
    {
        if (value > Value)
        {
            (Value, _isStart) = (value, true);
            choices.CopyTo(Choices, 0);
        }
    }

    public override long Threshold(ReadOnlySpan<int> prefix)
    {
        lock (Gate)
        {
            return !_isStart && prefix.SequenceCompareTo(Choices.AsSpan(0, prefix.Length)) < 0 ? Value - 1 : Value;
        }
    }

    public override long Offer(long value, ReadOnlySpan<int> choices)
    {
        lock (Gate)
        {
            if (value > Value || (value == Value && !_isStart && choices.SequenceCompareTo(Choices) < 0))
            {
                (Value, _isStart) = (value, false);
                choices.CopyTo(Choices);
            }

            return Threshold(choices);
        }
    }
}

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

/// <summary>Keeps the best choices that one thread finds.</summary>
internal sealed class Maximum(int length) : Collector
{
    public long Value { get; set; }

    public int[] Choices { get; } = new int[length];

    public override long Threshold(ReadOnlySpan<int> prefix) => Value;

    public override long Offer(long value, ReadOnlySpan<int> choices)
    {
        choices.CopyTo(Choices);
        return Value = value;
    }
}
