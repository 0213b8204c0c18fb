using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// Both strategies given. With Aᵀ = R·B, the squares of K(A − R·B) are observable when R†K²R joins no two of Bob's inputs,
/// which is linear in the squared weights w = k². Multiples of the identity are left out throughout: they join nothing.
/// </summary>
internal static class TargetSolver
{
    public static TargetSolution Solve(Problem problem, IReadOnlyList<Matrix> alice)
    {
        Matrix[] a = [.. alice.Select(x => x.Transpose().Traceless())];
        var targets = new TargetOperators(problem, a);
        var all = new WeightEquations(a, targets.Reachable);
        if (all.Unreached is { } j)
        {
            throw NoWeights(problem, $"the transpose of Alice's operator {j + 1} is no combination of the targets and their powers");
        }

        if (all.AreIndependent)
        {
            // R is unique, so every solution is among these.
            var weights = new PositiveWeights(all.Solutions(), a.Length);
            return weights.Obstacle is { } reason
                ? throw NoWeights(problem, reason)
                : all.SolutionFor(weights.Choose(problem, why => NoWeights(problem, why)));
        }

        // The equations for dependent operators allow only one factor for each, so the choice of operators matters.
        List<WeightEquations> choices = [all];
        if (targets.AsGiven is { } given && new WeightEquations(a, given) is { Unreached: null } plain)
        {
            choices.Insert(problem.Merges ? 1 : 0, plain);
        }

        string? obstacle = null;
        foreach (WeightEquations equations in choices)
        {
            var weights = new PositiveWeights(equations.Solutions(), a.Length);
            if (weights.Obstacle is null)
            {
                return equations.SolutionFor(weights.Choose(problem, NoneFound));
            }

            obstacle ??= weights.Obstacle;
        }

        throw NoneFound(obstacle!);
    }

    /// <summary>The refusal, for a reason that has been proved.</summary>
    public static TsirelsonException NoWeights(Problem problem, string reason, SourcePosition? at = null)
    {
        string scope = problem.Domain.Parameters.Count > 0
            ? "\nThis holds for generic parameters. Special values may do better: try them with --set."
            : "";
        return TsirelsonException.Refuted($"no positive weights give Bob these targets: {reason}{scope}", at);
    }

    /// <summary>The refusal where another choice of R might have done better.</summary>
    public static TsirelsonException NoneFound(string reason) => TsirelsonException.Undecided(
        $"undecided: the targets or their powers are linearly dependent, and the search found no positive weights for them: {reason}");
}
