using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>What the recipe found on its way to the certificate.</summary>
/// <param name="Alice">Her N operators, in the order measured, times their weights; then a zero for each relation among dependent targets.</param>
/// <param name="Weights">The weights k that were solved for with <c>target</c>; otherwise null.</param>
/// <param name="Mix">U.</param>
/// <param name="Bob">His N operators U⁻¹Aᵀ.</param>
/// <param name="BobInputs">The input of each of his operators; null for one that vanishes.</param>
/// <param name="Gamma">For each of his operators, its eigenvalue at each outcome of its input.</param>
/// <param name="Conditions">What solving for the weights had to assume.</param>
internal sealed record RecipeRecord(
    IReadOnlyList<Matrix> Alice,
    IReadOnlyList<Scalar>? Weights,
    Matrix Mix,
    IReadOnlyList<Matrix> Bob,
    IReadOnlyList<Input?> BobInputs,
    IReadOnlyList<IReadOnlyList<Scalar>> Gamma,
    IReadOnlyList<Condition> Conditions)
{
    /// <summary>ΓΠ: each of his operators in the symbols of its input.</summary>
    public IReadOnlyList<Operator> BobSymbols { get; init; } = [];
}

/// <summary>The recipe of Coccia, Padovan and Vallone, steps 1 to 7: from Alice's strategy and U to G = MΛ − UΓΠ.</summary>
internal static class Recipe
{
    public static Certificate CarryOut(Problem problem)
    {
        RequireComplete(problem);

        // Steps 1 to 3: Alice's projectors Λ, and her normal operators A = MΛ.
        DiagonalInput[] alice = [.. problem.Measurements.Select(m => TsirelsonException.At(m.Position, () => DiagonalInput.Of(m)))];
        SourcePosition? at = (problem.Mixing ?? problem.Targets[0]).Position;
        TargetSolution? solved = problem.Mixing is null
            ? TsirelsonException.At(at, () => TargetSolver.Solve(problem, [.. alice.SelectMany(x => x.Operators)]))
            : null;
        alice = solved is null ? alice : [.. alice.Select((x, k) => x.Scaled([.. solved.Weights.Skip(alice.Take(k).Sum(y => y.Operators.Count))]))];
        Matrix[] a = [.. alice.SelectMany(x => x.Operators)];

        // Step 4: Bob's operators B′ = U⁻¹Aᵀ, which must be normal.
        Matrix u = solved?.Mix ?? problem.Mixing!.Value;
        int bobAlone = u.Rows - a.Length;
        a = [.. a, .. Enumerable.Repeat(Scalar.Zero * a[0], bobAlone)];
        Matrix[] b = TsirelsonException.At(at, () => BobsOperators(a, u, at));

        // Steps 5 and 6: commuting operators share an input, whose joint eigenspaces give Γ and Π.
        int[] present = [.. Enumerable.Range(0, b.Length).Where(k => !b[k].IsZero)];
        if (present.Length == 0)
        {
            throw TsirelsonException.BadInput("all of Alice's operators are zero", problem.Measurements[0].Position);
        }

        int[][] groups = problem.Merges ? TsirelsonException.At(at, () => InputMerging.Group(present, b)) : [.. present.Select(k => new[] { k })];
        DiagonalInput[] bob = [.. groups.Select(g => TsirelsonException.At(at, () => DiagonalInput.Of([.. g.Select(k => b[k])])))];

        // Step 7: the same operators as symbols.
        var scenario = new Scenario();
        NaturalInput[] left = NaturalInput.Declare(scenario, "Alice", ("A", "P"), alice, problem.Domain);
        NaturalInput[] right = NaturalInput.Declare(scenario, "Bob", ("B", "Q"), bob, problem.Domain);
        var place = groups.SelectMany((g, y) => g.Select((k, j) => (k, At: (Input: right[y], Row: j)))).ToDictionary(p => p.k, p => p.At);
        Square[] g = [.. left.SelectMany(x => x.Symbols).Concat(Enumerable.Repeat((Operator)Scalar.Zero, bobAlone)).Select((symbol, j) => new Square(
            (symbol - Operator.Combination(present.Select(k => (u[j, k], place[k].Input.Symbols[place[k].Row])))).Simplified(), Scalar.One, at))];

        var strategy = new Strategy(scenario, left.Concat(right).ToDictionary(x => x.Input, x => x.Diagonal.Projectors), null);
        Input?[] inputs = [.. b.Select((_, k) => place.TryGetValue(k, out var p) ? p.Input.Input : null)];
        IReadOnlyList<Scalar>[] gamma = [.. b.Select((_, k) => place.TryGetValue(k, out var p) ? p.Input.Diagonal.Eigenvalues[p.Row] : [])];
        Operator[] symbols = [.. b.Select((_, k) => place.TryGetValue(k, out var p) ? p.Input.Symbols[p.Row] : 0)];
        return new(scenario, g, strategy, new(a, solved?.Weights, u, b, inputs, gamma, solved?.Conditions ?? []) { BobSymbols = symbols });
    }

    /// <summary>Refuses a recipe with a part missing, or mixed with the statements of a sum of squares.</summary>
    public static void RequireComplete(Problem problem)
    {
        SourcePosition? first = problem.Measurements.FirstOrDefault()?.Position ?? problem.Mixing?.Position
            ?? problem.Targets.FirstOrDefault()?.Position;
        var (fault, at) = problem switch
        {
            { Measurements: [] } => ("the recipe needs Alice's strategy: add a measure line for each of her inputs", first),
            { Mixing: null, Targets: [] } =>
                ("the recipe needs mix U, or a target line for each of Bob's observables", problem.Measurements[^1].Position),
            { Mixing: not null, Targets: [var target, ..] } => ("target stands in place of mix: give one or the other", target.Position),
            { Squares: [var square, ..] } => ("a file is a recipe (measure, mix) or a sum of squares (square), not both", square.Position),
            { Scenario.Families: [_, ..] } => ("a recipe finds its own operators: remove the declarations", first),
            { SharedState: { } state } => ("a recipe's state is the maximally entangled one: remove this line", state.Position),
            _ => (null, null),
        };
        if (fault is not null)
        {
            throw TsirelsonException.BadInput(fault, at);
        }

        RequireFittingMeasurements(problem);
        int count = problem.Measurements.Sum(m => m.Weights?.Rows ?? m.Matrices.Count);
        if (problem.Mixing is var (u, where) && (u.Rows != count || u.Columns != count))
        {
            throw TsirelsonException.BadInput($"Alice has {count} operators, so U must be {count}×{count}, not {u.Shape}", where);
        }
    }

    /// <summary>Refuses matrices and weights of the wrong shape.</summary>
    public static void RequireFittingMeasurements(Problem problem)
    {
        foreach (var (matrices, weights, position) in problem.Measurements)
        {
            int dimension = matrices.Count > 0
                ? problem.Measurements[0].Matrices[0].Rows
                : throw TsirelsonException.BadInput("there is nothing to measure", position);
            int columns = weights is not null && matrices[0].Columns == 1 ? 1 : dimension;
            if (matrices.FirstOrDefault(m => m.Rows != dimension || m.Columns != columns) is { } misfit)
            {
                throw TsirelsonException.BadInput(
                    $"Alice measures in dimension {dimension}, so this must be {dimension}×{columns}, not {misfit.Shape}", position);
            }

            if (weights is not null && weights.Columns != matrices.Count)
            {
                throw TsirelsonException.BadInput(
                    $"the weights are {weights.Shape}, but they need one column for each of the {matrices.Count} outcomes", position);
            }
        }
    }

    private static Matrix[] BobsOperators(Matrix[] alice, Matrix u, SourcePosition? at)
    {
        Matrix inverse = u.Adjoint();
        Claims.RequireZero((inverse * u) - Matrix.Identity(u.Rows), "U is not unitary", "U†U - 1", at);
        Matrix[] transposed = Array.ConvertAll(alice, x => x.Transpose());
        Matrix[] bob = [.. Matrix.Combinations([.. Enumerable.Range(0, u.Rows).Select(inverse.Row)], transposed)
            .Select(b => b.Map(x => x.IsZero ? Scalar.Zero : x.Reduced()))];
        foreach (var (k, x) in bob.Index().Where(x => !x.Item.IsHermitian))
        {
            Claims.RequireZero(Matrix.Commutator(x, x.Adjoint()), $"Bob's operator B′{k + 1} is not normal, so it is no measurement",
                $"[B′{k + 1}, B′{k + 1}†]", at);
        }

        return bob;
    }
}
