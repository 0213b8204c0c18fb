using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Tests.Matrices;

public class MatrixTests
{
    // Entries repeat, and some differ only in a denominator, a radicand or a root of unity: sharing must tell those apart.
    [Fact]
    public void Sharing_equal_entries_changes_no_result()
    {
        Scalar t = new Domain().Declare("t", null, null).Value, omega = Scalar.RootOfUnity(new Rational(1, 3));
        Scalar[] pool = [0, 0, 1, -1, omega, omega * omega, Scalar.Sqrt(2), Scalar.Sqrt(5), t, t / (t + 1), t / (t + 2), t / (t + 1).Pow(2)];
        var random = new Random(1);
        Scalar Pick() => pool[random.Next(pool.Length)];
        for (int trial = 0; trial < 20; trial++)
        {
            Matrix a = new(4, 3, (_, _) => Pick()), b = new(3, 4, (_, _) => Pick()), c = new(4, 3, (_, _) => Pick());
            var (x, y) = (Pick(), Pick());
            Assert.Equal(new Matrix(4, 4, (r, k) => (a[r, 0] * b[0, k]) + (a[r, 1] * b[1, k]) + (a[r, 2] * b[2, k])).Entries, (a * b).Entries);
            Assert.Equal(new Matrix(4, 3, (r, k) => (x * a[r, k]) + (y * c[r, k])).Entries, Matrix.Combination([(x, a), (y, c)]).Entries);
            Assert.Equal(new Matrix(3, 4, (r, k) => a[k, r].Conjugate()).Entries, a.Adjoint().Entries);
        }
    }

    [Fact]
    public void A_product_that_recurs_in_a_sum_counts_each_time()
    {
        Scalar root = Scalar.Sqrt(2);
        Matrix row = Matrix.FromRows([root, 1, root, root, 1]), columns = Matrix.FromRows([1, 1], [root, root], [1, 3], [1, 1], [root, 0]);
        Assert.Equal([5 * root, 6 * root], (row * columns).Entries);
    }
}
