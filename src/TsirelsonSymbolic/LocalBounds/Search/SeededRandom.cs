using System.Runtime.CompilerServices;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>Knuth's linear congruential generator. The runtime's may change its sequence between versions; shards must agree.</summary>
internal struct SeededRandom
{
    private ulong _state;

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextFraction()
    {
        _state = (_state * 6364136223846793005) + 1442695040888963407;
        return (long)(_state >> 32) * (1.0 / (1L << 32));
    }
}
