using System.Collections.Concurrent;
using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>π and the exponential on intervals, by series with bounded remainders: the platform's own promise no bound.</summary>
internal static class Elementary<T>
    where T : struct, IInterval<T>
{
    private const int MostCachedRoots = 1 << 16;
    private const int MostCachedBits = 512;

    // Past these, an enclosure is all that sine and exponential allow: [−1, 1] and the whole line.
    private const double LargestAngle = 1e12;
    private const double LargestExponent = 1e5;

    private static readonly ConcurrentDictionary<int, T> Pis = new();
    private static readonly ConcurrentDictionary<(int Exponent, int Order, int Bits), ComplexInterval<T>> RootsOfUnity = new();

    public static T Pi(int bits) => Pis.GetOrAdd(bits, static bits =>
    {
        // Machin's formula in fixed point. Each term is short of its value by under 2 units, and so is the tail.
        int scale = bits + 40;
        BigInteger sum = 0, error = 0;
        foreach (var (weight, n) in new[] { (16, 5), (-4, 239) })
        {
            BigInteger power = (BigInteger.One << scale) / n;
            for (int k = 0; !power.IsZero; k++, power /= n * n, error += 64)
            {
                Cancellation.Check();
                sum += (k % 2 == 0 ? weight : -weight) * (power / ((2 * k) + 1));
            }
        }

        BigInteger one = BigInteger.One << scale;
        return T.Hull(T.Of(new Rational(sum - error, one), bits), T.Of(new Rational(sum + error, one), bits));
    });

    public static ComplexInterval<T> RootOfUnity(int exponent, int order, int bits)
    {
        if (!RootsOfUnity.TryGetValue((exponent, order, bits), out var root))
        {
            root = Phase(Pi(bits) * T.Of(new Rational(2 * exponent, order), bits), bits);
            if (bits <= MostCachedBits && RootsOfUnity.Count < MostCachedRoots)
            {
                RootsOfUnity[(exponent, order, bits)] = root;
            }
        }

        return root;
    }

    /// <summary>cos x + i sin x.</summary>
    public static ComplexInterval<T> Phase(T x, int bits)
    {
        T unit = T.Hull(T.Of(-1, bits), T.Of(1, bits));
        if (!x.IsBounded || !(x.Magnitude.ToDouble() < LargestAngle))
        {
            return new(unit, unit);
        }

        T middle = x.Midpoint, radius = (x - middle).Magnitude;
        long quarters = (long)Math.Round(middle.ToDouble() / (Math.PI / 2));
        var z = Series(new(T.Of(0, bits), middle - (Pi(bits) * T.Of(new Rational(quarters, 2), bits))), bits);
        for (int turn = 0; turn < Integers.Mod(quarters, 4); turn++)
        {
            z = new(-z.Im, z.Re);
        }

        // Taylor's theorem about the midpoint: the slope there, and a curvature of at most 1.
        T bend = radius * T.Of(Rational.Half, bits);
        return radius.ToDouble() > 1.5
            ? new(unit, unit)
            : new(z.Re + (unit * radius * (z.Im.Magnitude + bend)), z.Im + (unit * radius * (z.Re.Magnitude + bend)));
    }

    public static T Exp(T x, int bits)
    {
        if (!x.IsBounded || !(x.Magnitude.ToDouble() < LargestExponent))
        {
            return T.Unbounded;
        }

        // The exponential is monotonic, so the ends decide.
        T middle = x.Midpoint, radius = (x - middle).Magnitude, zero = T.Of(0, bits);
        return T.Hull(Series(new(middle - radius, zero), bits).Re, Series(new(middle + radius, zero), bits).Re);
    }

    public static T Log(T x, int bits)
    {
        if (x.CertainSign <= 0 || !double.IsNormal(x.ToDouble()))
        {
            return T.Unbounded;
        }

        // Newton's iteration brings u = x·exp(−y) near 1, and log u lies between 1 − 1/u and u − 1.
        T one = T.Of(1, bits), y = T.Of(Rational.FromDouble(Math.Log(x.ToDouble())), bits).Midpoint, u = x * Exp(-y, bits);
        for (int good = 40; good < bits && u.IsBounded; good *= 2)
        {
            y = (y + u - one).Midpoint;
            u = x * Exp(-y, bits);
        }

        return u.CertainSign > 0 ? y + T.Hull(one - u.Reciprocal(), u - one) : T.Unbounded;
    }

    /// <summary>exp z, by Taylor's series for z/2ᵏ and k squarings.</summary>
    private static ComplexInterval<T> Series(ComplexInterval<T> z, int bits)
    {
        Work.Spend(20 * Work.ScalarSteps);
        double size = (z.Re.Magnitude + z.Im.Magnitude).ToDouble();
        int halvings = (size < 0.9 ? 0 : Math.ILogB(size) + 2) + (bits > 128 ? (int)Math.Sqrt(bits) / 2 : 0);
        z *= T.Of(new Rational(1, BigInteger.One << halvings), bits);
        ComplexInterval<T> term = new(T.Of(1, bits), T.Of(0, bits)), sum = term;
        double logSize = Math.Log2(size + 1e-300) - halvings, logTerm = 0;
        for (int n = 1; logTerm > -bits; n++)
        {
            term = term * z * T.Of(n, bits).Reciprocal();
            sum += term;
            logTerm += logSize - Math.Log2(n);
        }

        // |z| < 1, so the tail is smaller than the last term, wherever the loop stopped.
        T last = term.Re.Magnitude + term.Im.Magnitude, tail = T.Hull(-last, last);
        sum += new ComplexInterval<T>(tail, tail);
        for (; halvings > 0; halvings--)
        {
            Cancellation.Check();
            sum *= sum;
        }

        return sum;
    }
}
