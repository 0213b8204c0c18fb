using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// The recipe with <c>target</c> in place of <c>mix</c>: it solves for weights K on Alice's operators, and for U. Bob's operators
/// B′ = U†KAᵀ are functions of the targets, so the targets are diagonalised in their place, free of the square roots of K and U.
/// </summary>
internal static class InverseRecipe
{
    public static Certificate CarryOut(Problem problem, DiagonalInput[] alice)
    {
        SourcePosition? at = problem.Targets[0].Position;
        return TsirelsonException.At(at, () => CarryOut(problem, alice, at));
    }

    private static Certificate CarryOut(Problem problem, DiagonalInput[] alice, SourcePosition? at)
    {
        bool hasParameters = problem.Domain.Parameters.Count > 0;
        Matrix[] a = [.. alice.SelectMany(x => x.Operators)];
        TargetSolution solution = TargetSolver.Solve(problem, a);
        Matrix r = solution.R;

        // U comes from Gram–Schmidt on the columns of K·R and then on e₁, e₂, …: that is, on R with the inner product K².
        var basis = new WeightedBasis(r.AllColumns().Concat(Matrix.Identity(r.Rows).AllRows()), solution.SquaredWeights);
        if (hasParameters)
        {
            // With constant measurements R has full rank for all positive weights. With parameters it may lose it.
            Array.ForEach([.. basis.SquaredNorms.Take(r.Columns)], Domain.RequireNonzero);
        }

        Scalar[] k = [.. solution.SquaredWeights.Select(Scalar.SqrtOfNonnegative)];
        Scalar[] inverseNorms = [.. basis.SquaredNorms.Select(x => Scalar.SqrtOfNonnegative(x).Inverse())];
        var u = new Matrix(r.Rows, r.Rows, (j, l) => (k[j] * basis.Vectors[l][j] * inverseNorms[l]).Reduced());
        Scalar Mixed(int l, Scalar[] column) => (basis.Inner(basis.Vectors[l], column) * inverseNorms[l]).Reduced();

        // The solver left out the traces, so Aᵀ = R·B + shifts. Alice has no part in a relation among the targets.
        Scalar[] shifts = [.. a.Select(x => x.Trace() / x.Rows), .. Enumerable.Repeat(Scalar.Zero, r.Rows - a.Length)];
        var (groups, bob) = BobsInputs(solution.Bob, (l, c) => Mixed(l, r.Column(c)), [.. shifts.Select((_, l) => Mixed(l, shifts))]);
        Certificate certificate = Recipe.InSymbols(problem.Domain, Weighted(alice, k), u, groups, bob, at);
        return certificate with { Recipe = certificate.Recipe! with { Weights = k[..a.Length], Conditions = solution.Conditions } };
    }

    private static DiagonalInput[] Weighted(DiagonalInput[] alice, Scalar[] k)
    {
        var weighted = new DiagonalInput[alice.Length];
        for (int x = 0, first = 0; x < alice.Length; first += alice[x++].Operators.Count)
        {
            Scalar[] own = k[first..(first + alice[x].Operators.Count)];
            weighted[x] = alice[x].Combined([.. Matrix.Diagonal(own).AllRows()], [.. own.Select(_ => Scalar.Zero)]);
        }

        return weighted;
    }

    /// <summary>B′ = U†K(R·B + shifts), input by input. Its entries past R's columns are constants, and join the first input.</summary>
    /// <param name="targets">B, input by input.</param>
    /// <param name="entry">One of U†KR. It joins no two inputs, so only those within an input are worked out.</param>
    /// <param name="shifts">U†K·shifts.</param>
    private static (int[][] Groups, DiagonalInput[] Inputs) BobsInputs(Matrix[][] targets, Func<int, int, Scalar> entry, Scalar[] shifts)
    {
        int columns = targets.Sum(own => own.Length);
        int[] constants = [.. Enumerable.Range(columns, shifts.Length - columns).Where(k => !shifts[k].IsZero)];
        var (groups, inputs) = (new int[targets.Length][], new DiagonalInput[targets.Length]);
        for (int y = 0, first = 0; y < targets.Length; first += targets[y++].Length)
        {
            int[] own = [.. Enumerable.Range(first, targets[y].Length)];
            groups[y] = [.. own, .. y == 0 ? constants : []];
            Scalar[][] rows = Array.ConvertAll(groups[y], k => Array.ConvertAll(own, column => entry(k, column)));
            inputs[y] = DiagonalInput.Of(targets[y]).Combined(rows, Array.ConvertAll(groups[y], k => shifts[k]));
        }

        return (groups, inputs);
    }
}
