using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;

namespace TsirelsonSymbolic.Language;

/// <summary>Carries out each statement that adds to a <see cref="Problem"/>, by calling the method of its name.</summary>
internal sealed class ProblemBuilder(Problem problem, Evaluator evaluator)
{
    private readonly Dictionary<string, List<OperatorFamily>> families = [];

    /// <summary>One turn of the statement's loops.</summary>
    public void Add(Statement statement, Scope scope)
    {
        if (problem.Measurements.Count + problem.Targets.Count + problem.Squares.Count >= Limits.Inputs)
        {
            throw Limits.Exceeded("the number of measurements or squares", Limits.Inputs);
        }

        Value Of(Expression expression) => evaluator.Evaluate(expression, scope);
        switch (statement)
        {
            case MeasureStatement { Weights: { } weights } measure:
                problem.Measure(Basis(Of(measure.Value)), Weights(Of(weights)));
                break;
            case MeasureStatement measure:
                problem.Measure(Observables(Of(measure.Value)));
                break;
            case MixStatement mix:
                problem.Mix(Of(mix.Value).ToMatrix("U"));
                break;
            case MergeStatement { Merge: false }:
                problem.MergeOff();
                break;
            case TargetStatement target:
                problem.Target(Of(target.Value).ToMatrix("a target"));
                break;
            case DeclarationStatement declaration:
                Declare(declaration, Of);
                break;
            case SquareStatement square:
                Operator squared = Of(square.Value).ToOperator("what is squared");
                problem.Square(squared, square.Weight is null ? null : Of(square.Weight).ToScalar("a weight"));
                break;
            case StrategyStatement strategy:
                Strategy(strategy, Of);
                break;
            case StateStatement state:
                problem.State(Of(state.Value).ToKet("the state"));
                break;
            case MaximizeStatement maximize:
                problem.Maximize(Of(maximize.Value).ToOperator("what is maximised"));
                break;
        }
    }

    /// <summary>Kets as columns, or projectors.</summary>
    private static Matrix[] Basis(Value basis) => basis.AsMatrix is { } kets
        ? [.. kets.AllRows().Select(row => Matrix.Ket(row))]
        : [.. basis.ToItems("a basis").Select(item => item.ToMatrixOrColumn("each item of a basis"))];

    /// <summary>A plain list is the one row of M.</summary>
    private static Matrix Weights(Value weights) => weights.AsKet is { } row ? Matrix.FromRows(row) : weights.ToMatrix("the weights");

    private static Matrix[] Observables(Value value) => value switch
    {
        { AsMatrix: { } one } => [one],
        { Items: { } several } when several.All(item => item.AsMatrix is not null) => [.. several.Select(item => item.AsMatrix!)],
        _ => throw TsirelsonException.BadInput($"measure takes a matrix, a list of matrices, or a basis with weights, not {value.Kind}"),
    };

    private void Declare(DeclarationStatement declaration, Func<Expression, Value> of)
    {
        (int, int) Ends(IndexRange range) => (of(range.Low).ToInteger("the start of a range"), of(range.High).ToInteger("the end of a range"));

        var (kind, name, _, detail, party, position) = declaration;
        (int, int)[] ranges = [.. declaration.Ranges.Select(Ends)];
        InputAlgebra algebra = kind switch
        {
            DeclarationKind.Observable => InputAlgebra.Observable(),
            DeclarationKind.Unitary => InputAlgebra.Unitary(of(detail!).ToInteger("the order")),
            DeclarationKind.Operator => InputAlgebra.Normal(of(detail!).ToKet("the spectrum")),
            _ => InputAlgebra.Projectors(of(detail!).ToInteger("the number of outcomes")),
        };
        if (!families.TryGetValue(name, out List<OperatorFamily>? namesakes))
        {
            families[name] = namesakes = [];
            evaluator.Definitions.Define(name, new FamilyValue(namesakes), position);
        }

        namesakes.Add(TsirelsonException.At(position, () => problem.Scenario.Declare(name, ranges, algebra, party)));
    }

    private void Strategy(StrategyStatement strategy, Func<Expression, Value> of)
    {
        var named = of(strategy.Family) as FamilyValue
            ?? throw TsirelsonException.BadInput($"a strategy gives matrices to declared operators, and {strategy.Family.Name} is none");
        int[] indices = [.. strategy.Indices.Select(index => of(index).ToInteger("an index"))];
        OperatorFamily family = named.Covering(indices);
        bool isWholeMeasurement = family.Algebra.Kind == InputKind.Projectors && indices.Length == family.Ranges.Count;
        if (!isWholeMeasurement)
        {
            problem.Strategy(family[indices], of(strategy.Value).ToMatrix("an operator's strategy"));
            return;
        }

        int count = family.Algebra.Outcomes;
        Operator[] outcomes = [.. Enumerable.Range(1, count).Select(a => family[[.. indices, a]])];
        Matrix[] basis = Basis(of(strategy.Value));
        if (basis.Length != count)
        {
            throw TsirelsonException.BadInput(
                $"{family.Name} has {count} outcomes, so it takes a list of {count} kets or projectors, not {basis.Length}");
        }

        foreach (var (outcome, item) in outcomes.Zip(basis))
        {
            problem.Strategy(outcome, item.Columns == 1 ? BuiltIns.Projector(item.Entries, evaluator.IsApproximate) : item);
        }
    }
}
