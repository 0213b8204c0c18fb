using System.Numerics;
using TsirelsonSymbolic.LocalBounds.Search;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds.Exact;

/// <summary>Integers to search in place of a palette's values: value ≈ Origin + Unit · integer, with Unit > 0.</summary>
/// <param name="Integers">One for each value.</param>
/// <param name="Origin">Every strategy picks equally many values, so only their differences from this matter.</param>
/// <param name="Unit">What 1 stands for.</param>
/// <param name="Error">The most by which an integer is off.</param>
/// <param name="KeepsOrder">Whether the integers are proved to rank all strategies as the values do. If not, the error is 1.</param>
internal sealed record Scaling(long[] Integers, Scalar Origin, Scalar Unit, long Error, bool KeepsOrder)
{
    private const int LargestRank = 8;
    private const int MostSeparationBits = 20;

    // Integers of this size still fit lanes of 32 bits in a table of usual size.
    private const long Coarse = 1 << 22;

    public static Scaling Of(Palette palette)
    {
        Scalar origin = palette.Values[0];
        Scalar[] differences = [.. palette.Values.Select(value => value - origin)];
        long largest = IntegerTable.LargestMagnitude / palette.Picks;
        Lattice? lattice = Array.TrueForAll(differences, value => value.AsRational is not null)
            ? Lattice.Of([Scalar.One], Array.ConvertAll(differences, value => new[] { value.AsRational!.Value }))
            : Lattice.Of(differences, LargestRank);
        if (lattice is not null && InOrder(palette, lattice, largest) is { } scaling)
        {
            return scaling;
        }

        // As fine as the integers allow, so that little survives but true ties.
        (long[] integers, Scalar unit) = Round(differences, largest);
        return new(integers, origin, unit, Error: 1, KeepsOrder: false);
    }

    // With the order kept, ties are ties of integers, which the search cuts off instead of visiting them all.
    private static Scaling? InOrder(Palette palette, Lattice lattice, long largest)
    {
        BigInteger longest = lattice.Coordinates.Max(value => value.Aggregate(BigInteger.Zero, (sum, n) => sum + BigInteger.Abs(n)));
        if (longest > largest)
        {
            return null;
        }

        long[][] coordinates = Array.ConvertAll(lattice.Coordinates, value => Array.ConvertAll(value, n => (long)n));
        if (lattice.Basis is [Scalar only])
        {
            // Radicals can hide a zero, and then all values are equal.
            return only.IsZero
                ? new(new long[coordinates.Length], palette.Values[0], Scalar.One, Error: 0, KeepsOrder: true)
                : new(Array.ConvertAll(coordinates, value => value[0]), palette.Values[0], only, Error: 0, KeepsOrder: true);
        }

        // The proof should cost less than visiting every strategy would.
        int mostPoints = 1 << (int)Math.Min(MostSeparationBits, MixedRadix.Bits(IntegerTable.Flatten(palette.Labels.Outcomes[..^1])) + 4);
        long[] box = Separation.Box(palette, coordinates);
        foreach (long size in new[] { Math.Min(Coarse, largest), largest })
        {
            (long[] weights, Scalar unit) = Round(lattice.Basis, size / (long)longest);
            if (Separation.Holds(weights, box, mostPoints))
            {
                long[] integers = Array.ConvertAll(coordinates, value => value.Zip(weights, (n, weight) => n * weight).Sum());
                return new(integers, palette.Values[0], unit, Error: (long)longest, KeepsOrder: true);
            }
        }

        return null;
    }

    // Integers no larger than asked, each within 1 of its value divided by the unit.
    private static (long[] Integers, Scalar Unit) Round(Scalar[] values, long largest)
    {
        if (Array.TrueForAll(values, value => value.IsZero))
        {
            return (new long[values.Length], Scalar.One);
        }

        int exponent = 0;
        BigInteger size;
        while ((size = RoundScaled(values, exponent).Max(BigInteger.Abs)) < 2)
        {
            exponent = (2 * exponent) + 16;
        }

        // The scaled values are at most size + 1, and after this step below half of the largest.
        exponent += BitOperations.Log2((ulong)largest) - 1 - (int)(size + 1).GetBitLength();
        return (Array.ConvertAll(RoundScaled(values, exponent), integer => (long)integer), PowerOfTwo(-exponent));
    }

    private static BigInteger[] RoundScaled(Scalar[] values, int exponent)
    {
        Scalar scale = PowerOfTwo(exponent);
        return Array.ConvertAll(values, value => (value * scale).Round());
    }

    private static Scalar PowerOfTwo(int exponent) =>
        Scalar.Of(new Rational(BigInteger.One << Math.Max(0, exponent), BigInteger.One << Math.Max(0, -exponent)));
}
