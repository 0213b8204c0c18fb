using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Matrices;

/// <summary>Exact linear systems. With parameters an answer is generic: it holds wherever its denominators do not vanish.</summary>
internal static class LinearAlgebra
{
    // Rounding the rows by ε leaves a squared length near ε² where the exact rows leave none.
    private const double RoundingResidue = 1e-5;

    /// <summary>A basis of the solutions of a·x = 0, in the form of <see cref="SolutionSpace.Basis"/>.</summary>
    public static IReadOnlyList<Scalar[]> NullSpace(Matrix a) => new SolutionSpace(a.Columns).Where(a.AllRows()).Basis;

    public static Scalar SquaredNorm(IEnumerable<Scalar> vector) => Scalar.Dot(vector.Select(x => (x.Conjugate(), x)));

    /// <summary>Notes the poles of the inverse as conditions, since a later product may cancel them.</summary>
    public static Matrix Inverse(Matrix a)
    {
        var span = LinearSpan.Of(a.Rows == a.Columns ? a.AllRows() : []);
        var inverse = Matrix.FromRows([.. Matrix.Identity(a.Columns).AllRows()
            .Select(row => span.Express(row) ?? throw TsirelsonException.BadInput($"this {a.Shape} matrix has no inverse"))]);
        Domain.RequireFinite(inverse.Entries);
        return inverse;
    }

    /// <summary>Extends orthonormal rows to a unitary, by Gram–Schmidt on e₁, e₂, ….</summary>
    /// <param name="rows">The first rows of the result.</param>
    /// <param name="approximate">Whether the rows are rounded, so that they need only be independent.</param>
    public static Matrix Complete(Matrix rows, bool approximate = false)
    {
        if (rows.Rows > rows.Columns)
        {
            throw TsirelsonException.Refuted($"complete needs orthonormal rows, and {rows.Rows} rows of length {rows.Columns} cannot be");
        }

        Matrix adjoint = rows.Adjoint(), gram = rows * adjoint;
        if (!approximate)
        {
            RequireIdentity(gram);
        }

        // The projector on what the rows leave out: its k-th row is what is left of e_k.
        Matrix rest = Matrix.Identity(rows.Columns) - (adjoint * (approximate ? Inverse(gram) * rows : rows));
        List<Scalar[]> all = [.. rows.AllRows()];
        foreach (var (norm, direction) in Squares(rest, approximate ? RoundingResidue : 0).Take(rows.Columns - rows.Rows))
        {
            Scalar length = Scalar.SqrtOfNonnegative(norm);
            all.Add((length * Matrix.FromRows(direction)).Row(0));
        }

        return Matrix.FromRows([.. all]);
    }

    /// <summary>A positive semidefinite matrix as Σ weight · row†·row, by Cholesky's elimination without its square roots.</summary>
    /// <param name="positive">The matrix.</param>
    /// <param name="negligible">A constant weight below this counts as 0.</param>
    private static IEnumerable<(Scalar Weight, Scalar[] Row)> Squares(Matrix positive, double negligible)
    {
        for (int k = 0; k < positive.Rows; k++)
        {
            Scalar weight = positive[k, k].Reduced();
            if (weight.IsZero || (negligible > 0 && weight.IsConstant && weight.ToComplex().Magnitude < negligible))
            {
                continue;
            }

            Domain.RequireNonzero(weight);
            Scalar inverse = weight.Inverse();
            Scalar[] row = Matrix.FromRows(positive.Row(k)).Map(x => (x * inverse).Reduced()).Row(0);
            yield return (weight, row);
            positive = LessOuterProduct(positive, positive.Column(k), row);
        }
    }

    /// <summary>matrix − column·row. Entries that come from the same three scalars are worked out once.</summary>
    private static Matrix LessOuterProduct(Matrix matrix, Scalar[] column, Scalar[] row)
    {
        var forms = new FormCache();
        int[] left = Array.ConvertAll(column, forms.Number), right = Array.ConvertAll(row, forms.Number);
        var differences = new Dictionary<long, int>();
        return new(matrix.Rows, matrix.Columns, (r, c) =>
        {
            if (column[r].IsPlainlyZero || row[c].IsPlainlyZero)
            {
                return matrix[r, c];
            }

            Work.Spend(2 * DotCache.TermSteps);
            int product = forms.Times(left[r], right[c]);
            long key = DotCache.Term(forms.Number(matrix[r, c]), product);
            if (!differences.TryGetValue(key, out int difference))
            {
                differences[key] = difference = forms.Number((matrix[r, c] - forms[product]).Reduced());
            }

            return forms[difference];
        });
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
