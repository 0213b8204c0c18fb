using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Matrices;

/// <summary>Exact linear systems. With parameters an answer is generic: it holds wherever its denominators do not vanish.</summary>
internal static class LinearAlgebra
{
    // Rounding the rows by ε leaves a squared length near ε² where the exact rows leave none.
    private const double RoundingResidue = 1e-5;

    /// <summary>A basis of the solutions of a·x = 0. Each has a 1 where the others have 0, and only zeros after it.</summary>
    public static IReadOnlyList<Scalar[]> NullSpace(Matrix a)
    {
        var span = new LinearSpan();
        var basis = new List<Scalar[]>();
        for (int c = 0; c < a.Columns; c++)
        {
            if (span.Add(a.Column(c)) is { } coefficients)
            {
                basis.Add([.. coefficients.Select(x => -x), Scalar.One, .. Enumerable.Repeat(Scalar.Zero, a.Columns - c - 1)]);
            }
        }

        return basis;
    }

    /// <summary>One solution of a·x = b; null if there is none.</summary>
    public static Matrix? Solve(Matrix a, Matrix b)
    {
        var span = new LinearSpan();
        for (int c = 0; c < a.Columns; c++)
        {
            span.Add(a.Column(c));
        }

        Scalar[]?[] columns = [.. Enumerable.Range(0, b.Columns).Select(c => span.Express(b.Column(c)))];
        return columns.Contains(null) ? null : new(a.Columns, b.Columns, (r, c) => columns[c]![r]);
    }

    public static Matrix Inverse(Matrix a) =>
        (a.Rows == a.Columns ? Solve(a, Matrix.Identity(a.Rows)) : null) ?? throw TsirelsonException.BadInput($"this {a.Shape} matrix has no inverse");

    /// <summary>Extends orthonormal rows to a unitary, by Gram–Schmidt on e₁, e₂, ….</summary>
    /// <param name="rows">The first rows of the result.</param>
    /// <param name="approximate">Whether the rows are rounded, so that they need only be independent.</param>
    public static Matrix Complete(Matrix rows, bool approximate = false)
    {
        Matrix adjoint = rows.Adjoint(), gram = rows * adjoint;
        if (rows.Rows > rows.Columns)
        {
            throw TsirelsonException.Refuted($"complete needs orthonormal rows, and {rows.Rows} rows of length {rows.Columns} cannot be");
        }

        if (!approximate)
        {
            RequireIdentity(gram);
        }

        // The projector on what the rows so far leave out: its k-th row is what is left of e_k.
        Matrix rest = Matrix.Identity(rows.Columns) - (adjoint * (approximate ? Inverse(gram) * rows : rows));
        List<Scalar[]> all = [.. Enumerable.Range(0, rows.Rows).Select(rows.Row)];
        for (int k = 0; k < rows.Columns && all.Count < rows.Columns; k++)
        {
            Scalar norm = rest[k, k].Reduced();
            if (norm.IsZero || (approximate && norm.IsConstant && norm.ToComplex().Magnitude < RoundingResidue))
            {
                continue;
            }

            Domain.RequireNonzero(norm);
            Scalar length = Scalar.SqrtOfNonnegative(norm), inverse = norm.Inverse();
            Scalar[] direction = [.. rest.Row(k).Select(x => (x * inverse).Reduced())];
            all.Add([.. direction.Select(x => x * length)]);
            rest = (rest - (Matrix.Ket(rest.Column(k)) * Matrix.FromRows(direction))).Map(x => x.Reduced());
        }

        return Matrix.FromRows([.. all]);
    }

    private static void RequireIdentity(Matrix gram)
    {
        for (int r = 0; r < gram.Rows; r++)
        {
            for (int c = r; c < gram.Rows; c++)
            {
                if (gram[r, c] != (r == c ? 1 : 0))
                {
                    throw TsirelsonException.Refuted("complete needs orthonormal rows, but "
                        + (r == c ? $"row {r + 1} has squared length {gram[r, c]}" : $"rows {r + 1} and {c + 1} have inner product {gram[r, c]}"));
                }
            }
        }
    }
}
