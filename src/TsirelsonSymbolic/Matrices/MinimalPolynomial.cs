using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Matrices;

/// <summary>The minimal polynomial of a normal matrix on the range of a projector that commutes with it.</summary>
internal static class MinimalPolynomial
{
    private const int SmallRank = 4;

    /// <summary>Monic factors whose product it is. They are coprime and squarefree, as the matrix is normal.</summary>
    public static IReadOnlyList<UnivariatePolynomial> Factors(Matrix normal, Matrix projector, int rank)
    {
        // Elimination divides, which on a small dense matrix of functions costs more than it saves.
        bool dense = normal.Entries.Where((_, k) => k % (normal.Rows + 1) != 0).All(x => !x.IsPlainlyZero);
        if (rank <= SmallRank && dense && Characteristic(normal, projector, rank) is var characteristic
            && PolynomialSolver.IsSquarefree(characteristic))
        {
            return [characteristic];
        }

        // What one vector's polynomial does not annihilate holds the other eigenvalues.
        var factors = new List<UnivariatePolynomial>();
        for (Matrix rest = projector; NonzeroColumn(rest) is { } vector;)
        {
            UnivariatePolynomial factor = OfVector(normal, vector);
            factors.Add(factor);
            if (factors.Sum(f => f.Degree) == rank)
            {
                break;
            }

            rest = factor.Coefficients.Reverse().Skip(1).Aggregate(rest, (sum, c) => (normal * sum) + (c * rest));
        }

        return factors;
    }

    /// <summary>By Newton's identities, from the traces of the powers.</summary>
    private static UnivariatePolynomial Characteristic(Matrix normal, Matrix projector, int rank)
    {
        List<Scalar> traces = [], descending = [Scalar.One];
        Matrix power = projector;
        for (int k = 1; k <= rank; k++)
        {
            traces.Insert(0, normal.TraceOfProduct(power));
            descending.Add((Scalar.Dot(descending.Zip(traces)) / -k).Reduced());
            power = k < rank ? normal * power : power;
        }

        return new(Enumerable.Reverse(descending));
    }

    private static UnivariatePolynomial OfVector(Matrix matrix, Scalar[] vector)
    {
        var krylov = new LinearSpan();
        for (var ket = Matrix.Ket(vector); ; ket = matrix * ket)
        {
            if (krylov.Add(ket.Entries) is { } coefficients)
            {
                return new([.. coefficients.Select(c => -c), Scalar.One]);
            }
        }
    }

    private static Scalar[]? NonzeroColumn(Matrix matrix) =>
        matrix.AllColumns().FirstOrDefault(column => !Array.TrueForAll(column, x => x.IsZero));
}
