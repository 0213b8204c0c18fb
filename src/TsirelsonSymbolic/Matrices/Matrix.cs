using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Matrices;

/// <summary>An immutable matrix of exact scalars. A ket is a matrix of one column. Indices count from 0.</summary>
public sealed partial class Matrix
{
    private readonly Scalar[] entries;

    /// <summary>The matrix whose entry in row r and column c is <c>entry(r, c)</c>.</summary>
    public Matrix(int rows, int columns, Func<int, int, Scalar> entry)
    {
        if (rows < 1 || columns < 1)
        {
            throw TsirelsonException.BadInput("a matrix needs at least one row and one column");
        }

        if (Math.Max(rows, columns) > Limits.Dimension)
        {
            throw Limits.Exceeded("the dimension of a matrix", Limits.Dimension);
        }

        (Rows, Columns, entries) = (rows, columns, new Scalar[rows * columns]);
        for (int r = 0; r < rows; r++)
        {
            Cancellation.Check();
            for (int c = 0; c < columns; c++)
            {
                entries[(r * columns) + c] = entry(r, c);
            }
        }
    }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>Whether every entry is 0 on the whole domain.</summary>
    public bool IsZero => Array.TrueForAll(entries, x => x.IsZero);

    /// <summary>Row by row.</summary>
    internal IReadOnlyList<Scalar> Entries => entries;

    /// <summary>For messages: <c>2×3</c>.</summary>
    internal string Shape => $"{Rows}×{Columns}";

    internal bool IsHermitian => Rows == Columns && (this - Adjoint()).IsZero;

    // The columns where each row is not plainly zero: measurements are often sparse.
    private int[][] Support => field ??= [.. Enumerable.Range(0, Rows).Select(r => Enumerable.Range(0, Columns).Where(c => !this[r, c].IsPlainlyZero).ToArray())];

    /// <summary>An entry.</summary>
    public Scalar this[int row, int column] => (uint)column < Columns ? entries[(row * Columns) + column] : throw new ArgumentOutOfRangeException(nameof(column));

    /// <summary>The negative.</summary>
    public static Matrix operator -(Matrix value) => value.Map(x => -x);

    /// <summary>The sum.</summary>
    public static Matrix operator +(Matrix left, Matrix right) => new(SameShape(left, right).Rows, left.Columns, (r, c) => left[r, c] + right[r, c]);

    /// <summary>The difference.</summary>
    public static Matrix operator -(Matrix left, Matrix right) =>
        new(SameShape(left, right).Rows, left.Columns, (r, c) => right[r, c].IsPlainlyZero ? left[r, c] : left[r, c] - right[r, c]);

    /// <summary>A multiple.</summary>
    public static Matrix operator *(Scalar factor, Matrix matrix) => matrix.Map(x => factor * x);

    /// <summary>A multiple.</summary>
    public static Matrix operator *(Matrix matrix, Scalar factor) => factor * matrix;

    /// <summary>A multiple by the reciprocal.</summary>
    public static Matrix operator /(Matrix matrix, Scalar divisor) => divisor.Inverse() * matrix;

    /// <summary>The matrix product.</summary>
    public static Matrix operator *(Matrix left, Matrix right) => left.Columns != right.Rows
        ? throw TsirelsonException.BadInput($"cannot multiply a {left.Shape} matrix by a {right.Shape} matrix")
        : new(left.Rows, right.Columns, (r, c) => left.Support[r] is [int only]
            ? left[r, only] * right[only, c]
            : Scalar.Dot(left.Support[r].Select(k => (left[r, k], right[k, c]))));

    /// <summary>The transpose.</summary>
    public Matrix Transpose() => new(Columns, Rows, (r, c) => this[c, r]);

    /// <summary>The conjugate transpose.</summary>
    public Matrix Adjoint() => new(Columns, Rows, (r, c) => this[c, r].Conjugate());

    /// <summary>The rows in closed form, in the syntax of <c>.bell</c> files.</summary>
    public override string ToString() => $"[{string.Join(", ", entries.Chunk(Columns).Select(row => $"[{string.Join(", ", row.AsEnumerable())}]"))}]";

    /// <summary>Σ coefficient · matrix, for at least one term.</summary>
    internal static Matrix Combination(IEnumerable<(Scalar Coefficient, Matrix Matrix)> terms)
    {
        var all = terms.ToArray();
        Matrix shape = all.Select(t => t.Matrix).Aggregate(SameShape);
        all = Array.FindAll(all, t => !t.Coefficient.IsPlainlyZero);
        return new(shape.Rows, shape.Columns, (r, c) =>
            Array.TrueForAll(all, t => t.Matrix[r, c].IsPlainlyZero) ? Scalar.Zero : Scalar.Dot(all.Select(t => (t.Coefficient, t.Matrix[r, c]))));
    }

    internal static Matrix Commutator(Matrix a, Matrix b) => (a * b) - (b * a);

    internal Matrix Map(Func<Scalar, Scalar> function) => new(Rows, Columns, (r, c) => function(this[r, c]));

    internal Scalar[] Row(int row) => entries[(row * Columns)..((row + 1) * Columns)];

    internal Scalar[] Column(int column) => [.. Enumerable.Range(0, Rows).Select(r => this[r, column])];

    internal Scalar Trace() => Scalar.Sum(Enumerable.Range(0, Rows).Select(k => this[k, k]));

    /// <summary>tr(this · other), without forming the product. It is quickest with the sparser matrix first.</summary>
    internal Scalar TraceOfProduct(Matrix other) => Scalar.Dot(Support.SelectMany((columns, r) => columns.Select(c => (this[r, c], other[c, r]))));

    /// <summary>This less the multiple of the identity that leaves no trace.</summary>
    internal Matrix Traceless() => this - (Trace() / Rows * Identity(Rows));

    /// <summary>A power ≥ 0 of a square matrix.</summary>
    internal Matrix Pow(int exponent)
    {
        if (exponent < 2)
        {
            return exponent == 0 ? Identity(Rows) : this;
        }

        Matrix half = Pow(exponent / 2);
        return exponent % 2 == 0 ? half * half : half * half * this;
    }

    private static Matrix SameShape(Matrix left, Matrix right) => (left.Rows, left.Columns) == (right.Rows, right.Columns)
        ? left
        : throw TsirelsonException.BadInput($"cannot add a {left.Shape} matrix and a {right.Shape} matrix");
}
