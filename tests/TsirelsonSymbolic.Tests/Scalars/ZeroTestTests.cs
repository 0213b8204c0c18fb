using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Scalars.Scalar;

namespace TsirelsonSymbolic.Tests.Scalars;

public class ZeroTestTests
{
    private static readonly Scalar Third = One / 3;

    [Fact]
    public void Cyclotomic_identities_are_plain_zeros()
    {
        Assert.True(Sum(Enumerable.Range(0, 7).Select(k => Exp(2 * Pi * I * k / 7))).IsPlainlyZero);
        Assert.True((Cos(Pi / 7) - Cos(2 * Pi / 7) + Cos(3 * Pi / 7) - (One / 2)).IsPlainlyZero);
        Assert.True((Sum(Enumerable.Range(0, 13).Select(k => Exp(2 * Pi * I * k * k / 13))) - Sqrt(13)).IsPlainlyZero);
        Assert.True((Tan(3 * Pi / 11) + (4 * Sin(2 * Pi / 11)) - Sqrt(11)).IsPlainlyZero);
    }

    [Fact]
    public void Nested_square_roots_denest()
    {
        Assert.True((Sqrt(2 + Sqrt(3)) - ((Sqrt(6) + Sqrt(2)) / 2)).IsPlainlyZero);
        Assert.True((Sqrt(5 - (2 * Sqrt(6))) - Sqrt(3) + Sqrt(2)).IsPlainlyZero);
        Assert.True((Sqrt(-3 - (4 * I)) - 1 + (2 * I)).IsPlainlyZero);
    }

    [Fact]
    public void Dependent_radicals_are_decided_and_inverted()
    {
        Scalar nested = Sqrt(2 + Sqrt(2)), cosine = 2 * Cos(Pi / 8);
        Assert.Equal(cosine, nested);
        Assert.NotEqual(-cosine, nested);
        Assert.Equal(1 / (2 * cosine), 1 / (nested + cosine));
        Assert.Equal(Sqrt(2), nested * Sqrt(2 - Sqrt(2)));
        Assert.Equal(((Scalar)6).Pow(Third), ((Scalar)2).Pow(Third) * ((Scalar)3).Pow(Third));
        Assert.Equal(1, (2 + Sqrt(5)).Pow(Third) - (Sqrt(5) - 2).Pow(Third));
        Assert.Equal(1 + (I * Sqrt(3)), ((Scalar)(-8)).Pow(Third));
    }

    [Fact]
    public void A_difference_below_any_double_has_a_sign()
    {
        Scalar large = ((Scalar)10).Pow(200), gap = Sqrt((large * large) + 1) - large;
        Assert.Equal(1, gap.Sign());
        Assert.Equal(5e-201, gap.ToComplex().Real, 1e-215);
    }

    [Fact]
    public void Roots_of_one_polynomial_obey_Vieta_and_meet_their_cosines()
    {
        var cubic = new UnivariatePolynomial([1, -3, 0, 1]);
        Scalar[] roots = [.. Enumerable.Range(1, 3).Select(k => new PolynomialRoot(cubic, k, false).Value)];
        Assert.Equal(0, Sum(roots));
        Assert.Equal(-1, Product(roots));
        Assert.Equal(2 * Cos(8 * Pi / 9), roots[0]);
        Assert.NotEqual(2 * Cos(8 * Pi / 9), roots[1]);
        Assert.Equal(roots[1], (roots[2] * roots[2]) - 2);
    }

    [Fact]
    public void Complex_roots_with_equal_real_parts_are_ordered_by_imaginary_part()
    {
        var quartic = new UnivariatePolynomial([1, 0, 3, 0, 1]);
        Scalar golden = (1 + Sqrt(5)) / 2;
        Assert.Equal([-I * golden, -I / golden, I / golden, I * golden],
            Enumerable.Range(1, 4).Select(k => new PolynomialRoot(quartic, k, false).Value));
        Assert.Equal(I * golden, new PolynomialRoot(quartic, 1, false).Value.Conjugate());
    }

    [Fact]
    public void Trigonometric_identities_are_arithmetic()
    {
        var domain = new Domain();
        Scalar a = domain.Declare("a", new(0, false), new(Pi / 2, false)).Value, b = domain.Declare("b", new(0, false), new(Pi / 2, false)).Value;
        Assert.Equal(Sin(b - a) / (Sin(a) * Sin(b)), (1 / Tan(a)) - (1 / Tan(b)));
        Assert.Equal(2 * Sin(5 * a), Product(Enumerable.Range(0, 5).Select(k => 2 * Sin(a + (k * Pi / 5)))));
        Assert.NotEqual(Sin(a + b), Sin(a) + Sin(b));
        Assert.Equal((2 * Cos(a / 2)).Form, (Sin(a) / Sin(a / 2)).Reduced().Form);
        Assert.Equal(((a + b + 1) / (a - b + 2)).Form, ((a + b + 1) * ((a * b) + Sin(a)) / ((a - b + 2) * ((a * b) + Sin(a)))).Reduced().Form);
        Assert.Equal(3, Factorization.Of((Sin(a - b) * Cos(a + (2 * b)) * Sin(a)) + 0).Factors.Count);
    }

    [Fact]
    public void Maxima_are_equal_however_their_absolute_values_are_folded()
    {
        var domain = new Domain();
        Scalar[] x = [.. "abcefg".Select(name => domain.Declare($"{name}", new(-1, false), new(1, false)).Value)];
        Scalar folded = Max([Abs(x[0]) + Abs(x[1]), Abs(x[2]) + x[3], Abs(x[4]) + x[5]]);
        Scalar[] candidates = [x[0] + x[1], x[0] - x[1], x[1] - x[0], -x[0] - x[1], x[3] + x[2], x[3] - x[2], x[5] + x[4], x[5] - x[4]];
        Assert.True(folded == Max(candidates));
        Assert.False(folded == Max(candidates[1..]));
    }

    [Fact]
    public void Transcendental_constants_agree_with_the_platform()
    {
        Assert.Equal(Math.Sin(0.3) * Math.Exp(2.5), (Sin((Scalar)3 / 10) * Exp((Scalar)5 / 2)).ToComplex().Real, 1e-14);
        Assert.Equal(Math.Cos(Math.Cos(100)), Cos(Cos(100)).ToComplex().Real, 1e-14);
        Assert.Equal(1, (((Scalar)355 / 113) - Pi).Sign());
    }
}
