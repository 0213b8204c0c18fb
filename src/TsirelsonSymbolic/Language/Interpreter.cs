using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Numerics;
using TsirelsonSymbolic.Operators;

namespace TsirelsonSymbolic.Language;

/// <summary>
/// Turns a file's statements into a <see cref="Bell.Problem"/>. <c>report</c> and <c>assert</c> may speak of the whole file,
/// so they wait until the rest is read.
/// </summary>
internal sealed class Interpreter
{
    private readonly double? tolerance;
    private readonly List<(AssertStatement Assert, Scope Scope)> assertions = [];

    /// <param name="file">The statements.</param>
    /// <param name="settings">What <c>--set</c> gives.</param>
    /// <param name="tolerance">Not null if the file's numbers may be rounded.</param>
    public Interpreter(IReadOnlyList<Statement> file, IReadOnlyDictionary<string, Expression> settings, double? tolerance = null)
    {
        this.tolerance = tolerance;
        Evaluator = new() { IsApproximate = tolerance is not null, Results = new PendingResults(IsRecipe(file)) };
        var preamble = new Preamble(Evaluator, Problem.Domain, settings);
        var builder = new ProblemBuilder(Problem, Evaluator);
        List<(ReportStatement Report, Scope Scope)> reports = [];
        foreach (Statement statement in file)
        {
            Problem.Here = statement.Position;
            Scope scope = Evaluator.Definitions.Here;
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
                Evaluator.ForEach(statement, scope, inner => builder.Add(statement, inner));
            }
        }

        Preamble.RequireInhabited(Problem.Domain, file);
        Problem.TakenNames = [.. Names];
        foreach (string weight in settings.Keys.Where(PositiveWeights.MayName).Except(Problem.TakenNames))
        {
            Problem.FreeWeights[weight] = Evaluator.Evaluate(settings[weight], Evaluator.Definitions.Here).ToReal(weight);
        }

        foreach (var (report, scope) in reports)
        {
            Problem.Here = report.Position;
            Evaluator.Guard(report.Position, scope, () => Report(report.Value, scope));
        }
    }

    public Problem Problem { get; } = new();

    /// <summary>It knows all the file's definitions.</summary>
    public Evaluator Evaluator { get; }

    /// <summary>The user's own names, which a result's abbreviations should avoid.</summary>
    public IEnumerable<string> Names => Evaluator.Definitions.ValueNames;

    public static bool IsRecipe(IReadOnlyList<Statement> file) =>
        file.Any(statement => statement is MeasureStatement or MixStatement or TargetStatement);

    /// <summary>
    /// Proves each assertion in turn, and gives the derivation. That is made only when it is first needed, so a false identity fails early.
    /// </summary>
    public Derivation ProveAssertions(Func<Derivation> derive)
    {
        var derivation = new Lazy<Derivation>(() => derive() with { HasAssertions = assertions.Count > 0 });
        Evaluator.Results = new DerivedResults(Problem, derivation, isApproximate: tolerance is not null);
        foreach (var (assert, scope) in assertions)
        {
            Assertions.Prove(assert, Evaluator, scope, tolerance);
        }

        return derivation.Value;
    }

    private void Report(Expression report, Scope scope)
    {
        Operator With(Operator s)
        {
            Evaluator.Results = new PendingResults(Problem.IsRecipe, s);
            return Evaluator.Evaluate(report, scope).ToOperator("a report");
        }

        if (Problem is not { Scenario.Families.Count: > 0, Squares.Count: > 0, IsRecipe: false })
        {
            // An anticommutator of free observables satisfies no polynomial, so it stands for S without running a recipe.
            var formal = new Problem();
            OperatorFamily x = formal.Observables("S", "S", (1, 2));
            formal.Square(x[1] + x[2]);
            formal.Report(With(formal.S));
            var (bound, scale) = formal.Reported!.Value;
            Problem.Report(bound, scale);
        }
        else if (tolerance is { } allowed)
        {
            Operator s = Work.Apart(() => new Certificate(Problem.Scenario, Problem.Squares, null, null).S);
            ApproximateDeriver.Report(Problem, With(s), s, new(allowed));
        }
        else
        {
            // The report may spell I out in the declared operators, so it needs the real S.
            Problem.Report(With(Work.Apart(() => Problem.S)));
        }
    }
}
