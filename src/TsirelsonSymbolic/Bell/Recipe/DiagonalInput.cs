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
    public static DiagonalInput Of(Measurement measurement)
    {
        IReadOnlyList<Matrix> matrices = measurement.Matrices;
        var (_, weights, at) = measurement;
        if (weights is null)
        {
            foreach (var (k, x) in matrices.Index())
            {
                string name = matrices.Count == 1 ? "this operator" : $"operator {k + 1}";
                Claims.RequireZero(
                    Matrix.Commutator(x, x.Adjoint()), $"{name} is not normal, so it is no measurement", "its commutator with its adjoint", at);
                foreach (int j in Enumerable.Range(0, k))
                {
                    Claims.RequireZero(Matrix.Commutator(matrices[j], x),
                        $"operators {j + 1} and {k + 1} do not commute, so each needs its own measure line", "their commutator", at);
                }
            }

            return Of(matrices);
        }

        if (matrices[0].Columns == 1)
        {
            matrices = ProjectiveMeasurement.OfKets(matrices, at);
        }
        else
        {
            ProjectiveMeasurement.Require(matrices, a => $"entry {a + 1} of the basis", _ => at);
        }

        Scalar[][] rows = [.. Enumerable.Range(0, weights.Rows).Select(weights.Row)];
        return new(Matrix.Combinations(rows, matrices), rows, matrices, IsOrdered: true);
    }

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

        return new(commutingNormal, [.. commutingNormal.Select((_, j) => spaces.Select(s => s.Eigenvalues[j]).ToArray())],
            [.. spaces.Select(s => s.Projector)], IsOrdered: false);
    }

    /// <summary>With each operator times its factor.</summary>
    public DiagonalInput Scaled(IReadOnlyList<Scalar> factors) => this with
    {
        Operators = [.. Operators.Select((x, j) => factors[j] * x)],
        Eigenvalues = [.. Eigenvalues.Select((row, j) => Array.ConvertAll(row, x => factors[j] * x))],
    };

    public DiagonalInput Reordered(int[] order) => this with
    {
        Eigenvalues = [.. Eigenvalues.Select(row => Array.ConvertAll(order, a => row[a]))],
        Projectors = Array.ConvertAll(order, a => Projectors[a]),
    };
}
