using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Liouville's bound on how close the real parts of two roots can be without being equal.</summary>
internal static class RootSeparation
{
    /// <summary>A b such that unequal real parts differ by more than 2^−b; null unless the coefficients are surds.</summary>
    public static int? Bits(PolynomialRoot root)
    {
        if (root.Arguments.Any(c => c.AsSurd is null))
        {
            return null;
        }

        // With D the common denominator, D·(r + r̄ − s − s̄) is an algebraic integer: its conjugates multiply to at least 1.
        var parts = root.Arguments.SelectMany(c => c.AsSurd!.Parts).ToList();
        BigInteger denominator = parts.Aggregate(BigInteger.One, (d, p) => Integers.Lcm(d, p.Coefficient.Denominator));
        BigInteger cauchy = parts.Aggregate(BigInteger.One, (sum, p) =>
            p.Coefficient.Terms.Aggregate(sum, (s, t) => s + ((t.Coefficient.Abs().Floor() + 1) * p.Radicand)));
        int order = parts.Aggregate(1, (n, p) => Cyclotomic.CommonOrder(n, p.Coefficient.Order));
        BigInteger degree = (BigInteger.Pow(root.Degree, 4) * order) << parts.Select(p => p.Radicand).Distinct().Count(m => !m.IsOne);
        BigInteger bits = degree * ((4 * denominator * cauchy).GetBitLength() + 1);
        return bits < Limits.PrecisionBits ? (int)bits : null;
    }
}
