using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// A rational combination of roots of unity, in the smallest field Q(ζ_n) that holds it. The basis is the tensor product
/// of the power bases of the prime powers in n; it contains each subfield's basis, so equal numbers have equal forms.
/// </summary>
internal sealed class Cyclotomic : IEquatable<Cyclotomic>
{
    // Weights are doubles. Below the first a weight has not overflowed; below the second it fits a long.
    private const double FiniteWeight = 1e300;
    private const double WordWeight = 1e18;

    private static readonly ConcurrentDictionary<int, (int Step, int[] Exponents)[]> Relations = new();
    private static readonly int[] ExponentZero = [0];

    private readonly int[] exponents;
    private readonly BigInteger[] numerators;

    // The sum of the numerators' magnitudes, which says whether a product fits a long.
    private readonly double weight;

    private Cyclotomic(int order, int[] exponents, BigInteger[] numerators, BigInteger denominator)
    {
        (Order, this.exponents, this.numerators, Denominator) = (order, exponents, numerators, denominator);
        foreach (BigInteger numerator in numerators)
        {
            weight += Math.Abs((double)numerator);
        }

        Work.Spend(Work.ScalarSteps + (numerators.Length * (10 + (5 * Words))));
        if (denominator.GetBitLength() > Limits.IntegerBits
            || (weight > FiniteWeight && numerators.Max(n => n.GetBitLength()) > Limits.IntegerBits))
        {
            throw Limits.Exceeded("the number of bits in an integer", Limits.IntegerBits);
        }
    }

    public static Cyclotomic Zero { get; } = new(1, [], [], 1);

    public static Cyclotomic One { get; } = Of(1);

    /// <summary>The conductor n: never 2 modulo 4.</summary>
    public int Order { get; }

    public BigInteger Denominator { get; }

    public int Count => exponents.Length;

    public bool IsZero => exponents.Length == 0;

    public bool IsRational => Order == 1;

    /// <summary>The coefficient of the first basis element: the number itself, if it is rational.</summary>
    public Rational FirstCoefficient => IsZero ? Rational.Zero : new(numerators[0], Denominator);

    /// <summary>The terms Coefficient · ζ_Order^Exponent.</summary>
    public IEnumerable<(int Exponent, Rational Coefficient)> Terms => exponents.Select((k, j) => (k, new Rational(numerators[j], Denominator)));

    /// <summary>The length of the longest numerator.</summary>
    private double Words => weight < FiniteWeight ? 1 + (Math.ILogB(weight + 1) / 32) : numerators.Max(Integers.Words);

    public static Cyclotomic operator -(Cyclotomic x) => new(x.Order, x.exponents, Array.ConvertAll(x.numerators, n => -n), x.Denominator);

    public static Cyclotomic operator +(Cyclotomic x, Cyclotomic y) =>
        x.IsZero ? y
        : y.IsZero ? x
        : x.IsRational && y.IsRational ? Of(x.FirstCoefficient + y.FirstCoefficient)
        : Dot([(x, One), (y, One)]);

    public static Cyclotomic operator *(Cyclotomic x, Cyclotomic y) =>
        x.IsRational ? y.Scaled(x.FirstCoefficient) : y.IsRational ? x.Scaled(y.FirstCoefficient) : Dot([(x, y)]);

    public static Cyclotomic Of(Rational value) => value.IsZero ? Zero : new(1, ExponentZero, [value.Numerator], value.Denominator);

    /// <summary>exp(2πi · turn).</summary>
    public static Cyclotomic RootOfUnity(Rational turn)
    {
        turn = turn.ModuloOne();
        int order = CheckedOrder(turn.Denominator);
        return Dot([(new Cyclotomic(order, [(int)turn.Numerator], [1], 1), One)]);
    }

    /// <summary>The positive square root of a prime, from its Gauss sum.</summary>
    public static Cyclotomic SqrtOfPrime(int p)
    {
        if (p == 2)
        {
            return RootOfUnity(new Rational(1, 8)) + RootOfUnity(new Rational(-1, 8));
        }

        int[] squares = [.. Enumerable.Range(0, p).Select(k => (int)((long)k * k % p))];
        var gauss = new Cyclotomic(p, squares, Array.ConvertAll(squares, _ => BigInteger.One), 1);
        return Dot([(gauss, p % 4 == 1 ? One : RootOfUnity(new Rational(-1, 4)))]);
    }

    /// <summary>Σ x·y, reduced to the basis once.</summary>
    public static Cyclotomic Dot(ReadOnlySpan<(Cyclotomic X, Cyclotomic Y)> products)
    {
        int order = 1;
        BigInteger denominator = 1;
        foreach (var (x, y) in products)
        {
            order = CommonOrder(CommonOrder(order, x.Order), y.Order);
            denominator = Integers.Lcm(denominator, x.Denominator * y.Denominator);
        }

        double bound = 0, pairs = 0;
        foreach (var (x, y) in products)
        {
            bound += (x.weight + 1) * (y.weight + 1) * (double)Cofactor(denominator, x, y);
            pairs += (double)x.Count * y.Count;
        }

        Work.Spend(bound < WordWeight ? pairs + (3.0 * order) : LongSteps(products, denominator) + (20.0 * order));

        // Reduction only adds distinct entries with signs, so no partial sum passes the bound.
        return bound < WordWeight ? Accumulate<long>(products, order, denominator) : Accumulate<BigInteger>(products, order, denominator);
    }

    public static int CommonOrder(int a, int b) => a % b == 0 ? a : CheckedOrder(a / Integers.Gcd(a, b) * b);

    public Cyclotomic Scaled(Rational factor)
    {
        if (factor.IsOne || factor.IsZero || IsZero)
        {
            return factor.IsOne ? this : Zero;
        }

        Work.Spend(Count * Integers.ProductSteps(Words, Integers.Words(factor.Numerator)));
        return Lowest(Order, exponents, Array.ConvertAll(numerators, n => n * factor.Numerator), Denominator * factor.Denominator);
    }

    /// <summary>The image under ζ → ζ^power, for a power coprime to the order.</summary>
    public Cyclotomic Galois(long power) => Integers.Mod(power - 1, Order) == 0
        ? this
        : Dot([(new Cyclotomic(Order, Array.ConvertAll(exponents, k => Integers.Mod(k * power, Order)), numerators, Denominator), One)]);

    public Cyclotomic Inverse()
    {
        // Multiply by conjugates, one orbit of prime length at a time, until the product is rational.
        Cyclotomic norm = this, cofactor = One;
        for (int generator = 2; !norm.IsRational; generator++)
        {
            int order = Order;
            if (Integers.Gcd(generator, order) != 1)
            {
                continue;
            }

            int period = 1;
            for (long power = generator % order; power != 1; power = power * generator % order)
            {
                period++;
            }

            while (period > 1)
            {
                int prime = Integers.PrimeDivisors(period).First();
                period /= prime;
                long step = (long)BigInteger.ModPow(generator, period, order);
                Cyclotomic image = norm.Galois(step), others = image;
                if (image.Equals(norm))
                {
                    continue;
                }

                for (int j = 2; j < prime; j++)
                {
                    image = image.Galois(step);
                    others *= image;
                }

                (norm, cofactor) = (norm * others, cofactor * others);
            }
        }

        return cofactor.Scaled(Rational.One / norm.FirstCoefficient);
    }

    public bool Equals(Cyclotomic? other) => other is not null && Order == other.Order && Denominator == other.Denominator
        && exponents.AsSpan().SequenceEqual(other.exponents) && numerators.AsSpan().SequenceEqual(other.numerators);

    public override bool Equals(object? obj) => Equals(obj as Cyclotomic);

    public override int GetHashCode()
    {
        int hash = HashCode.Combine(Order, Denominator);
        for (int j = 0; j < exponents.Length; j++)
        {
            hash = HashCode.Combine(hash, exponents[j], numerators[j]);
        }

        return hash;
    }

    public override string ToString() => IsRational
        ? FirstCoefficient.ToString()
        : $"({string.Join(" + ", Terms.Select(t => $"{t.Coefficient}*exp(2*pi*i*{t.Exponent}/{Order})"))})";

    private static int CheckedOrder(BigInteger order) =>
        order <= Limits.RootOfUnityOrder ? (int)order : throw Limits.Exceeded("the common order of the roots of unity", Limits.RootOfUnityOrder);

    /// <summary>What brings the product x·y to the common denominator.</summary>
    private static BigInteger Cofactor(BigInteger denominator, Cyclotomic x, Cyclotomic y) =>
        x.Denominator * y.Denominator is var own && own == denominator ? BigInteger.One : denominator / own;

    /// <summary>The cost of products that do not fit machine words.</summary>
    private static double LongSteps(ReadOnlySpan<(Cyclotomic X, Cyclotomic Y)> products, BigInteger denominator)
    {
        double steps = 0;
        foreach (var (x, y) in products)
        {
            double cofactor = Math.Max(0, Integers.Words(denominator) - Integers.Words(x.Denominator) - Integers.Words(y.Denominator));
            steps += (double)x.Count * y.Count * (30 + (3 * (x.Words + y.Words)) + Integers.ProductSteps(x.Words, y.Words + cofactor));
        }

        return steps;
    }

    private static Cyclotomic Accumulate<T>(ReadOnlySpan<(Cyclotomic X, Cyclotomic Y)> products, int order, BigInteger denominator)
        where T : struct, IBinaryInteger<T>
    {
        T[] rented = ArrayPool<T>.Shared.Rent(order);
        Span<T> sum = rented.AsSpan(0, order);
        sum.Clear();
        foreach (var (x, y) in products)
        {
            T scale = T.CreateTruncating(Cofactor(denominator, x, y));
            int strideX = order / x.Order, strideY = order / y.Order;
            for (int k = 0; k < y.exponents.Length; k++)
            {
                if (x.exponents.Length > 256)
                {
                    Cancellation.Check();
                }

                T factor = scale * T.CreateTruncating(y.numerators[k]);
                int shift = y.exponents[k] * strideY;
                for (int j = 0; j < x.exponents.Length; j++)
                {
                    int at = (x.exponents[j] * strideX) + shift;
                    sum[at >= order ? at - order : at] += factor * T.CreateTruncating(x.numerators[j]);
                }
            }
        }

        Cyclotomic result = ToBasis(sum, denominator);
        ArrayPool<T>.Shared.Return(rented, clearArray: typeof(T) != typeof(long));
        return result;
    }

    /// <summary>Reduces Σ sum[k]·ζᵏ to the basis, and to the smallest field that holds it.</summary>
    private static Cyclotomic ToBasis<T>(Span<T> sum, BigInteger denominator)
        where T : struct, IBinaryInteger<T>
    {
        int order = sum.Length;
        foreach (var (step, outside) in Relations.GetOrAdd(order, FindRelations))
        {
            // The p-th roots of unity sum to zero.
            foreach (int k in outside)
            {
                T value = sum[k];
                for (int j = k % step; j < order && !T.IsZero(value); j += step)
                {
                    sum[j] -= value;
                }
            }
        }

        int count = 0, stride = order;
        for (int k = 0; k < order; k++)
        {
            if (!T.IsZero(sum[k]))
            {
                count++;
                stride = stride == 1 ? 1 : (int)Integers.Gcd(stride, k);
            }
        }

        var (exponents, numerators) = (new int[count], new BigInteger[count]);
        for (int k = 0, j = 0; j < count; k += stride)
        {
            if (!T.IsZero(sum[k]))
            {
                (exponents[j], numerators[j]) = (k / stride, BigInteger.CreateTruncating(sum[k]));
                j++;
            }
        }

        return count == 0 ? Zero : Lowest(order / stride, exponents, numerators, denominator);
    }

    /// <summary>For each prime p of the order: order/p, and the exponents whose p-part lies outside its power basis.</summary>
    private static (int Step, int[] Exponents)[] FindRelations(int order) => [.. Integers.PrimeDivisors(order).Select(p =>
    {
        int power = p;
        while (order / power % p == 0)
        {
            power *= p;
        }

        long inverse = Enumerable.Range(1, power).First(a => (long)a * (order / power) % power == 1);
        return (order / p, Enumerable.Range(0, order).Where(k => k * inverse % power / (power / p) == p - 1).ToArray());
    })];

    /// <summary>In lowest terms. It divides the numerators in place.</summary>
    private static Cyclotomic Lowest(int order, int[] exponents, BigInteger[] numerators, BigInteger denominator)
    {
        BigInteger common = denominator;
        for (int j = 0; j < numerators.Length && !common.IsOne; j++)
        {
            common = Integers.Gcd(common, numerators[j]);
        }

        for (int j = 0; j < numerators.Length && !common.IsOne; j++)
        {
            numerators[j] /= common;
        }

        return new(order, exponents, numerators, denominator / common);
    }
}
