using System.Numerics;
using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Scalars.Scalar;

namespace TsirelsonSymbolic.Tests.Scalars;

public class PolynomialSolverTests
{
    [Fact]
    public void Roots_count_by_real_part_then_imaginary_part_and_repeat() =>
        AssertClosedRoots(-2, -I, 0, 0, I, Sqrt(2), Sqrt(2), Sqrt(2), 3 - I, 3 + I);

    [Fact]
    public void Roots_in_the_field_of_the_coefficients_are_found()
    {
        AssertClosedRoots(-Sqrt(6) / 7, (1 + Sqrt(2)) / 3, Sqrt(3), 5 - Sqrt(2), 1000);
        AssertClosedRoots(Cos(3 * Pi / 7), Cos(Pi / 7), 1 + (I * Sin(2 * Pi / 7)));
    }

    [Fact]
    public void Rational_polynomials_split_into_cosines_and_quadratic_surds()
    {
        AssertClosedRoots(2 * Cos(8 * Pi / 9), 2 * Cos(4 * Pi / 9), 2 * Cos(2 * Pi / 9));
        AssertClosedRoots([.. Enumerable.Range(1, 5).Reverse().Select(k => 1 + Cos(2 * Pi * k / 11))]);
        AssertClosedRoots(1 - Sqrt(101), -Sqrt(7), 2 - Sqrt(3), Sqrt(7), 2 + Sqrt(3), 1 + Sqrt(101));
    }

    [Fact]
    public void Binomials_and_quartics_with_a_rational_resolvent_root_need_only_radicals()
    {
        Scalar cube = ((Scalar)2).Pow(One / 3), turn = RootOfUnity(new Rational(1, 3)), r = Sqrt(101);
        AssertClosedRoots(1 + (cube / turn), 1 + (cube * turn), 1 + cube);
        AssertClosedRoots(-r - Sqrt(12 - r), -r + Sqrt(12 - r), r - Sqrt(12 + r), r + Sqrt(12 + r));
    }

    [Fact]
    public void Random_polynomials_have_the_roots_that_doubles_find()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 15; trial++)
        {
            int[] c = [.. Enumerable.Range(0, random.Next(2, 6)).Select(_ => random.Next(-4, 5)), random.Next(1, 4)];
            Complex[] expected = [.. MathNet.Numerics.FindRoots.Polynomial([.. c.Select(x => (double)x)]).OrderBy(z => Math.Round(z.Real, 4))
                .ThenBy(z => z.Imaginary)];
            var p = new UnivariatePolynomial(c.Select(x => (Scalar)x));
            Assert.All(expected.Index(), z => Assert.InRange((PolynomialSolver.Root(p, z.Index + 1).ToComplex() - z.Item).Magnitude, 0, 1e-4));
        }
    }

    [Fact]
    public void Roots_that_cross_are_not_given_a_fixed_place()
    {
        var domain = new Domain();
        Parameter t = domain.Declare("t", new(-3, false), new(3, false));
        UnivariatePolynomial p = WithRoots(t.Value, -1, 1);
        foreach (var (value, sorted) in new (int, Scalar[])[] { (-2, [-2, -1, 1]), (0, [-1, 0, 1]), (1, [-1, 1, 1]), (2, [-1, 1, 2]) })
        {
            Assert.Equal(sorted,
                Enumerable.Range(1, 3).Select(k => PolynomialSolver.Root(p, k).Substitute(new Dictionary<Parameter, Scalar> { [t] = value })));
        }
    }

    [Theory]
    [InlineData(false, (int)Signs.Positive)]
    [InlineData(true, (int)Signs.Nonnegative)]
    public void The_gap_between_real_roots_closes_only_where_the_discriminant_vanishes(bool reachesDoubleRoot, int expected)
    {
        // x³ − 3x + t has a double root at t = 2.
        Scalar t = new Domain().Declare("t", new(0, true), new(2, reachesDoubleRoot)).Value;
        IReadOnlyList<Scalar> roots = PolynomialSolver.Roots(new([t, -3, 0, 1]), allReal: true, []);
        Assert.Equal(108 - (27 * t * t), RealRoots.AsGap(roots[2] - roots[1])!.Value.Discriminant);
        Assert.Equal((Signs)expected, SignProver.Possible(roots[2] - roots[1]));
    }

    [Fact]
    public void Roots_of_surds_that_are_surds_are_found()
    {
        Scalar c = Cos(2 * Pi / 7), mixed = 3 + c - (c * c), turn = Exp(2 * Pi * I / 7);
        Assert.True((Sqrt(2 + (2 * c)) - (2 * Cos(Pi / 7))).IsPlainlyZero);
        Assert.True((Sqrt(2 + Sqrt(2)) - (2 * Cos(Pi / 8))).IsPlainlyZero);
        Assert.True((Sqrt(10 - (2 * Sqrt(5))) - (4 * Sin(Pi / 5))).IsPlainlyZero);
        Assert.True((Sqrt(mixed * mixed) - mixed).IsPlainlyZero);
        Assert.True((Sqrt((turn - mixed) * (turn - mixed)) + turn - mixed).IsPlainlyZero);
        Assert.True(((2 + Sqrt(5)).Pow(One / 3) - ((1 + Sqrt(5)) / 2)).IsPlainlyZero);
    }

    private static UnivariatePolynomial WithRoots(params Scalar[] roots) =>
        roots.Aggregate(new UnivariatePolynomial([3]), (p, x) => p * new UnivariatePolynomial([-x, 1]));

    private static void AssertClosedRoots(params Scalar[] ordered)
    {
        Scalar[] found = [.. ordered.Select((_, k) => PolynomialSolver.Root(WithRoots(ordered), k + 1))];
        Assert.Equal(ordered, found);
        Assert.DoesNotContain(found.SelectMany(x => x.Variables), v => v is PolynomialRoot);
    }
}
