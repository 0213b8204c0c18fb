using System.Runtime.CompilerServices;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>A number repeated until it fills four bytes, which a processor broadcasts by a load alone, with no shuffle.</summary>
internal static class Slot<T>
{
    public static int Length
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.SizeOf<T>() < 4 ? 4 / Unsafe.SizeOf<T>() : 1;
    }
}
