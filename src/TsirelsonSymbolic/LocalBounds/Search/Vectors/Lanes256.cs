using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>The lanes of a vector of 256 bits.</summary>
internal readonly struct Lanes256<T> : ILanes<Vector256<T>, T>
    where T : struct
{
    public static int Count => Vector256<T>.Count;

    public static Vector256<T> Create(T value) => Vector256.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> Broadcast(ref T slot) =>
        Unsafe.SizeOf<T>() < 4 ? Vector256.Create(Unsafe.As<T, int>(ref slot)).As<int, T>() : Vector256.Create(slot);

    public static Vector256<T> Load(ref T source, nuint offset) => Vector256.LoadUnsafe(ref source, offset);

    public static void Store(Vector256<T> vector, ref T destination, nuint offset) => vector.StoreUnsafe(ref destination, offset);

    public static Vector256<T> Add(Vector256<T> left, Vector256<T> right) => left + right;

    public static Vector256<T> Max(Vector256<T> left, Vector256<T> right) => Vector256.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Greater(Vector256<T> left, Vector256<T> right) => Vector256.GreaterThan(left, right).ExtractMostSignificantBits();
}
