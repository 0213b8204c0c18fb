using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Elementary number theory.</summary>
internal static class Integers
{
    private const int TrialBound = 100_000;

    public static long Gcd(long a, long b)
    {
        while (b != 0)
        {
            (a, b) = (b, a % b);
        }

        return Math.Abs(a);
    }

    public static BigInteger Lcm(BigInteger a, BigInteger b) => a == b || b.IsOne ? a : a / BigInteger.GreatestCommonDivisor(a, b) * b;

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

    /// <summary>The integer part of the k-th root of n ≥ 0.</summary>
    public static BigInteger Root(BigInteger n, int k)
    {
        if (n.IsZero)
        {
            return n;
        }

        // Newton's iteration descends to the answer from any start above it; half the digits come from the recursion.
        int digits = (int)((n.GetBitLength() + k - 1) / k), half = digits / 2;
        BigInteger x = digits <= 8 ? BigInteger.One << digits : (Root(n >> (half * k), k) + 1) << half;
        while (true)
        {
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
        int bound = n.GetBitLength() > 4096 ? 100 : TrialBound;
        for (long p = 2; p <= bound && p * p <= n; p += p == 2 ? 1 : 2)
        {
            Cancellation.Check();
            int count = 0;
            for (; (n % p).IsZero; n /= p)
            {
                count++;
            }

            if (count > 0)
            {
                outside *= BigInteger.Pow(p, count / k);
                inside *= BigInteger.Pow(p, count % k);
            }
        }

        // What is left has no small factor, so below the bound cubed it has at most two.
        BigInteger root = Root(n, k);
        return BigInteger.Pow(root, k) == n ? (outside * root, inside, true) : (outside, inside * n, n < BigInteger.Pow(bound, 3));
    }
}
