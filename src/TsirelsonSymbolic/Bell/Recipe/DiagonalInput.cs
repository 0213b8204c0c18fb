using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>Commuting normal operators, with their common projectors: a block M^(x) of M, or Γ^(y) of Γ.</summary>
/// <param name="Operators">The matrices.</param>
/// <param name="Eigenvalues">For each operator, at each outcome.</param>
/// <param name="Projectors">One for each outcome.</param>
/// <param name="IsOrdered">Whether the user gave the order of the outcomes.</param>
internal sealed record DiagonalInput(
    IReadOnlyList<Matrix> Operators, IReadOnlyList<Scalar[]> Eigenvalues, IReadOnlyList<Matrix> Projectors, bool IsOrdered)
{
    public static DiagonalInput Of(Measurement measurement) => TsirelsonException.At(measurement.Position, () =>
        measurement.Weights is { } weights ? OfBasis(measurement.Matrices, weights) : OfOperators(measurement.Matrices));

    /// <summary>Notes, as conditions, that the outcomes must stay apart.</summary>
    public static DiagonalInput Of(IReadOnlyList<Matrix> commutingNormal)
    {
        IReadOnlyList<Eigenspace> spaces = Spectrum.Decompose(commutingNormal);
        foreach (var (k, space) in spaces.Index())
        {
            foreach (Eigenspace other in spaces.Take(k))
            {
                Genericity.RequireAnyNonzero(space.Eigenvalues.Zip(other.Eigenvalues, (x, y) => x - y));
            }
        }

        Scalar[][] eigenvalues = [.. commutingNormal.Select((_, j) => spaces.Select(s => s.Eigenvalues[j]).ToArray())];
        return new(commutingNormal, eigenvalues, [.. spaces.Select(s => s.Projector)], IsOrdered: false);
    }

    /// <summary>The same projectors under other operators: for each row, that combination of these, plus its shift times the identity.</summary>
    public DiagonalInput Combined(Scalar[][] rows, Scalar[] shifts)
    {
        var identity = Matrix.Identity(Operators[0].Rows);
        Matrix Operator(Scalar[] row, Scalar shift) => Matrix.Combination([(shift, identity), .. row.Zip(Operators)]).Simplified();
        Scalar[] Spectrum(Scalar[] row, Scalar shift) =>
            [.. Projectors.Select((_, a) => (shift + Scalar.Dot(row.Zip(Eigenvalues, (factor, values) => (factor, values[a])))).Reduced())];
        return this with { Operators = [.. rows.Zip(shifts, Operator)], Eigenvalues = [.. rows.Zip(shifts, Spectrum)] };
    }

    public DiagonalInput Reordered(int[] order) => this with
    {
        Eigenvalues = [.. Eigenvalues.Select(row => Array.ConvertAll(order, a => row[a]))],
        Projectors = Array.ConvertAll(order, a => Projectors[a]),
    };

    private static DiagonalInput OfOperators(IReadOnlyList<Matrix> operators)
    {
        foreach (var (k, x) in operators.Index())
        {
            string name = operators.Count == 1 ? "this operator" : $"operator {k + 1}";
            Claims.RequireNormal(x, $"{name} is not normal, so it is no measurement");
            for (int j = 0; j < k; j++)
            {
                string failure = $"operators {j + 1} and {k + 1} do not commute, so each needs its own measure line";
                Claims.RequireZero(Matrix.Commutator(operators[j], x), failure, "their commutator");
            }
        }

        return Of(operators);
    }

    private static DiagonalInput OfBasis(IReadOnlyList<Matrix> basis, Matrix weights)
    {
        if (basis[0].Columns == 1)
        {
            basis = ProjectiveMeasurement.OfKets(basis);
        }
        else
        {
            ProjectiveMeasurement.Require(basis, a => $"entry {a + 1} of the basis", _ => null);
        }

        Scalar[][] rows = [.. weights.AllRows()];
        return new(Matrix.Combinations(rows, basis), rows, basis, IsOrdered: true);
    }
}
