using System.Numerics;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Tests.Scalars;

public class IntegersTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Powers_of_small_primes_are_extracted(int k)
    {
        var random = new Random(k);
        int[] primes = [2, 3, 5, 7, 97, 101, 1009, 46_337, 46_349, 65_537, 99_991];
        for (int trial = 0; trial < 100; trial++)
        {
            int[] powers = Array.ConvertAll(primes, _ => random.Next(3) == 0 ? random.Next(6) : 0);
            BigInteger Product(Func<int, int> exponent) =>
                primes.Zip(powers).Aggregate(BigInteger.One, (n, p) => n * BigInteger.Pow(p.First, exponent(p.Second)));
            Assert.Equal((Product(e => e / k), Product(e => e % k), true), Integers.ExtractPowers(Product(e => e), k));
        }
    }

    [Fact]
    public void Three_large_primes_may_hide_a_square() =>
        Assert.False(Integers.ExtractPowers((BigInteger)1_000_003 * 1_000_003 * 1_000_033, 2).Proved);
}
