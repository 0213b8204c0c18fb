using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Scalars.Scalar;

namespace TsirelsonSymbolic.Tests.Bell;

public class TransformSearchTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    public void CGLMP_measurements_have_the_generator_of_SATWAP(int d)
    {
        var found = Search(Basis(d, -One / 4), Basis(d, -3 * One / 4), new Matrix(d - 1, d, (k, a) => Omega(d, (k + 1) * a)));
        Assert.Equal((3, 2, false), (found.Dimension, found.TrivialDimension, found.OnProjectors));
        Matrix expected = Matrix.Diagonal([.. Enumerable.Range(1, d - 1).Select(k => Omega(d, -One * k / 2))]);
        Assert.True((Assert.Single(found.Rotations).Generator - expected).IsZero);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    public void The_Z_and_X_bases_have_only_the_trivial_shifts(int d)
    {
        var found = Search(Computational(d), Basis(d, 0), Matrix.Identity(d));
        Assert.Equal((2, 2), (found.Dimension, found.TrivialDimension));
        Assert.Empty(found.Rotations);
    }

    [Theory]
    [InlineData(3, 4)]
    [InlineData(4, 8)]
    [InlineData(5, 16)]
    [InlineData(7, 36)]
    public void Commutators_of_Z_and_X_projectors_are_independent_in_prime_dimension(int d, int pairsWithProductNotMultipleOfD) =>
        Assert.Equal(pairsWithProductNotMultipleOfD, TwoBases.IndependentCommutators(Computational(d), Basis(d, 0)));

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    public void CGLMP_overlaps_have_the_Cauchy_form_and_unbiased_ones_do_not(int d)
    {
        Matrix[] first = Basis(d, -One / 4), second = Basis(d, -3 * One / 4);
        Matrix between = Basis(d, -One / 2)[0], printed = new(d, d, (j, k) => 2 / (d * (1 - Omega(d, k - j - (One / 2)))));
        Assert.True((TwoBases.Overlaps(first, second) - printed).IsZero);
        Assert.True((TwoBases.CauchyForm(first, second, between)! - printed).IsZero);
        Assert.Null(TwoBases.CauchyForm(Computational(d), Basis(d, 0), between));
    }

    private static Scalar Omega(int d, Scalar power) => Exp(2 * Pi * I * power / d);

    private static Matrix[] Basis(int d, Scalar offset) =>
        [.. Enumerable.Range(0, d).Select(a => new Matrix(d, 1, (q, _) => Omega(d, (a + offset) * q) / Sqrt(d)))];

    private static Matrix[] Computational(int d) => [.. Enumerable.Range(0, d).Select(a => Matrix.Ket(Matrix.Identity(d).Row(a)))];

    private static TransformSearch Search(Matrix[] first, Matrix[] second, Matrix weights)
    {
        var problem = new Problem();
        problem.Measure(first, weights);
        problem.Measure(second, weights);
        return TransformSearch.Of(problem);
    }
}
