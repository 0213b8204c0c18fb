using System.Numerics;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace TsirelsonSymbolic.Numerics;

/// <summary>
/// A matrix of doubles, with one <see cref="Estimate.Size"/> for all its entries. It calls MathNet's managed provider directly,
/// since the search for a native one takes longer than most checks and needs reflection.
/// </summary>
internal sealed class NumericMatrix
{
    // Column by column, as MathNet keeps them.
    private readonly Complex[] entries;

    public NumericMatrix(int rows, int columns, double size, Func<int, int, Complex> entry)
        : this(rows, new Complex[rows * columns], size)
    {
        for (int k = 0; k < entries.Length; k++)
        {
            entries[k] = entry(k % rows, k / rows);
        }
    }

    private NumericMatrix(int rows, Complex[] entries, double size) => (Rows, this.entries, Size) = (rows, entries, size);

    public int Rows { get; }

    public int Columns => entries.Length / Rows;

    public double Size { get; }

    /// <summary>The greatest magnitude of an entry, as an estimate.</summary>
    public Estimate Largest
    {
        get
        {
            double largest = 0;
            foreach (Complex x in entries)
            {
                largest = Math.Max(largest, x.Magnitude);
            }

            return new(largest, Size);
        }
    }

    /// <summary>The length, as a vector of entries.</summary>
    public double Norm => Math.Sqrt(Dot(this).Real);

    public Complex this[int row, int column] => entries[(column * Rows) + row];

    public static NumericMatrix operator -(NumericMatrix x, NumericMatrix y) => Combination([1, -1], [x, y]);

    public static NumericMatrix operator *(Complex factor, NumericMatrix x) => Combination([new(factor, factor.Magnitude)], [x]);

    public static NumericMatrix operator *(NumericMatrix x, NumericMatrix y)
    {
        Cancellation.Check();
        var product = new Complex[x.Rows * y.Columns];
        for (int c = 0; c < y.Columns; c++)
        {
            for (int k = 0; k < y.Rows; k++)
            {
                AddMultiple(product.AsSpan(c * x.Rows, x.Rows), y[k, c], x.entries.AsSpan(k * x.Rows, x.Rows));
            }
        }

        return new(x.Rows, product, y.Rows * (x.Largest * y.Largest).Size);
    }

    public static NumericMatrix FromRows(int rows, Estimate[] values)
    {
        double size = 0;
        foreach (Estimate value in values)
        {
            size = Math.Max(size, value.Size);
        }

        int columns = values.Length / rows;
        return new(rows, columns, size, (r, c) => values[(r * columns) + c].Value);
    }

    public static NumericMatrix Identity(int dimension) => new(dimension, dimension, 1, (r, c) => r == c ? 1 : 0);

    /// <summary>A column of length 1, uniformly distributed in direction up to the shape of a cube.</summary>
    public static NumericMatrix RandomKet(int dimension, Random random) =>
        new NumericMatrix(dimension, 1, 1, (_, _) => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5)).Normalised();

    /// <summary>A column whose entries are about 1 at most.</summary>
    public static NumericMatrix Ket(int dimension, Func<int, Complex> entry) => new(dimension, 1, 1, (r, _) => entry(r));

    /// <summary>The matrix with these columns, whose entries are about 1 at most.</summary>
    public static NumericMatrix FromKets(IReadOnlyList<NumericMatrix> kets) => new(kets[0].Rows, kets.Count, 1, (r, c) => kets[c][r, 0]);

    /// <summary>Σ coefficient · matrix, for at least one matrix.</summary>
    public static NumericMatrix Combination(Estimate[] coefficients, IReadOnlyList<NumericMatrix> matrices)
    {
        Cancellation.Check();
        var sum = new Complex[matrices[0].entries.Length];
        double size = 0;
        for (int k = 0; k < matrices.Count; k++)
        {
            AddMultiple(sum, coefficients[k].Value, matrices[k].entries);
            size += (coefficients[k] * matrices[k].Size).Size;
        }

        return new(matrices[0].Rows, sum, size);
    }

    public static NumericMatrix Commutator(NumericMatrix x, NumericMatrix y) => (x * y) - (y * x);

    public Estimate At(int row, int column) => new(this[row, column], Size);

    public NumericMatrix Transpose() => new(Columns, Rows, Size, (r, c) => this[c, r]);

    public NumericMatrix Adjoint() => new(Columns, Rows, Size, (r, c) => Complex.Conjugate(this[c, r]));

    /// <summary>The multiple of length 1, taken as given: it forgets the errors of this.</summary>
    public NumericMatrix Normalised()
    {
        double norm = Norm;
        return new(Rows, Columns, 1, (r, c) => this[r, c] / norm);
    }

    public NumericMatrix Traceless() => this - (Trace().Value / Rows * Identity(Rows));

    public NumericMatrix Slice(int firstColumn, int count) => new(Rows, entries[(firstColumn * Rows)..((firstColumn + count) * Rows)], Size);

    public Estimate Trace()
    {
        Estimate sum = default;
        for (int k = 0; k < Rows; k++)
        {
            sum += At(k, k);
        }

        return sum;
    }

    /// <summary>tr(this† · other): for kets, their inner product.</summary>
    public Estimate Dot(NumericMatrix other)
    {
        Complex sum = 0;
        for (int k = 0; k < entries.Length; k++)
        {
            sum += Complex.Conjugate(entries[k]) * other.entries[k];
        }

        return new(sum, Math.Max(sum.Magnitude, ((Estimate)Size * other.Size).Size));
    }

    /// <summary>The eigenvalues of (this + this†)/2, ascending, and orthonormal eigenvectors as columns. The entries must be finite.</summary>
    public (double[] Values, NumericMatrix Vectors) DiagonaliseHermitianPart()
    {
        // MathNet returns NaN for some matrices of rank one, and overflows on large ones: so scale, and shift by the identity.
        double scale = Largest.Real is > 0 and var largest ? largest : 1, shift = Rows + 0.375;
        var hermitian =
            new NumericMatrix(Rows, Rows, Size, (r, c) => ((this[r, c] + Complex.Conjugate(this[c, r])) / 2 / scale) + (r == c ? shift : 0));
        var (vectors, values) = (Identity(Rows), new Complex[Rows]);
        ManagedLinearAlgebraProvider.Instance.EigenDecomp(true, Rows, hermitian.entries, vectors.entries, values, new Complex[Rows * Rows]);
        return (Array.ConvertAll(values, x => (x.Real - shift) * scale), vectors);
    }

    private static void AddMultiple(Span<Complex> sum, Complex factor, ReadOnlySpan<Complex> terms)
    {
        for (int k = 0; factor != 0 && k < sum.Length; k++)
        {
            sum[k] += factor * terms[k];
        }
    }
}
