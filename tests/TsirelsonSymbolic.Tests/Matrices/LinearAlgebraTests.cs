using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Scalars.Scalar;

namespace TsirelsonSymbolic.Tests.Matrices;

public class LinearAlgebraTests
{
    [Fact]
    public void Completion_is_Gram_Schmidt_on_the_standard_basis_in_order()
    {
        Scalar r = 1 / Sqrt(2);
        Matrix expected = Matrix.FromRows([r, I * r, 0], [r, -I * r, 0], [0, 0, 1]);
        Assert.True((LinearAlgebra.Complete(Matrix.FromRows(expected.Row(0))) - expected).IsZero);
    }

    [Fact]
    public void Rounded_rows_are_refused_unless_they_are_known_to_be_approximate()
    {
        Matrix rounded = Matrix.FromRows([7071, 7071, 1]) / 10_000;
        Assert.Equal(Failure.Refuted, Assert.Throws<TsirelsonException>(() => LinearAlgebra.Complete(rounded)).Failure);
        Assert.Equal(1, LinearAlgebra.Complete(rounded, approximate: true)[2, 2].ToComplex().Real, 1e-6);
    }

    [Fact]
    public void Random_systems_obey_rank_and_nullity()
    {
        var random = new Random(7);
        for (int trial = 0; trial < 20; trial++)
        {
            int d = random.Next(2, 6), rank = random.Next(1, d + 1);
            Matrix u = SpectrumTests.RandomUnitary(random, d), v = SpectrumTests.RandomUnitary(random, d);
            Matrix a = u * Matrix.Diagonal([.. Enumerable.Range(0, d).Select(k => k < rank ? k + Sqrt(2) : 0)]) * v;
            Assert.Equal(d - rank, LinearAlgebra.NullSpace(a).Count(x => (a * Matrix.Ket(x)).IsZero));
            Assert.Equal(rank < d, Record.Exception(() => LinearAlgebra.Inverse(a)) is TsirelsonException);
            Assert.True((LinearAlgebra.Inverse(u) - u.Adjoint()).IsZero);
            Matrix completed = LinearAlgebra.Complete(new Matrix(rank, d, (r, c) => u[r, c]));
            Assert.True(((completed * completed.Adjoint()) - Matrix.Identity(d)).IsZero);
        }
    }
}
