using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>Zeroed memory that starts on a cache line and shares none: no load is split, and no two threads contend.</summary>
internal readonly struct AlignedBuffer<T>
    where T : unmanaged
{
    private const int LineBytes = 64;

    private readonly T[] array;
    private readonly int start;

    public AlignedBuffer(int length)
    {
        array = GC.AllocateArray<T>(length + (2 * Line), pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & (LineBytes - 1)) / Unsafe.SizeOf<T>();
    }

    /// <summary>The number of elements in a cache line, which is also the widest vector.</summary>
    public static int Line
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => LineBytes / Unsafe.SizeOf<T>();
    }

    public Span<T> Span => array.AsSpan(start);

    public static int WholeLines(int length) => (length + Line - 1) / Line * Line;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(int index) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), start + index);
}
