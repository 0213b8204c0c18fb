namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>The best choices for one tail, on one thread. Only what beats them is ever offered.</summary>
internal sealed class TailOptimum(int length) : Collector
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
