namespace TsirelsonSymbolic.Bell;

/// <summary>Whether the statements of a recipe are all there and fit each other, before any mathematics.</summary>
internal static class RecipeStatements
{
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
        RequireFittingTargets(problem);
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

    /// <summary>Refuses a target of another size than Alice's operators.</summary>
    private static void RequireFittingTargets(Problem problem)
    {
        int dimension = problem.Measurements[0].Matrices[0].Rows;
        if (problem.Targets.Find(t => t.Value.Rows != dimension || t.Value.Columns != dimension) is var (misfit, at))
        {
            throw TsirelsonException.BadInput(
                $"Alice measures in dimension {dimension}, so this target must be {dimension}×{dimension}, not {misfit.Shape}", at);
        }
    }
}
