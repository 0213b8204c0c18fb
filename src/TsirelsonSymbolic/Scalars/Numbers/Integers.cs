using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Elementary number theory.</summary>
internal static class Integers
{
    private const int TrialBound = 100_000;
    private const int LongNumberBits = 4096;
    private const int LongNumberTrialBound = 100;

    private static readonly Lazy<BigInteger> Primorial = new(() => ProductOf(Primes(TrialBound)));

    public static long Gcd(long a, long b)
    {
        while (b != 0)
        {
            (a, b) = (b, a % b);
        }

        return Math.Abs(a);
    }

    /// <summary>Quadratic in the length, so this is where long fractions spend their time.</summary>
    public static BigInteger Gcd(BigInteger a, BigInteger b)
    {
        Work.Spend(4 * (2 + Words(a)) * (2 + Words(b)));
        return BigInteger.GreatestCommonDivisor(a, b);
    }

    public static BigInteger Lcm(BigInteger a, BigInteger b) => a == b || b.IsOne ? a : a / Gcd(a, b) * b;

    /// <summary>The length in words of 32 bits.</summary>
    public static double Words(BigInteger n) => 1 + (n.GetBitLength() / 32);

    /// <summary>The cost of multiplying integers of these lengths: by the school method, and by Karatsuba's from 32 words.</summary>
    public static double ProductSteps(double a, double b) =>
        Math.Min(a, b) is > 32 and var shorter ? Math.Max(a, b) * 32 * Math.Pow(shorter / 32, 0.585) : a * b;

    public static int Mod(long a, int n) => (int)(((a % n) + n) % n);

    public static BigInteger FloorDivide(BigInteger a, BigInteger positive)
    {
        var (quotient, remainder) = BigInteger.DivRem(a, positive);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    /// <summary>The distinct primes that divide n, ascending.</summary>
    public static IEnumerable<int> PrimeDivisors(int n)
    {
        for (int p = 2; n > 1; p = (long)p * p > n ? n : p + 1)
        {
            if (n % p == 0)
            {
                yield return p;
                while (n % p == 0)
                {
                    n /= p;
                }
            }
        }
    }

    public static bool IsPrime(int n) => n > 1 && PrimeDivisors(n).First() == n;

    public static int Totient(int n) => PrimeDivisors(n).Aggregate(n, (count, p) => count / p * (p - 1));

    /// <summary>The squarefree part of the product of two squarefree numbers.</summary>
    public static BigInteger ProductOfSquarefree(BigInteger m, BigInteger n) => m * n / BigInteger.Pow(BigInteger.GreatestCommonDivisor(m, n), 2);

    /// <summary>The integer part of the k-th root of n ≥ 0.</summary>
    public static BigInteger Root(BigInteger n, int k)
    {
        if (n.IsZero || k == 1)
        {
            return n;
        }

        // Newton's iteration descends to the answer from any start above it; half the digits come from the recursion.
        int digits = (int)((n.GetBitLength() + k - 1) / k), half = digits / 2;
        BigInteger x = digits <= 8 ? BigInteger.One << digits : (Root(n >> (half * k), k) + 1) << half;
        while (true)
        {
            Work.Spend(4 * ProductSteps(Words(n), Words(x)));
            BigInteger next = (((k - 1) * x) + (n / BigInteger.Pow(x, k - 1))) / k;
            if (next >= x)
            {
                return x;
            }

            x = next;
        }
    }

    /// <summary>Writes n > 0 as Outside^k · Inside. Proved says that no k-th power is left in Inside.</summary>
    public static (BigInteger Outside, BigInteger Inside, bool Proved) ExtractPowers(BigInteger n, int k)
    {
        BigInteger outside = 1, inside = 1;
        int bound = n.GetBitLength() > LongNumberBits ? LongNumberTrialBound : TrialBound;
        foreach (int p in SmallPrimeDivisors(n, bound))
        {
            int count = 0;
            for (; (n % p).IsZero; n /= p)
            {
                Cancellation.Check();
                Work.Spend(4 * Words(n));
                count++;
            }

            outside *= BigInteger.Pow(p, count / k);
            inside *= BigInteger.Pow(p, count % k);
        }

        // What is left has no small factor, so below the bound cubed it has at most two.
        BigInteger root = Root(n, k);
        return BigInteger.Pow(root, k) == n ? (outside * root, inside, true) : (outside, inside * n, n < BigInteger.Pow(bound, 3));
    }

    /// <summary>The primes up to the bound that divide n, and perhaps a greater one.</summary>
    private static IEnumerable<int> SmallPrimeDivisors(BigInteger n, int bound)
    {
        // One gcd with the product of the primes stands for a division by each.
        BigInteger rest = n <= int.MaxValue || bound < TrialBound ? n : Gcd(n, Primorial.Value);
        for (int p = 2; p <= bound && rest > int.MaxValue; p++)
        {
            Work.Spend(10 + Words(rest));
            if ((rest % p).IsZero && IsPrime(p))
            {
                yield return p;
                rest /= p;
            }
        }

        foreach (int prime in rest <= int.MaxValue ? PrimeDivisors((int)rest) : [])
        {
            yield return prime;
        }
    }

    private static int[] Primes(int bound)
    {
        var composite = new bool[bound + 1];
        for (int p = 2; p * p <= bound; p++)
        {
            for (int multiple = p * p; multiple <= bound && !composite[p]; multiple += p)
            {
                composite[multiple] = true;
            }
        }

        return [.. Enumerable.Range(2, bound - 1).Where(p => !composite[p])];
    }

    private static BigInteger ProductOf(ReadOnlySpan<int> factors) =>
        factors.Length == 1 ? factors[0] : ProductOf(factors[..(factors.Length / 2)]) * ProductOf(factors[(factors.Length / 2)..]);
}
