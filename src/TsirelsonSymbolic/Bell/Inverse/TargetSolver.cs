using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>The weights k on Alice's operators and the unitary U that give Bob his targets.</summary>
/// <param name="Weights">One for each of her N operators.</param>
/// <param name="Mix">It has a further row for each linear relation among the targets, where Alice's operator is zero.</param>
/// <param name="Conditions">What keeps the weights positive.</param>
internal sealed record TargetSolution(IReadOnlyList<Scalar> Weights, Matrix Mix, IReadOnlyList<Condition> Conditions);

/// <summary>
/// Both strategies given. With Aᵀ = R·B, the squares of K(A − R·B) are observable when R†K²R joins no two of Bob's inputs,
/// which is linear in the squared weights w = k². Multiples of the identity are left out throughout: they join nothing.
/// </summary>
internal static class TargetSolver
{
    public static TargetSolution Solve(Problem problem, IReadOnlyList<Matrix> alice)
    {
        Matrix[] a = [.. alice.Select(x => x.Transpose().Traceless())];
        (int Input, Matrix Operator)[] bob = TargetOperators.Of(problem, a);
        Matrix[] b = [.. bob.Select(x => x.Operator)];

        // Both parties' operators in a basis chosen among Bob's: Aᵀ = S·E and B = T·E.
        var span = new LinearSpan();
        int[] basis = [.. Enumerable.Range(0, b.Length).Where(k => span.Add(b[k].Entries) is null)];
        Matrix Coordinates(Matrix[] operators) => Matrix.FromRows([.. operators.Select((x, j) => span.Express(x.Entries) is { } all
            ? Array.ConvertAll(basis, k => all[k])
            : throw NoWeights(problem, $"the transpose of Alice's operator {j + 1} is no combination of the targets and their powers"))]);
        return basis.Length == b.Length
            ? ForIndependent(problem, Coordinates(a), [.. bob.Select(x => x.Input)])
            : ForDependent(problem, Coordinates(a), Coordinates(b));
    }

    /// <summary>The refusal, for a reason that has been proved.</summary>
    public static TsirelsonException NoWeights(Problem problem, string reason, bool generic = true, SourcePosition? at = null) =>
        TsirelsonException.Refuted(
        $"no positive weights give Bob these targets: {reason}"
        + (generic && problem.Domain.Parameters.Count > 0
            ? "\nThis holds for generic parameters. Special values may do better: try them with --set."
            : ""),
        at);

    private static TargetSolution ForIndependent(Problem problem, Matrix r, int[] inputs)
    {
        var crossings = Pairs(r.Columns).Where(p => inputs[p.K] != inputs[p.L]);
        SolutionSpace solutions = new SolutionSpace(r.Rows).WhereBothParts(crossings.Select(p => Products(r, p)));
        var (weights, conditions) = PositiveWeights.Among(solutions, r.Rows, problem, (reason, generic) => NoWeights(problem, reason, generic));
        return new([.. weights.Select(Scalar.SqrtOfNonnegative)], Unitary(r, weights), conditions);
    }

    /// <summary>
    /// Here R is not unique, but with B′ = γB the recipe asks just S†K²S = T†γ²T, which is linear in k² and γ² together.
    /// Then R is the solution of least norm, and what R†K²R lacks of γ² is made up by squares of the targets' relations.
    /// </summary>
    private static TargetSolution ForDependent(Problem problem, Matrix s, Matrix t)
    {
        SolutionSpace solutions = new SolutionSpace(s.Rows + t.Rows)
            .WhereBothParts(Pairs(s.Columns).Select(p => (Scalar[])[.. Products(s, p), .. Products(t, p).Select(x => -x)]));
        var (all, conditions) = PositiveWeights.Among(solutions, s.Rows, problem, (reason, _) => TsirelsonException.Undecided(
            $"undecided: the targets are linearly dependent, and the search found no positive weights for them: {reason}"));
        Scalar[] weights = all[..s.Rows];
        Matrix gamma = Matrix.Diagonal(all[s.Rows..]);
        Matrix leastNorm = LinearAlgebra.Solve(t.Adjoint() * gamma * t, t.Adjoint() * gamma)!, r = (s * leastNorm).Map(x => x.Reduced());
        var relations = LinearAlgebra.Squares(gamma - (gamma * t * leastNorm)).ToList();
        Matrix extended = Matrix.FromRows([.. Enumerable.Range(0, r.Rows).Select(r.Row), .. relations.Select(x => x.Row)]);
        return new([.. weights.Select(Scalar.SqrtOfNonnegative)], Unitary(extended, [.. weights, .. relations.Select(x => x.Weight)]), conditions);
    }

    /// <summary>
    /// Gram–Schmidt on the columns of K·R and then on e₁, e₂, …; the further columns make Bob's other operators vanish.
    /// It runs on R with the inner product K², so that square roots come only at the end.
    /// </summary>
    private static Matrix Unitary(Matrix r, Scalar[] weights)
    {
        Scalar Inner(Scalar[] x, Scalar[] y) => Scalar.Dot(x.Select((c, j) => (c.Conjugate() * weights[j], y[j]))).Reduced();
        var columns = new List<(Scalar[] Vector, Scalar Norm)>();
        IEnumerable<Scalar[]> candidates = Enumerable.Range(0, r.Columns).Select(r.Column)
            .Concat(Enumerable.Range(0, r.Rows).Select(Matrix.Identity(r.Rows).Row));
        foreach (Scalar[] candidate in candidates.TakeWhile(_ => columns.Count < r.Rows))
        {
            Scalar[] shares = [.. columns.Select(c => Inner(c.Vector, candidate) / c.Norm)];
            Scalar[] rest = [.. candidate.Select((x, j) => (x - Scalar.Dot(columns.Select((c, k) => (shares[k], c.Vector[j])))).Reduced())];
            if (!Array.TrueForAll(rest, x => x.IsZero))
            {
                columns.Add((rest, Inner(rest, rest)));
            }
        }

        Scalar[] above = [.. weights.Select(Scalar.SqrtOfNonnegative)], below = [.. columns.Select(c => Scalar.SqrtOfNonnegative(c.Norm).Inverse())];
        return new(r.Rows, r.Rows, (j, k) => (above[j] * columns[k].Vector[j] * below[k]).Reduced());
    }

    private static IEnumerable<(int K, int L)> Pairs(int count) =>
        Enumerable.Range(0, count).SelectMany(l => Enumerable.Range(0, l + 1).Select(k => (k, l)));

    /// <summary>The coefficients of the weights w in entry (K, L) of M†·diag(w)·M.</summary>
    private static Scalar[] Products(Matrix m, (int K, int L) entry) =>
        [.. Enumerable.Range(0, m.Rows).Select(j => m[j, entry.K].Conjugate() * m[j, entry.L])];
}
