using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Tests.Numerics;

internal static class SampleProblems
{
    public static Problem Chsh(Scalar scale)
    {
        var problem = new Problem();
        problem.Measure(scale * Matrix.PauliZ);
        problem.Measure(scale * Matrix.PauliX);
        problem.Mix(Matrix.FromRows([1, 1], [1, -1]) / Scalar.Sqrt(2));
        return problem;
    }

    /// <summary>Hermitian operators with rational spectra in rational bases, mixed by a rational rotation.</summary>
    public static Problem RandomRecipe(int dimension, int inputs, Random random)
    {
        var problem = new Problem();
        for (int x = 0; x < inputs; x++)
        {
            Matrix basis = Cayley(dimension, random, complex: dimension == 2);
            Scalar[] spectrum = [random.Next(1, 4), .. Enumerable.Range(1, dimension - 1).Select(_ => (Scalar)random.Next(-2, 1))];
            problem.Measure(basis * Matrix.Diagonal(spectrum) * basis.Adjoint());
        }

        problem.Mix(Cayley(inputs, random, complex: false));
        return problem;
    }

    /// <summary>(1 − K)(1 + K)⁻¹ for a random anti-Hermitian K.</summary>
    private static Matrix Cayley(int dimension, Random random, bool complex)
    {
        var upper = new Matrix(dimension, dimension, (r, c) => r < c ? random.Next(-2, 3) + (Scalar.I * (complex ? random.Next(-1, 2) : 0)) : 0);
        Matrix k = (upper - upper.Adjoint()) / random.Next(1, 4), one = Matrix.Identity(dimension);
        return (one - k) * LinearAlgebra.Inverse(one + k);
    }
}
