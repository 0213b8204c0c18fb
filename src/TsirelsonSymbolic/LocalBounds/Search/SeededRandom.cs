using System.Runtime.CompilerServices;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>Knuth's linear congruential generator. The runtime's may change its sequence between versions; shards must agree.</summary>
internal struct SeededRandom
{
    private ulong state;

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextFraction()
    {
        state = (state * 6364136223846793005) + 1442695040888963407;
        return (long)(state >> 32) * (1.0 / (1L << 32));
    }
}
