using System.Runtime.Intrinsics;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>How to run a search. Only <see cref="Shard"/> and <see cref="Token"/> can change its result.</summary>
internal sealed record SearchSettings
{
    public int Threads { get; init; } = 1;

    public Shard Shard { get; init; } = Shard.Whole;

    public CancellationToken Token { get; init; }

    /// <summary>Called a few times a second, by one thread at a time, with the share done and the best value so far.</summary>
    public Action<double, long>? Progress { get; init; }

    public int VectorBits { get; init; } = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    public int NarrowestLaneBits { get; init; } = 8;

    /// <summary>
    /// The logarithm of the work up to which strategies are plainly enumerated,
    /// because that is over before the vector code is compiled.
    /// </summary>
    public int PlainBits { get; init; } = 19;

    /// <summary>The logarithm of the number of strategies from which a search is worth planning and sharing out.</summary>
    public int LargeBits { get; init; } = 22;

    /// <summary>Whether a large tree is first tried, briefly, with the optima of its tails.</summary>
    public bool TriesTails { get; init; } = true;

    /// <summary>The most entries of the table to read in looking for a good start.</summary>
    public long StartEntries { get; init; } = 1 << 28;
}
