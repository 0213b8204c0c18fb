using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>The lanes of a vector of 512 bits.</summary>
internal readonly struct Lanes512<T> : ILanes<Vector512<T>, T>
    where T : struct
{
    public static int Count => Vector512<T>.Count;

    public static Vector512<T> Create(T value) => Vector512.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Broadcast(ref T slot) =>
        Unsafe.SizeOf<T>() < 4 ? Vector512.Create(Unsafe.As<T, int>(ref slot)).As<int, T>() : Vector512.Create(slot);

    public static Vector512<T> Load(ref T source, nuint offset) => Vector512.LoadUnsafe(ref source, offset);

    public static void Store(Vector512<T> vector, ref T destination, nuint offset) => vector.StoreUnsafe(ref destination, offset);

    public static Vector512<T> Add(Vector512<T> left, Vector512<T> right) => left + right;

    public static Vector512<T> Max(Vector512<T> left, Vector512<T> right) => Vector512.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Greater(Vector512<T> left, Vector512<T> right) => Vector512.GreaterThan(left, right).ExtractMostSignificantBits();
}
