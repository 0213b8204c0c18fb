using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>Checks the user's <c>strategy</c> and <c>state</c> against the declarations.</summary>
internal static class GivenStrategy
{
    /// <summary>Null if the problem gives no strategy.</summary>
    public static Strategy? Of(Problem problem)
    {
        if (!IsGiven(problem))
        {
            return null;
        }

        IReadOnlyList<Matrix> Measurement(Input input) => input.Algebra.Kind == InputKind.Projectors
            ? FromProjectors(input, problem)
            : FromOperator(input, problem.StrategyMatrices[new(input, null)]);
        var projectors = problem.Scenario.Inputs.ToDictionary(input => input, Measurement);
        if (problem.SharedState is var (amplitudes, position) && LinearAlgebra.SquaredNorm(amplitudes) is var norm && norm != 1)
        {
            throw TsirelsonException.Refuted($"the state is not normalised: its squared norm is {norm}{Claims.Remark([norm - 1])}", position);
        }

        return new(problem.Scenario, projectors, problem.SharedState?.Value);
    }

    /// <summary>Whether there is a strategy. It refuses one with a matrix missing, or with sizes that do not fit.</summary>
    public static bool IsGiven(Problem problem)
    {
        if (problem.StrategyMatrices.Count == 0)
        {
            return problem.SharedState is { } alone
                ? throw TsirelsonException.BadInput("a state needs a strategy: give each operator its matrix", alone.Position)
                : false;
        }

        int[] dimensions = Dimensions(problem);
        foreach (Input input in problem.Scenario.Inputs)
        {
            Symbol[] symbols = input.Algebra.Kind == InputKind.Projectors ? ProjectorsOf(input) : [new(input, null)];
            Symbol[] missing = Array.FindAll(symbols, s => !problem.StrategyMatrices.ContainsKey(s));
            if (missing.Length > 1 || missing.Length == symbols.Length)
            {
                throw TsirelsonException.BadInput(
                    $"the strategy has no matrix for {missing[0]}: give every operator one, or none", LastPosition(problem));
            }
        }

        if (problem.SharedState is var (amplitudes, position) && amplitudes.Count != dimensions.Aggregate(1.0, (a, b) => a * b))
        {
            throw TsirelsonException.BadInput(
                $"the state has {amplitudes.Count} amplitudes, but the strategy's matrices need {string.Join("×", dimensions)}", position);
        }

        if (problem.SharedState is null && dimensions.Distinct().Count() > 1)
        {
            throw TsirelsonException.BadInput(
                $"the parties' dimensions differ ({string.Join(", ", dimensions)}), so the strategy needs a state", LastPosition(problem));
        }

        return true;
    }

    private static Symbol[] ProjectorsOf(Input input) => [.. Enumerable.Range(0, input.Algebra.Outcomes).Select(a => new Symbol(input, a))];

    private static int[] Dimensions(Problem problem)
    {
        var dimensions = new int[problem.Scenario.Parties.Count];
        foreach (var (symbol, (matrix, position)) in problem.StrategyMatrices)
        {
            ref int dimension = ref dimensions[symbol.Input.Party.Index];
            dimension = dimension == 0 ? matrix.Rows : dimension;
            if (matrix.Rows != dimension || matrix.Columns != dimension)
            {
                throw TsirelsonException.BadInput(
                    $"{symbol} is {matrix.Shape}, but the matrices of {symbol.Input.Party.Name} must be {dimension}×{dimension}", position);
            }
        }

        return dimensions;
    }

    private static Matrix[] FromOperator(Input input, Given<Matrix> given)
    {
        var (matrix, position) = given;
        InputAlgebra algebra = input.Algebra;
        Claims.RequireNormal(matrix, $"the matrix for {input} is not normal", at: position);
        List<Matrix> powers = [Matrix.Identity(matrix.Rows)];
        while (powers.Count <= algebra.Dimension)
        {
            powers.Add(powers[^1] * matrix);
        }

        // The spectrum says what the top power is in the lower ones, which may be nothing.
        var lowered = algebra.Power(algebra.Dimension);
        Matrix defect = powers[^1] - Matrix.Combination([(Scalar.Zero, matrix), .. lowered.Select(t => (t.Coefficient, powers[t.Element]))]);
        Claims.RequireZero(defect, $"the matrix for {input} has an eigenvalue that its declaration does not allow",
            "the product of (matrix - eigenvalue)", position);

        // A repeated eigenvalue's first outcome takes its whole eigenspace.
        Matrix[] projectors = [.. algebra.Spectrum.Select(_ => Scalar.Zero * matrix)];
        foreach (var (k, eigenvalue) in algebra.Eigenvalues.Index())
        {
            int outcome = algebra.Dimension == algebra.Outcomes ? k : algebra.Spectrum.Index().First(s => s.Item == eigenvalue).Index;
            projectors[outcome] = Matrix.Combination(algebra.Lagrange[k].Coefficients.Zip(powers)).Reduced();
        }

        return projectors;
    }

    private static Matrix[] FromProjectors(Input input, Problem problem)
    {
        // Completeness supplies one projector that is left out.
        Symbol[] symbols = ProjectorsOf(input);
        Given<Matrix>[] given = [.. symbols.Where(problem.StrategyMatrices.ContainsKey).Select(s => problem.StrategyMatrices[s])];
        Matrix rest = given.Aggregate(Matrix.Identity(given[0].Value.Rows), (sum, g) => sum - g.Value);
        Matrix[] projectors = Array.ConvertAll(symbols, s => problem.StrategyMatrices.GetValueOrDefault(s)?.Value ?? rest);
        ProjectiveMeasurement.Require(
            projectors, a => symbols[a].ToString(), a => (problem.StrategyMatrices.GetValueOrDefault(symbols[a]) ?? given[^1]).Position);
        return projectors;
    }

    private static SourcePosition? LastPosition(Problem problem) => problem.StrategyMatrices.Values.Last().Position;
}
