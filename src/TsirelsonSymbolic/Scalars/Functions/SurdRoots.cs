using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Principal roots of surds: surds again where they denest, radicals otherwise.</summary>
internal static class SurdRoots
{
    private const int DenestingSteps = 40;

    /// <param name="x">The radicand.</param>
    /// <param name="degree">A prime.</param>
    public static Scalar Root(Surd x, int degree)
    {
        if (x.IsZero || x.IsOne)
        {
            return Scalar.Of(x);
        }

        if (x.AsRational is { Sign: > 0 } rational)
        {
            return Root(rational, degree);
        }

        var polar = x.AsPolar();
        if (polar is (var modulus, { IsZero: false } turn))
        {
            return Root(modulus, degree) * Scalar.RootOfUnity((turn > Rational.Half ? turn - 1 : turn) / degree);
        }

        int steps = DenestingSteps;
        if (degree == 2 && EitherSquareRoot(x, ref steps) is { } root)
        {
            return Scalar.Of(root) * Scalar.Of(root).Re.Sign();
        }

        // Multiples of one radicand share a radical.
        Rational content = x.Parts.SelectMany(p => p.Coefficient.Terms).Select(t => t.Coefficient).Aggregate(Rational.Zero, Rational.Gcd);
        return Root(content, degree) * new Radical(Scalar.Of(x / content), degree, polar is null ? null : Signs.Positive).Value;
    }

    private static Scalar Root(Rational positive, int degree)
    {
        if (degree == 2 && Surd.Sqrt(positive) is { } surd)
        {
            return Scalar.Of(surd);
        }

        var (outside, inside, _) = Integers.ExtractPowers(positive.Numerator * BigInteger.Pow(positive.Denominator, degree - 1), degree);
        return Scalar.Of(new Rational(outside, positive.Denominator)) * (inside.IsOne ? Scalar.One : new Radical(Scalar.Of((Rational)inside), degree, Signs.Positive).Value);
    }

    /// <summary>With x′ a conjugate of x and n² = x·x′, (x + n)² = x·(x + x′ + 2n): two square roots in a smaller field give that of x.</summary>
    private static Surd? EitherSquareRoot(Surd x, ref int steps)
    {
        if (x.AsRational is { } rational)
        {
            return Surd.Sqrt(rational);
        }

        if (--steps < 0 || (x.FlipRadical() ?? Involute(x)) is not { } mirror || EitherSquareRoot(x * mirror, ref steps) is not { } norm)
        {
            return null;
        }

        foreach (Surd n in (Surd[])[norm, -norm])
        {
            Surd trace = x + mirror + (2 * n);
            if (!trace.IsZero && ConjugateCount(trace) < ConjugateCount(x) && EitherSquareRoot(trace, ref steps) is { } root)
            {
                return (x + n) / root;
            }
        }

        return null;
    }

    /// <summary>An image of x under an automorphism that swaps the two.</summary>
    private static Surd? Involute(Surd x) =>
        Units(x.Order).Where(a => x.Galois((long)a * a).HasSameForm(x)).Select(a => x.Galois(a)).FirstOrDefault(image => !image.HasSameForm(x));

    /// <summary>The degree of x, or a little more.</summary>
    private static double ConjugateCount(Surd x)
    {
        double count = Units(x.Order).Count() / (double)Units(x.Order).Count(a => x.Galois(a).HasSameForm(x));
        for (; x.FlipRadical() is { } mirror; x += mirror)
        {
            count *= 2;
        }

        return count;
    }

    private static IEnumerable<int> Units(int order) => Enumerable.Range(1, Math.Min(order, 1000)).Where(a => Integers.Gcd(a, order) == 1);
}
