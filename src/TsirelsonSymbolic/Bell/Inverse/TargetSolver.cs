using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>The weights k on Alice's operators and the unitary U that give Bob his targets.</summary>
internal sealed record TargetSolution(IReadOnlyList<Scalar> Weights, Matrix Mix, IReadOnlyList<Condition> Conditions);

internal static class TargetSolver
{
    public static TargetSolution Solve(Problem problem, IReadOnlyList<Matrix> alice) =>
        throw TsirelsonException.Undecided($"cannot solve for {problem.Targets.Count} targets and {alice.Count} operators");
}
