using System.Numerics;
using TsirelsonSymbolic.LocalBounds.Search;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds.Exact;

/// <summary>
/// Integers to search in place of a palette's values: value = Origin + Unit · integer with Unit > 0,
/// either exactly or with each integer off by at most 1.
/// </summary>
internal sealed record Scaling(long[] Integers, Scalar Origin, Scalar Unit, bool IsExact)
{
    private const long LargestGuessedDenominator = 1_000_000;

    public static Scaling Of(Palette palette)
    {
        // Every strategy picks equally many coefficients, so only their differences matter.
        Scalar origin = palette.Values[0];
        Scalar[] differences = [.. palette.Values.Select(value => value - origin)];
        long largest = IntegerTable.LargestMagnitude / palette.Picks;
        return AsMultiples(differences, origin, largest) ?? Rounded(differences, origin, largest);
    }

    // Rational numbers, or rational multiples of one irrational number.
    private static Scaling? AsMultiples(Scalar[] values, Scalar origin, long largest)
    {
        Scalar unit = Array.Find(values, value => value.AsRational is null && !value.IsZero) ?? Scalar.One;
        bool isRational = unit.AsRational is not null;
        unit = isRational || unit.Sign() > 0 ? unit : -unit;
        var multiples = new Rational[values.Length];
        Rational divisor = Rational.Zero;
        for (int i = 0; i < values.Length; i++)
        {
            if ((isRational ? values[i].AsRational ?? Rational.Zero : Ratio(values[i], unit)) is not { } multiple)
            {
                return null;
            }

            divisor = Rational.Gcd(divisor, multiples[i] = multiple);
        }

        divisor = divisor.IsZero ? Rational.One : divisor;
        long[] integers = new long[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            BigInteger integer = (multiples[i] / divisor).Numerator;
            if (BigInteger.Abs(integer) > largest)
            {
                return null;
            }

            integers[i] = (long)integer;
        }

        return new(integers, origin, unit * Scalar.Of(divisor), IsExact: true);
    }

    // Doubles guess the ratio, which spares a division in the field; the zero test decides.
    private static Rational? Ratio(Scalar value, Scalar unit)
    {
        double ratio = value.ToComplex().Real / unit.ToComplex().Real;
        return double.IsFinite(ratio)
            && Rational.Recognize(ratio, 1e-13 * Math.Abs(ratio), LargestGuessedDenominator) is { } guess
            && (value - (unit * Scalar.Of(guess))).IsZero ? guess : null;
    }

    // As fine as the integers allow, so that little survives but true ties. Some value is not zero.
    private static Scaling Rounded(Scalar[] values, Scalar origin, long largest)
    {
        int exponent = 0;
        BigInteger size;
        while ((size = Round(values, exponent).Max(BigInteger.Abs)) < 2)
        {
            exponent = (2 * exponent) + 16;
        }

        // The scaled values are at most size + 1 in size: below 2^(its bits), and after the step below half of the largest.
        exponent += BitOperations.Log2((ulong)largest) - 1 - (int)(size + 1).GetBitLength();
        return new(Array.ConvertAll(Round(values, exponent), integer => (long)integer), origin, PowerOfTwo(-exponent), IsExact: false);
    }

    private static BigInteger[] Round(Scalar[] values, int exponent)
    {
        Scalar scale = PowerOfTwo(exponent);
        return Array.ConvertAll(values, value => (value * scale).Round());
    }

    private static Scalar PowerOfTwo(int exponent) =>
        Scalar.Of(new Rational(BigInteger.One << Math.Max(0, exponent), BigInteger.One << Math.Max(0, -exponent)));
}
