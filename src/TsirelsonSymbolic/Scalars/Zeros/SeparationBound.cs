using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Liouville's bound on how small an algebraic constant can be without being 0. If L·x is an algebraic integer of degree
/// at most D, and no conjugate of x exceeds M ≥ 1, then the conjugates of L·x multiply to an integer: x = 0 or |x| ≥ (L·M)^−D.
/// </summary>
internal sealed class SeparationBound
{
    private const int MostRadicands = 1 << 10;

    private readonly Dictionary<Algebraic, Size> generators = [];
    private readonly HashSet<BigInteger> radicands = [BigInteger.One];
    private BigInteger order = 1;

    /// <summary>Whether an algebraic constant is zero; null if x is none, or its bound has more than so many bits.</summary>
    public static bool? IsZero(Scalar x, int mostBits)
    {
        if (!NumberField.IsAlgebraic(x) || new SeparationBound().Bits(x) is var bits && bits > mostBits)
        {
            return null;
        }

        return Precision.Refine("whether a number is zero", evaluator => evaluator.Enclose(x) is var z && !z.MayBeZero ? false
            : z.IsBounded && (z.Re.Magnitude.High + z.Im.Magnitude.High).GetBitLength() < evaluator.Bits - bits ? true
            : (bool?)null);
    }

    private BigInteger Bits(Scalar x)
    {
        var (denominator, modulus) = SizeOf(x);
        if (order > Limits.RootOfUnityOrder || radicands.Count > MostRadicands)
        {
            return int.MaxValue;
        }

        // Each further root of one polynomial obeys it with the earlier roots divided out.
        BigInteger degree = generators.Keys.GroupBy(g => g is PolynomialRoot root ? root.Family : g.ToString())
            .SelectMany(family => family.Select((g, k) => g.Degree - k))
            .Aggregate((BigInteger)Integers.Totient((int)order) * radicands.Count, (product, d) => product * d);
        return degree * (denominator * modulus).GetBitLength();
    }

    private Size SizeOf(Scalar x) => x.Numerator.Terms
        .Select(t => t.Monomial.Powers.Aggregate(
            SizeOf(t.Coefficient), (size, w) => size.Times(SizeOf((Algebraic)w.Variable), (int)w.Exponent.Numerator)))
        .Aggregate(Size.Least, Size.Plus);

    private Size SizeOf(Surd x)
    {
        Size size = Size.Least;
        foreach (var (radicand, coefficient) in x.Parts)
        {
            order = Integers.Lcm(order, coefficient.Order);
            if (!radicands.Contains(radicand) && radicands.Count <= MostRadicands)
            {
                radicands.UnionWith([.. radicands.Select(m => Integers.ProductOfSquarefree(m, radicand))]);
            }

            Rational weight = coefficient.Terms.Aggregate(Rational.Zero, (sum, t) => sum + t.Coefficient.Abs());
            size = Size.Plus(size, new(coefficient.Denominator, (weight * (Integers.Root(radicand, 2) + 1)).Floor() + 1));
        }

        return size;
    }

    private Size SizeOf(Algebraic generator)
    {
        if (!generators.TryGetValue(generator, out Size size))
        {
            // Fujiwara: no root of a monic polynomial exceeds twice the greatest |c_k|^(1/(n − k)).
            Size[] sizes = [.. generator.Relation.Coefficients.SkipLast(1).Select(SizeOf)];
            generators[generator] = size = new(
                sizes.Select(s => s.Denominator).Aggregate(Integers.Lcm),
                2 * sizes.Select((s, k) => Integers.Root(s.Modulus, generator.Degree - k) + 1).Max());
        }

        return size;
    }

    /// <summary>The L and the M of a number.</summary>
    private readonly record struct Size(BigInteger Denominator, BigInteger Modulus)
    {
        public static Size Least => new(1, 1);

        public static Size Plus(Size x, Size y) => new(Integers.Lcm(x.Denominator, y.Denominator), x.Modulus + y.Modulus);

        public Size Times(Size other, int power) =>
            new(Denominator * BigInteger.Pow(other.Denominator, power), Modulus * BigInteger.Pow(other.Modulus, power));
    }
}
