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
