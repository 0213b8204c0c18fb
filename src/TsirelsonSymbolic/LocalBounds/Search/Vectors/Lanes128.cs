using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>The lanes of a vector of 128 bits.</summary>
internal readonly struct Lanes128<T> : ILanes<Vector128<T>, T>
    where T : struct
{
    public static int Count => Vector128<T>.Count;

    public static Vector128<T> Create(T value) => Vector128.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> Broadcast(ref T slot) =>
        Unsafe.SizeOf<T>() < 4 ? Vector128.Create(Unsafe.As<T, int>(ref slot)).As<int, T>() : Vector128.Create(slot);

    public static Vector128<T> Load(ref T source, nuint offset) => Vector128.LoadUnsafe(ref source, offset);

    public static void Store(Vector128<T> vector, ref T destination, nuint offset) => vector.StoreUnsafe(ref destination, offset);

    public static Vector128<T> Add(Vector128<T> left, Vector128<T> right) => left + right;

    public static Vector128<T> Max(Vector128<T> left, Vector128<T> right) => Vector128.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Greater(Vector128<T> left, Vector128<T> right) => Vector128.GreaterThan(left, right).ExtractMostSignificantBits();
}
