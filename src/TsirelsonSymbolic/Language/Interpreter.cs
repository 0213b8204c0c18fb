using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Numerics;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language;

/// <summary>
/// Turns a file's statements into a <see cref="Bell.Problem"/>. <c>report</c> and <c>assert</c> may speak of the whole file,
/// so they wait until the rest is read.
/// </summary>
internal sealed class Interpreter
{
    private readonly Evaluator evaluator;
    private readonly double? tolerance;
    private readonly List<(AssertStatement Assert, Scope Scope)> assertions = [];
    private readonly Dictionary<string, List<OperatorFamily>> families = [];

    /// <param name="file">The statements.</param>
    /// <param name="settings">What <c>--set</c> gives.</param>
    /// <param name="tolerance">Not null if the file's numbers may be rounded.</param>
    public Interpreter(IReadOnlyList<Statement> file, IReadOnlyDictionary<string, Expression> settings, double? tolerance = null)
    {
        this.tolerance = tolerance;
        evaluator = new() { IsApproximate = tolerance is not null, Results = new PendingResults(IsRecipe(file)) };
        var preamble = new Preamble(evaluator, Problem.Domain, settings);
        List<(ReportStatement Report, Scope Scope)> reports = [];
        foreach (Statement statement in file)
        {
            Problem.Here = statement.Position;
            Scope scope = evaluator.Definitions.Here;
            if (statement is AssertStatement assert)
            {
                assertions.Add((assert, scope));
            }
            else if (statement is ReportStatement report)
            {
                reports.Add((report, scope));
            }
            else if (!preamble.TryExecute(statement))
            {
                evaluator.ForEach(statement, scope, inner => Execute(statement, inner));
            }
        }

        Preamble.RequireInhabited(Problem.Domain, file);
        Problem.TakenNames = [.. Names];
        foreach (string weight in settings.Keys.Where(PositiveWeights.MayName).Except(Problem.TakenNames))
        {
            Problem.FreeWeights[weight] = evaluator.Evaluate(settings[weight], evaluator.Definitions.Here).ToReal(weight);
        }

        foreach (var (report, scope) in reports)
        {
            Problem.Here = report.Position;
            evaluator.ForEach(report, scope, _ => Report(report.Value, scope));
        }
    }

    public Problem Problem { get; } = new();

    /// <summary>It knows all the file's definitions.</summary>
    public Evaluator Evaluator => evaluator;

    /// <summary>The user's own names, which a result's abbreviations should avoid.</summary>
    public IEnumerable<string> Names => evaluator.Definitions.ValueNames;

    public static bool IsRecipe(IReadOnlyList<Statement> file) =>
        file.Any(statement => statement is MeasureStatement or MixStatement or TargetStatement);

    /// <summary>Proves each assertion in turn. The derivation is made only when one needs it, so a false identity fails early.</summary>
    public void ProveAssertions(Lazy<Derivation> derivation)
    {
        evaluator.Results = new DerivedResults(Problem, derivation, isApproximate: tolerance is not null);
        foreach (var (assert, scope) in assertions)
        {
            Assertions.Prove(assert, evaluator, scope, tolerance);
        }
    }

    private static Matrix[] Basis(Value basis) => basis.AsMatrix is { } kets
        ? [.. Enumerable.Range(0, kets.Rows).Select(r => Matrix.Ket(kets.Row(r)))]
        : [.. basis.ToItems("a basis").Select(item => item.AsKet is { } ket ? Matrix.Ket(ket) : item.ToMatrix("each item of a basis"))];

    private static Matrix[] Observables(Value value) => value switch
    {
        { AsMatrix: { } one } => [one],
        { Items: { } several } when several.All(item => item.AsMatrix is not null) => [.. several.Select(item => item.AsMatrix!)],
        _ => throw TsirelsonException.BadInput($"measure takes a matrix, a list of matrices, or a basis with weights, not {value.Kind}"),
    };

    private void Execute(Statement statement, Scope scope)
    {
        if (Problem.Measurements.Count + Problem.Targets.Count + Problem.Squares.Count >= Limits.Inputs)
        {
            throw Limits.Exceeded("the number of measurements or squares", Limits.Inputs);
        }

        Value Of(Expression expression) => evaluator.Evaluate(expression, scope);
        switch (statement)
        {
            case MeasureStatement { Weights: { } weights } measure:
                Problem.Measure(
                    Basis(Of(measure.Value)), Of(weights) is var m && m.AsKet is { } row ? Matrix.FromRows(row) : m.ToMatrix("the weights"));
                break;
            case MeasureStatement measure:
                Problem.Measure(Observables(Of(measure.Value)));
                break;
            case MixStatement mix:
                Problem.Mix(Of(mix.Value).ToMatrix("U"));
                break;
            case MergeStatement { Merge: false }:
                Problem.MergeOff();
                break;
            case TargetStatement target:
                Problem.Target(Of(target.Value).ToMatrix("a target"));
                break;
            case DeclarationStatement declaration:
                Declare(declaration, Of);
                break;
            case SquareStatement square:
                Problem.Square(Of(square.Value).ToOperator("what is squared"), square.Weight is null ? null : Of(square.Weight).ToScalar("a weight"));
                break;
            case StrategyStatement strategy:
                Strategy(strategy, Of);
                break;
            case StateStatement state:
                Problem.State(Of(state.Value).ToKet("the state"));
                break;
            case MaximizeStatement maximize:
                Problem.Maximize(Of(maximize.Value).ToOperator("what is maximised"));
                break;
        }
    }

    private void Declare(DeclarationStatement declaration, Func<Expression, Value> of)
    {
        var (kind, name, _, detail, party, position) = declaration;
        (int, int)[] ranges =
            [.. declaration.Ranges.Select(
                range => (of(range.Low).ToInteger("the start of a range"), of(range.High).ToInteger("the end of a range")))];
        InputAlgebra algebra = kind switch
        {
            DeclarationKind.Observable => InputAlgebra.Observable(),
            DeclarationKind.Unitary => InputAlgebra.Unitary(of(detail!).ToInteger("the order")),
            DeclarationKind.Operator => InputAlgebra.Normal(of(detail!).ToKet("the spectrum")),
            _ => InputAlgebra.Projectors(of(detail!).ToInteger("the number of outcomes")),
        };
        if (!families.TryGetValue(name, out List<OperatorFamily>? namesakes))
        {
            evaluator.Definitions.Define(name, new FamilyValue(families[name] = namesakes = []), position);
        }

        namesakes.Add(TsirelsonException.At(position, () => Problem.Scenario.Declare(name, ranges, algebra, party)));
    }

    private void Strategy(StrategyStatement strategy, Func<Expression, Value> of)
    {
        var named = of(strategy.Family) as FamilyValue
            ?? throw TsirelsonException.BadInput($"a strategy gives matrices to declared operators, and {strategy.Family.Name} is none");
        int[] indices = [.. strategy.Indices.Select(index => of(index).ToInteger("an index"))];
        OperatorFamily family = named.Covering(indices);
        if (family.Algebra.Kind != InputKind.Projectors || indices.Length != family.Ranges.Count)
        {
            Problem.Strategy(family[indices], of(strategy.Value).ToMatrix("an operator's strategy"));
            return;
        }

        Operator[] outcomes = [.. Enumerable.Range(1, family.Algebra.Outcomes).Select(a => family[[.. indices, a]])];
        Matrix[] basis = Basis(of(strategy.Value));
        if (basis.Length != outcomes.Length)
        {
            throw TsirelsonException.BadInput(
                $"{family.Name} has {outcomes.Length} outcomes, so it takes a list of {outcomes.Length} kets or projectors, not {basis.Length}");
        }

        foreach (var (outcome, item) in outcomes.Zip(basis))
        {
            Problem.Strategy(outcome, item.Columns == 1 ? BuiltIns.Projector(item.Entries, evaluator.IsApproximate) : item);
        }
    }

    private void Report(Expression report, Scope scope)
    {
        if (Problem is { Scenario.Families.Count: > 0, Squares.Count: > 0, IsRecipe: false })
        {
            // The report may spell I out in the declared operators.
            Operator s = Work.Apart(() => tolerance is null ? Problem.S : new Certificate(Problem.Scenario, Problem.Squares, null, null).S);
            evaluator.Results = new PendingResults(isRecipe: false, s);
            Action<Operator> take = tolerance is { } allowed ? x => ApproximateDeriver.Report(Problem, x, s, new(allowed)) : Problem.Report;
            take(evaluator.Evaluate(report, scope).ToOperator("a report"));
            return;
        }

        // An anticommutator of free observables satisfies no polynomial, so it stands for S without running a recipe.
        var formal = new Problem();
        OperatorFamily x = formal.Observables("S", "S", (1, 2));
        formal.Square(x[1] + x[2]);
        evaluator.Results = new PendingResults(Problem.IsRecipe, formal.S);
        formal.Report(evaluator.Evaluate(report, scope).ToOperator("a report"));
        Problem.Report(formal.Reported!.Value.Bound, formal.Reported.Value.Scale);
    }
}
