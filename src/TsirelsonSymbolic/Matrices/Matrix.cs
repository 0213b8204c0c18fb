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

        Work.Spend(10.0 * rows * columns);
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

    private Matrix(int rows, Scalar[] entries) => (Rows, Columns, this.entries) = (rows, entries.Length / rows, entries);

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
    private int[][] Support =>
        field ??= [.. Enumerable.Range(0, Rows).Select(r => Enumerable.Range(0, Columns).Where(c => !this[r, c].IsPlainlyZero).ToArray())];

    /// <summary>An entry.</summary>
    public Scalar this[int row, int column] =>
        (uint)column < Columns ? entries[(row * Columns) + column] : throw new ArgumentOutOfRangeException(nameof(column));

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
        : Work.Bounded(() => Product(left, right));

    /// <summary>The transpose.</summary>
    public Matrix Transpose() => new(Columns, Rows, (r, c) => this[c, r]);

    /// <summary>The conjugate transpose.</summary>
    public Matrix Adjoint() => Transpose().Map(x => x.IsPlainlyZero ? x : x.Conjugate());

    /// <summary>The rows in closed form, in the syntax of <c>.bell</c> files.</summary>
    public override string ToString() => $"[{string.Join(", ", entries.Chunk(Columns).Select(row => $"[{string.Join(", ", row.AsEnumerable())}]"))}]";

    /// <summary>Σ coefficient · matrix, for at least one term.</summary>
    internal static Matrix Combination(IEnumerable<(Scalar Coefficient, Matrix Matrix)> terms)
    {
        var all = terms.ToArray();
        return Combinations([Array.ConvertAll(all, t => t.Coefficient)], Array.ConvertAll(all, t => t.Matrix))[0];
    }

    /// <summary>Σ coefficient · matrix for each row of coefficients. Places where all the matrices agree are summed once.</summary>
    internal static Matrix[] Combinations(IReadOnlyList<Scalar[]> coefficients, IReadOnlyList<Matrix> matrices)
    {
        Matrix shape = matrices.Aggregate(SameShape);
        int[] used = [.. Enumerable.Range(0, matrices.Count).Where(k => coefficients.Any(row => !row[k].IsPlainlyZero))];
        Work.Spend(10.0 * used.Length * shape.entries.Length);

        // Each place has the numbers of the matrices' entries there, and the first place with the same ones.
        var cache = new DotCache();
        int zero = cache.Number(Scalar.Zero);
        var firsts = new Dictionary<int[], int>(new FormCache.SameNumbers());
        var (first, numbers) = (new int[shape.entries.Length], new int[shape.entries.Length][]);
        for (int e = 0; e < first.Length; e++)
        {
            Cancellation.Check();
            int[] key = Array.ConvertAll(used, k => cache.Number(matrices[k].entries[e]));
            (first[e], numbers[e]) = firsts.TryAdd(key, e) ? (e, key) : (firsts[key], []);
        }

        var terms = new List<long>();
        return [.. coefficients.Select(Combine)];

        Matrix Combine(Scalar[] row)
        {
            int[] factors = Array.ConvertAll(used, k => cache.Number(row[k]));
            var sums = new Scalar[first.Length];
            for (int e = 0; e < sums.Length; e++)
            {
                sums[e] = first[e] < e ? sums[first[e]] : Dot(factors, numbers[e]);
            }

            return new(shape.Rows, sums);
        }

        Scalar Dot(int[] x, int[] y)
        {
            Cancellation.Check();
            for (int k = 0; k < x.Length; k++)
            {
                if (x[k] != zero && y[k] != zero)
                {
                    terms.Add(DotCache.Term(x[k], y[k]));
                }
            }

            return cache.Sum(terms);
        }
    }

    /// <summary>The matrix whose columns are these kets.</summary>
    internal static Matrix FromKets(IReadOnlyList<Matrix> kets) => new(kets[0].Rows, kets.Count, (r, c) => kets[c][r, 0]);

    internal static Matrix Commutator(Matrix a, Matrix b) => (a * b) - (b * a);

    /// <summary>Applies a function once to each distinct entry.</summary>
    internal Matrix Map(Func<Scalar, Scalar> function)
    {
        var (forms, images) = (new FormCache(), new List<Scalar>());
        return new(Rows, Columns, (r, c) =>
        {
            int number = forms.Number(this[r, c]);
            if (number == images.Count)
            {
                images.Add(function(this[r, c]));
            }

            return images[number];
        });
    }

    internal Scalar[] Row(int row) => entries[(row * Columns)..((row + 1) * Columns)];

    internal Scalar[] Column(int column) => [.. Enumerable.Range(0, Rows).Select(r => this[r, column])];

    internal IEnumerable<Scalar[]> AllRows() => Enumerable.Range(0, Rows).Select(Row);

    internal IEnumerable<Scalar[]> AllColumns() => Enumerable.Range(0, Columns).Select(Column);

    /// <summary>With each entry in lowest terms.</summary>
    internal Matrix Reduced() => Map(x => x.Reduced());

    /// <summary>With each entry in lowest terms, and plainly zero where it is zero.</summary>
    internal Matrix Simplified() => Map(x => x.IsZero ? Scalar.Zero : x.Reduced());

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

    /// <summary>Visits only the pairs of entries that are not plainly zero.</summary>
    private static Matrix Product(Matrix left, Matrix right)
    {
        Work.Expect(left.Support.Sum(row => row.Sum(k => (double)right.Support[k].Length)) * DotCache.TermSteps);
        Work.Spend(2.0 * left.Rows * right.Columns);
        var cache = new DotCache();
        var rightNumbers = new int[]?[right.Rows];
        var terms = new List<long>?[right.Columns];
        var entries = new Scalar[left.Rows * right.Columns];
        for (int r = 0; r < left.Rows; r++)
        {
            foreach (int k in left.Support[r].Where(k => right.Support[k].Length > 0))
            {
                int[] columns = right.Support[k];
                int[] numbers = rightNumbers[k] ??= Array.ConvertAll(columns, c => cache.Number(right[k, c]));
                int factor = cache.Number(left[r, k]);
                for (int j = 0; j < columns.Length; j++)
                {
                    (terms[columns[j]] ??= []).Add(DotCache.Term(factor, numbers[j]));
                }
            }

            Cancellation.Check();
            for (int c = 0; c < right.Columns; c++)
            {
                entries[(r * right.Columns) + c] = terms[c] is { Count: > 0 } sum ? cache.Sum(sum) : Scalar.Zero;
            }
        }

        return new(left.Rows, entries);
    }

    private static Matrix SameShape(Matrix left, Matrix right) => (left.Rows, left.Columns) == (right.Rows, right.Columns)
        ? left
        : throw TsirelsonException.BadInput($"cannot add a {left.Shape} matrix and a {right.Shape} matrix");
}
