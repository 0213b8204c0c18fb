using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// The operators that the recipe can give Bob on each input: the functions of that input's targets that are also combinations
/// of Alice's transposed operators. For a qubit that is the target itself.
/// </summary>
internal static class TargetOperators
{
    /// <summary>For each input a basis of those operators, traceless, with the targets themselves first where they are among them.</summary>
    /// <param name="problem">It has targets.</param>
    /// <param name="alice">Her operators, transposed and traceless.</param>
    public static (int Input, Matrix Operator)[] Of(Problem problem, Matrix[] alice)
    {
        foreach (var (target, at) in problem.Targets)
        {
            if (target.Shape != alice[0].Shape)
            {
                throw TsirelsonException.BadInput(
                    $"Alice measures in dimension {alice[0].Rows}, so this target must be {alice[0].Shape}, not {target.Shape}", at);
            }

            Claims.RequireZero(Matrix.Commutator(target, target.Adjoint()), "this target is not normal, so it is no measurement",
                "its commutator with its adjoint", at);
            if (target.Traceless().IsZero)
            {
                throw TsirelsonException.BadInput("this target is a multiple of the identity, so it measures nothing", at);
            }
        }

        Matrix[] targets = [.. problem.Targets.Select(t => t.Value.Traceless())];
        int[] all = [.. Enumerable.Range(0, targets.Length)];
        int[][] inputs = problem.Merges ? InputMerging.Group(all, targets) : [.. all.Select(k => new[] { k })];
        return [.. inputs.SelectMany((input, y) =>
        {
            Matrix[] given = [.. input.Select(k => targets[k])], functions = Algebra(given),
                reachable = Intersection(problem.Merges ? functions : given, alice);
            return Algebra(reachable).Length == functions.Length
                ? reachable.Select(x => (y, x))
                : throw TargetSolver.NoWeights(
                    problem,
                    reachable.Length == 0
                        ? "this target is no combination of the transposes of Alice's operators"
                        : "no combination of the transposes of Alice's operators tells all the outcomes of this target apart",
                    at: problem.Targets[input[0]].Position);
        })];
    }

    /// <summary>A basis of the traceless polynomials in commuting traceless operators: one fewer than their joint eigenspaces.</summary>
    private static Matrix[] Algebra(Matrix[] generators)
    {
        var span = new LinearSpan();
        List<Matrix> basis = [.. generators.Where(x => span.Add(x.Entries) is null)];
        for (int k = 0; k < basis.Count && basis.Count < basis[0].Rows - 1; k++)
        {
            basis.AddRange([.. generators.Select(g => (g * basis[k]).Traceless()).Where(x => span.Add(x.Entries) is null)]);
        }

        return [.. basis];
    }

    /// <summary>A basis of the combinations of independent operators that lie in the span of the others.</summary>
    private static Matrix[] Intersection(Matrix[] independent, Matrix[] others)
    {
        var span = LinearSpan.Of(others.Select(x => x.Entries));
        return [.. independent.Select(x => span.Add(x.Entries) is { } coefficients
            ? Matrix.Combination(coefficients.Skip(others.Length).Select(c => -c).Zip(independent).Append((Scalar.One, x)))
            : null).OfType<Matrix>()];
    }
}
