namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>The best strategy found, with its value. Unless the search was complete, that is only a lower bound.</summary>
/// <remarks>Shards cover the search only if they have the same <see cref="Split"/>.</remarks>
internal sealed record IntegerOptimum(long Value, int[][] Strategy, bool IsComplete, ulong Split);
