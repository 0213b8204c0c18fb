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
