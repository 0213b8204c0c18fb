using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Matrices;

// The matrices that strategies are built from.
public sealed partial class Matrix
{
    /// <summary>σx.</summary>
    public static Matrix PauliX => FromRows([0, 1], [1, 0]);

    /// <summary>σy.</summary>
    public static Matrix PauliY => FromRows([0, -Scalar.I], [Scalar.I, 0]);

    /// <summary>σz.</summary>
    public static Matrix PauliZ => FromRows([1, 0], [0, -1]);

    /// <summary>A matrix from rows of equal length.</summary>
    public static Matrix FromRows(params IReadOnlyList<Scalar>[] rows) => rows.Any(row => row.Count != rows[0].Count)
        ? throw TsirelsonException.BadInput("the rows of a matrix must be equally long")
        : new(rows.Length, rows.FirstOrDefault()?.Count ?? 0, (r, c) => rows[r][c]);

    /// <summary>A column.</summary>
    public static Matrix Ket(params IReadOnlyList<Scalar> amplitudes) => new(amplitudes.Count, 1, (r, _) => amplitudes[r]);

    /// <summary>The identity.</summary>
    public static Matrix Identity(int dimension) => new(dimension, dimension, (r, c) => r == c ? Scalar.One : Scalar.Zero);

    /// <summary>A diagonal matrix.</summary>
    public static Matrix Diagonal(params IReadOnlyList<Scalar> values) => new(values.Count, values.Count, (r, c) => r == c ? values[r] : Scalar.Zero);

    /// <summary>The Fourier matrix, with entries ω^(jk)/√d for j and k from 0.</summary>
    public static Matrix Fourier(int dimension)
    {
        var entries = new Dictionary<int, Scalar>();
        Scalar Entry(int k) =>
            entries.TryGetValue(k, out Scalar? known) ? known : entries[k] = Scalar.RootOfUnity(new Rational(k, dimension)) / Scalar.Sqrt(dimension);
        return new(dimension, dimension, (r, c) => Entry(r * c % dimension));
    }

    /// <summary>The Kronecker product; the first factor's index is slowest.</summary>
    public static Matrix Kronecker(Matrix a, Matrix b) =>
        new(a.Rows * b.Rows, a.Columns * b.Columns, (r, c) => a[r / b.Rows, c / b.Columns] * b[r % b.Rows, c % b.Columns]);

    /// <summary>|ket⟩⟨ket|, with the ket as given: it is not normalised.</summary>
    public static Matrix Projector(Matrix ket) => ket * ket.Adjoint();
}
