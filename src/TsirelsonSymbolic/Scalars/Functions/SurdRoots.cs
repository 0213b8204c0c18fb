using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Principal roots of surds: surds again where they denest, radicals otherwise.</summary>
internal static class SurdRoots
{
    private const int DenestingSteps = 40;
    private const int HighestCosineOrder = 2000;
    private const int HighestSearchedDegree = 8;
    private const int MostAutomorphisms = 1000;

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

        if (((degree == 2 && polar is not null ? AsCosine(x) : null) ?? InOwnField(x, degree)) is { } closed)
        {
            return closed;
        }

        // Multiples of one radicand share a radical.
        Rational content = x.Parts.SelectMany(p => p.Coefficient.Terms).Select(t => t.Coefficient).Aggregate(Rational.Zero, Rational.Gcd);
        return content.IsOne
            ? new Radical(Scalar.Of(x), degree, polar is null ? null : Signs.Positive).Value
            : Root(content, degree) * Root(x / content, degree);
    }

    /// <summary>Half angles: the root of a positive x = q·cos²(πt), with q rational. Otherwise √(2 + √2) and 2cos(π/8) would be strangers.</summary>
    private static Scalar? AsCosine(Surd x)
    {
        // x = q/2 + (q/2)·cos(2πt), so t has an order that x's field allows: any for roots of unity, a divisor of 120 for radicals.
        long order = (long)Integers.Lcm(2 * x.Order, x.Parts.All(p => p.Radicand.IsOne) ? 1 : 120);
        if (order > HighestCosineOrder || !x.Parts.All(p => (30 % p.Radicand).IsZero))
        {
            return null;
        }

        double value = x.Approximate().Real;
        for (long k = 1; 2 * k < order; k++)
        {
            double ratio = value / Math.Pow(Math.Cos(Math.PI * k / order), 2);
            if (Rational.Recognize(ratio, 1e-12 * ratio, 10_000) is { } guess)
            {
                Surd half = Surd.RootOfUnity(new Rational(k, 2 * order)), cosine = (half + half.Conjugate()) * Rational.Half;
                if (x.IsEqualTo(cosine * cosine * guess))
                {
                    return Root(guess, 2) * Scalar.Of(cosine);
                }
            }
        }

        return null;
    }

    /// <summary>The root if it lies in the small field of x, where involutions need not find it: √(2 + 2cos(2π/7)), or ∛(2 + √5).</summary>
    private static Scalar? InOwnField(Surd x, int degree)
    {
        var value = Scalar.Of(x);
        if ((degree == 2 && x.Order <= 4) || degree > HighestSearchedDegree
            || NumberField.Basis([value], x.IsReal) is not { Length: <= HighestSearchedDegree } basis
            || NumberFieldFactors.Over(UnivariatePolynomial.Binomial(degree, value), basis, 1) is not { } linear)
        {
            return null;
        }

        // Off the negative axis the principal root has the greatest real part.
        return Enumerable.Range(0, degree).Select(k => -linear[0] * Scalar.RootOfUnity(new Rational(k, degree)))
            .Aggregate((a, b) => (a - b).Re.Sign() > 0 ? a : b);
    }

    private static Scalar Root(Rational positive, int degree)
    {
        if (degree == 2 && Surd.Sqrt(positive) is { } surd)
        {
            return Scalar.Of(surd);
        }

        var (outside, inside, _) = Integers.ExtractPowers(positive.Numerator * BigInteger.Pow(positive.Denominator, degree - 1), degree);

        // ∛4 is the square of ∛2.
        int power = Enumerable.Range(1, degree - 1).Last(k => BigInteger.Pow(Integers.Root(inside, k), k) == inside);
        Scalar radicand = Scalar.Of((Rational)Integers.Root(inside, power)), factor = Scalar.Of(new Rational(outside, positive.Denominator));
        return inside.IsOne ? factor : factor * new Radical(radicand, degree, Signs.Positive).Value.Pow(power);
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

    private static IEnumerable<int> Units(int order) =>
        Enumerable.Range(1, Math.Min(order, MostAutomorphisms)).Where(a => Integers.Gcd(a, order) == 1);
}
