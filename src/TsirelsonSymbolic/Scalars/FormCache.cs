using System.Runtime.InteropServices;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Numbers scalars by their form, so that a product met before costs a look-up and is stored once.
/// A symmetric strategy in dimension d has about d distinct entries in a matrix, not d².
/// </summary>
internal sealed class FormCache
{
    private readonly List<Scalar> scalars = [];
    private readonly Dictionary<Scalar, int> numbers = new(new SameForm());
    private readonly Dictionary<long, int> products = [];

    public Scalar this[int number] => scalars[number];

    public int Number(Scalar x)
    {
        if (!numbers.TryGetValue(x, out int number))
        {
            numbers[x] = number = scalars.Count;
            scalars.Add(x);
        }

        return number;
    }

    public int Times(int x, int y)
    {
        // An odd multiplier keeps the key unique, and spreads the hash of its two halves.
        long pair = unchecked((((long)x << 32) + y) * 0x2545F4914F6CDD1D);
        return products.TryGetValue(pair, out int known) ? known : products[pair] = Number(scalars[x] * scalars[y]);
    }

    public Scalar Times(Scalar x, Scalar y) => x.IsPlainlyZero || y.IsPlainlyZero ? Scalar.Zero : scalars[Times(Number(x), Number(y))];

    /// <summary>Compares rows of numbers.</summary>
    public sealed class SameNumbers : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(int[] row)
        {
            HashCode hash = default;
            hash.AddBytes(MemoryMarshal.AsBytes(row.AsSpan()));
            return hash.ToHashCode();
        }
    }

    private sealed class SameForm : IEqualityComparer<Scalar>
    {
        public bool Equals(Scalar? x, Scalar? y) => ReferenceEquals(x, y) || x!.HasSameForm(y!);

        public int GetHashCode(Scalar x) => x.FormHash;
    }
}
