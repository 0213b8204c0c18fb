using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;

namespace TsirelsonSymbolic.Numerics;

/// <summary>The user's <c>strategy</c> and <c>state</c>, where they fit the declarations only within the allowance.</summary>
internal static class ApproximateStrategy
{
    /// <summary>Null if the problem gives no strategy.</summary>
    public static Strategy? Of(Problem problem, Allowance allowance)
    {
        if (!GivenStrategy.IsGiven(problem))
        {
            return null;
        }

        IReadOnlyList<Matrix> ProjectorsOf(Input input) => Array.ConvertAll(
            input.Algebra.Kind == InputKind.Projectors
                ? FromProjectors(input, problem, allowance)
                : FromOperator(input, problem.StrategyMatrices[new(input, null)], allowance),
            allowance.Round);
        var projectors = problem.Scenario.Inputs.ToDictionary(input => input, ProjectorsOf);
        if (problem.SharedState is not var (amplitudes, position))
        {
            return new(problem.Scenario, projectors, null) { Tidy = allowance.Tidy };
        }

        NumericMatrix state = NumericMatrix.FromRows(amplitudes.Count, allowance.At.Of(amplitudes));
        allowance.Require(Math.Abs(state.Norm - 1), 1, "the state is not normalised", position);
        return new(problem.Scenario, projectors, allowance.Round(state.Normalised()).Entries) { Tidy = allowance.Tidy };
    }

    public static void RequireMeasurement(NumericMatrix[] projectors, string name, SourcePosition? at, Allowance allowance)
    {
        foreach (var (a, p) in projectors.Index())
        {
            allowance.Require((p.Adjoint() * p) - p, 1, $"outcome {a + 1} of {name} is not a projector", at);
        }

        allowance.Require(Rest(projectors), 1, $"the projectors of {name} do not sum to the identity", at);
    }

    private static NumericMatrix Rest(NumericMatrix[] projectors) =>
        projectors.Aggregate(NumericMatrix.Identity(projectors[0].Rows), (rest, p) => rest - p);

    private static NumericMatrix[] FromProjectors(Input input, Problem problem, Allowance allowance)
    {
        Given<Matrix>?[] given =
            [.. Enumerable.Range(0, input.Algebra.Outcomes).Select(a => problem.StrategyMatrices.GetValueOrDefault(new(input, a)))];
        NumericMatrix rest = Rest([.. given.OfType<Given<Matrix>>().Select(g => allowance.At.Of(g.Value))]);
        NumericMatrix[] projectors = Array.ConvertAll(given, g => g is null ? rest : allowance.At.Of(g.Value));
        RequireMeasurement(projectors, input.ToString(), Array.FindLast(given, g => g is not null)!.Position, allowance);
        return projectors;
    }

    /// <summary>Each eigenspace goes to the first outcome whose declared eigenvalue is nearest.</summary>
    private static NumericMatrix[] FromOperator(Input input, Given<Matrix> given, Allowance allowance)
    {
        NumericMatrix matrix = allowance.At.Of(given.Value);
        Estimate[] declared = allowance.At.Of(new Letter(input, 1));
        double scale = Math.Max(declared.Max(x => x.Magnitude), matrix.Largest.Real);
        allowance.Require(NumericMatrix.Commutator(matrix, matrix.Adjoint()), scale * scale, $"the matrix for {input} is not normal", given.Position);
        var (eigenvalues, spaces) = ApproximateSpectrum.Of([matrix], scale, allowance);
        int[] nearest = Array.ConvertAll(eigenvalues[0], z => Enumerable.Range(0, declared.Length).MinBy(a => (declared[a].Value - z).Magnitude));
        NumericMatrix[] projectors =
            [.. declared.Select((_, a) => NumericMatrix.Combination(Array.ConvertAll(nearest, b => (Estimate)(a == b ? 1 : 0)), spaces))];
        allowance.Require(NumericMatrix.Combination(declared, projectors) - matrix, scale,
            $"the matrix for {input} has an eigenvalue that its declaration does not allow", given.Position);
        return projectors;
    }
}
