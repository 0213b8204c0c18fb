using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Scalars.Scalar;

namespace TsirelsonSymbolic.Tests.Matrices;

public class SpectrumTests
{
    private readonly Domain domain = new();

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(6)]
    [InlineData(8)]
    public void Twisted_shifts_have_roots_of_a_phase_for_eigenvalues(int d)
    {
        Scalar beta = Angle("beta");
        var shift = new Matrix(d, d, (r, c) => r != (c + 1) % d ? 0 : Exp((r == 0 ? -I : I) * beta));
        var spaces = Checked([.. Enumerable.Range(1, d - 1).Select(shift.Pow).Reverse()]);
        Assert.Equal(d, spaces.Count);
        Assert.All(Enumerable.Range(0, d),
            j => Assert.Contains(Exp((I * beta * (d - 2) / d) + (2 * Pi * I * j / d)), spaces.Select(s => s.Eigenvalues[^1])));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    public void Two_unbiased_projectors_give_a_quadratic_and_a_kernel(int d)
    {
        Scalar theta = Angle("theta"), c = Cos(theta), s = Sin(theta);
        var spaces = Checked(
            (c * Matrix.Projector(Matrix.Ket(Matrix.Identity(d).Row(1)))) + (s * Matrix.Projector(Matrix.Ket(Matrix.Fourier(d).Row(1)))));
        Scalar root = SqrtOfNonnegative(((c - s) * (c - s)) + (4 * c * s / d));
        AssertSpectrum(spaces, 0, (c + s + root) / 2, (c + s - root) / 2);
    }

    [Fact]
    public void A_square_discriminant_needs_no_absolute_value()
    {
        Scalar t = domain.Declare("t", null, null).Value, phase = Exp(I * Angle("phi"));
        var spaces = Checked(phase * t * ((3 * Matrix.PauliX) + (4 * Matrix.PauliZ)));
        AssertSpectrum(spaces, 5 * t * phase, -5 * t * phase);
        Assert.All(spaces.SelectMany(s => s.Projector.Entries), x => Assert.True(x.IsConstant));
    }

    [Fact]
    public void Eigenvalues_that_are_functions_of_parameters_come_back_as_given()
    {
        Scalar a = Angle("a"), t = domain.Declare("t", new(1, false), null).Value;
        Scalar[] values = [Cos(a), t + Sin(2 * a), 1 / (1 + t), Sqrt(2) * t * t];
        Matrix u = RandomUnitary(new Random(5), 4);
        var spaces = Checked(u * Matrix.Diagonal(values) * u.Adjoint());
        AssertSpectrum(spaces, values);
        Assert.DoesNotContain(spaces.SelectMany(s => s.Eigenvalues[0].Variables), v => v is Generator);
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(4, false)]
    [InlineData(3, true)]
    [InlineData(4, true)]
    public void Generic_matrices_are_decomposed_with_roots(int d, bool withParameter)
    {
        var random = new Random(d);
        var half = new Matrix(d, d, (_, _) => random.Next(-2, 3) + (I * random.Next(-1, 2)));
        Matrix hermitian = half + half.Adjoint()
            + ((withParameter ? Cos(Angle("theta")) : 1) * Matrix.Diagonal([.. Enumerable.Range(0, d).Select(k => (Scalar)k)]));
        Assert.Equal(d, Checked(hermitian).Count);
    }

    [Fact]
    public void A_generic_normal_matrix_is_split_into_Hermitian_parts()
    {
        Matrix h = Matrix.FromRows([1, 1, 0], [1, 0, 2], [0, 2, -2]);
        var spaces = Checked(h + (I * h * h));
        Assert.Equal(3, spaces.Count);
        Assert.All(spaces.SelectMany(s => s.Eigenvalues[0].Variables), v => Assert.True(v.IsReal));
    }

    [Fact]
    public void A_function_of_a_generic_family_has_that_function_of_its_eigenvalues()
    {
        Matrix h = Matrix.FromRows([1, 1, 0], [1, Cos(Angle("theta")), 2], [0, 2, -2]);
        Assert.All(Checked(h, h * h), s => Assert.True((s.Eigenvalues[1] - s.Eigenvalues[0].Pow(2)).IsPlainlyZero));
    }

    [Fact]
    public void A_sum_of_two_qubits_has_sums_of_square_roots()
    {
        Scalar t = domain.Declare("t", new(0, false), null).Value;
        Matrix a = Matrix.Kronecker(Matrix.PauliX + (t * Matrix.PauliZ), Matrix.Identity(2)),
            b = Matrix.Kronecker(Matrix.Identity(2), Matrix.PauliY + Matrix.PauliZ);
        Scalar r = SqrtOfNonnegative(1 + (t * t)), s = Sqrt(2);
        var spaces = Checked(a + b + (a * b));
        AssertSpectrum(spaces, r + s + (r * s), r - s - (r * s), s - r - (r * s), (r * s) - r - s);
        Assert.DoesNotContain(spaces.SelectMany(x => x.Eigenvalues[0].Variables), v => v is PolynomialRoot);
    }

    [Fact]
    public void Random_commuting_normal_matrices_give_back_their_spectra()
    {
        Scalar[] pool = [0, 1, -1, I, Sqrt(2), (1 + Sqrt(3)) / 2, 2 - I, One / 3, RootOfUnity(new Rational(1, 3))];
        var random = new Random(11);
        for (int trial = 0; trial < 30; trial++)
        {
            int d = random.Next(1, 7), choices = random.Next(2, pool.Length + 1);
            Matrix u = RandomUnitary(random, d);
            int[][] picks = [.. Enumerable.Range(0, 2).Select(_ => Enumerable.Range(0, d).Select(_ => random.Next(choices)).ToArray())];
            var spaces = Checked([.. picks.Select(pick => u * Matrix.Diagonal([.. pick.Select(k => pool[k])]) * u.Adjoint())]);
            Assert.Equal(picks[0].Zip(picks[1]).Distinct().Count(), spaces.Count);
            Assert.All(spaces.SelectMany(s => s.Eigenvalues), x => Assert.True(x.AsSurd is not null && pool.Contains(x), $"trial {trial}: {x}"));
        }
    }

    /// <summary>A product of two reflections, so that the entries are Gaussian rationals.</summary>
    internal static Matrix RandomUnitary(Random random, int d) => Enumerable.Range(0, 2)
        .Select(_ => Matrix.Projector(new Matrix(d, 1, (r, _) => r == 0 ? 1 : random.Next(-2, 3) + (I * random.Next(-1, 2)))))
        .Select(p => Matrix.Identity(d) - (2 * p / p.Trace())).Aggregate((x, y) => x * y);

    private static void AssertSpectrum(IReadOnlyList<Eigenspace> spaces, params Scalar[] expected)
    {
        Assert.Equal(expected.Length, spaces.Count);
        Assert.All(expected, x => Assert.Contains(x, spaces.Select(s => s.Eigenvalues[0])));
    }

    /// <summary>The decomposition, after proving the spectral theorem's claims about it.</summary>
    private static IReadOnlyList<Eigenspace> Checked(params Matrix[] matrices)
    {
        var spaces = Spectrum.Decompose(matrices);
        Assert.True((Matrix.Combination(spaces.Select(s => (One, s.Projector))) - Matrix.Identity(matrices[0].Rows)).IsZero);
        foreach (var (eigenvalues, projector) in spaces)
        {
            Assert.True(projector.IsHermitian && !projector.IsZero);
            Assert.All(matrices.Zip(eigenvalues), pair => Assert.True(((pair.First * projector) - (pair.Second * projector)).IsZero));
            Assert.Single(spaces, other => other.Eigenvalues.SequenceEqual(eigenvalues));
        }

        return spaces;
    }

    private Scalar Angle(string name) => domain.Declare(name, new(0, false), new(Pi / 2, false)).Value;
}
