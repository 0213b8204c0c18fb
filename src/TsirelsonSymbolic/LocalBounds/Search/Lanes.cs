using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>What the search needs of a vector of integers, at any size. Sums wrap around.</summary>
/// <remarks>The runtime keeps its own interface over the three sizes internal, hence three alike adapters.</remarks>
internal interface ILanes<TVector, T>
    where TVector : struct
    where T : struct
{
    static abstract int Count { get; }

    static abstract TVector Create(T value);

    /// <summary>Fills the lanes from a slot (see <see cref="Slot{T}"/>).</summary>
    static abstract TVector Broadcast(ref T slot);

    static abstract TVector Load(ref T source, nuint offset);

    static abstract void Store(TVector vector, ref T destination, nuint offset);

    static abstract TVector Add(TVector left, TVector right);

    static abstract TVector Max(TVector left, TVector right);

    /// <summary>One bit for each lane, set where left is greater.</summary>
    static abstract ulong Greater(TVector left, TVector right);
}

/// <summary>A number repeated until it fills four bytes, which a processor broadcasts by a load alone, with no shuffle.</summary>
internal static class Slot<T>
{
    public static int Length
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.SizeOf<T>() < 4 ? 4 / Unsafe.SizeOf<T>() : 1;
    }
}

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
