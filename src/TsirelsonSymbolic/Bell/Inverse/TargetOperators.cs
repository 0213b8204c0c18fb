using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// The operators that the recipe can give Bob on each input: the functions of that input's targets that are also combinations
/// of Alice's transposed operators. For a qubit that is the target itself.
/// </summary>
internal sealed class TargetOperators
{
    public const string NotNormal = "this target is not normal, so it is no measurement";
    public const string MeasuresNothing = "this target is a multiple of the identity, so it measures nothing";
    public const string Unresolved = "no combination of the transposes of Alice's operators tells all the outcomes of this target apart";

    /// <param name="problem">It has targets.</param>
    /// <param name="alice">Her operators, transposed and traceless.</param>
    public TargetOperators(Problem problem, Matrix[] alice)
    {
        Matrix[] targets = [.. problem.Targets.Select(Traceless)];
        int[][] inputs = InputMerging.Group([.. Enumerable.Range(0, targets.Length)], targets, problem.Merges);
        Matrix[][] given = Array.ConvertAll(inputs, input => Array.ConvertAll(input, k => targets[k]));
        Reachable = [.. given.Select((own, y) => ReachableFunctions(own, alice, problem, problem.Targets[inputs[y][0]].Position))];

        static bool AreSame(Matrix[] x, Matrix[] y) => x.Length == y.Length && x.Zip(y, (p, q) => (p - q).IsZero).All(same => same);
        AsGiven = given.Zip(Reachable, AreSame).Contains(false) && AreCombinations(targets, alice) ? given : null;
    }

    /// <summary>For each input a basis of those operators, traceless, with the targets themselves first where they are among them.</summary>
    public Matrix[][] Reachable { get; }

    /// <summary>For each input its targets alone, traceless. Null if one of them is not reachable, or if they are that basis.</summary>
    public Matrix[][]? AsGiven { get; }

    private static Matrix Traceless(Given<Matrix> target)
    {
        Claims.RequireNormal(target.Value, NotNormal, at: target.Position);
        return target.Value.Traceless() is { IsZero: false } traceless
            ? traceless
            : throw TsirelsonException.BadInput(MeasuresNothing, target.Position);
    }

    private static bool AreCombinations(Matrix[] targets, Matrix[] alice)
    {
        var span = LinearSpan.Of(alice.Select(x => x.Entries));
        return targets.All(x => span.Express(x.Entries) is not null);
    }

    private static Matrix[] ReachableFunctions(Matrix[] targets, Matrix[] alice, Problem problem, SourcePosition? at)
    {
        Matrix[] functions = Algebra(targets), reachable = Intersection(functions, alice);
        if (Algebra(reachable).Length == functions.Length)
        {
            return reachable;
        }

        string reason = reachable.Length == 0 ? "this target is no combination of the transposes of Alice's operators" : Unresolved;
        throw TargetSolver.NoWeights(problem, reason, at);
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
        var common = new List<Matrix>();
        foreach (Matrix x in independent)
        {
            // x is a combination of the others and of those before it, so x less the latter part lies in both spans.
            if (span.Add(x.Entries) is { } coefficients)
            {
                common.Add(Matrix.Combination([.. coefficients.Skip(others.Length).Select(c => -c).Zip(independent), (Scalar.One, x)]));
            }
        }

        return [.. common];
    }
}
