using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language.AnyDimension;

/// <summary>Reads a file with its integer parameters left symbolic, derives its inequality and proves its assertions for all their values.</summary>
internal sealed class IndexedInterpreter : IResults
{
    private readonly IndexedEvaluator evaluator;
    private readonly Dictionary<string, List<IndexedFamily>> families = [];

    public IndexedInterpreter() => evaluator = new(Space) { Results = new PendingResults(isRecipe: false) };

    public IndexedProblem Problem { get; } = new();

    /// <summary>Null for a file of assertions alone.</summary>
    public IndexedInequality? Inequality { get; private set; }

    /// <summary>The claims that were not proved. A later one may be the easier to refute, so none stops the run.</summary>
    public List<UnprovedException> Unproved { get; } = [];

    /// <summary>The user's own names, which a result's abbreviations should avoid.</summary>
    public IEnumerable<string> Names => evaluator.Definitions.ValueNames;

    private IndexSpace Space => Problem.Space;

    /// <exception cref="UnprovedException">The inequality rests on a claim that was not proved.</exception>
    public void Run(IReadOnlyList<Statement> file, IReadOnlyDictionary<string, Expression> settings)
    {
        var preamble = new Preamble(evaluator, Space.Domain, settings);
        var later = new List<(Statement Statement, Scope Scope)>();
        foreach (Statement statement in file)
        {
            Scope scope = evaluator.Definitions.Here;
            if (statement is AssertStatement or ReportStatement)
            {
                later.Add((statement, scope));
            }
            else if (statement is not (StrategyStatement or StateStatement) && !TryDefine(preamble, statement, scope, settings))
            {
                ForEach(statement, scope, inner => Execute(statement, inner));
            }
        }

        evaluator.Results = this;
        if (later.Find(s => s.Statement is ReportStatement) is (ReportStatement report, var where))
        {
            ForEach(report, where, _ => Inequality = Problem.Squares.Count > 0
                ? Problem.Derive(evaluator.ToSum(evaluator.Evaluate(report.Value, where), "a report"), report.Position)
                : throw TsirelsonException.BadInput("there is no S to report: add a square"));
        }
        else if (Problem.Squares.Count > 0)
        {
            Inequality = file.FirstOrDefault(s => s is StrategyStatement) is { } strategy
                ? throw TsirelsonException.Undecided(
                    "undecided: the constant in I depends on the strategy, which has no form for a symbolic dimension; add a report line",
                    strategy.Position)
                : Problem.Derive();
        }

        foreach (var (statement, scope) in later.Where(s => s.Statement is AssertStatement))
        {
            ForEach(statement, scope, inner => Prove((AssertStatement)statement, inner));
        }
    }

    /// <summary>An expression at the end of the file that was run, rewritten.</summary>
    public IndexedSum Evaluate(Expression expression) =>
        new SumRewriter(Space, Space.Facts).Normalise(evaluator.ToSum(evaluator.Evaluate(expression, evaluator.Definitions.Here), "what is shown"));

    Value? IResults.Find(string name) => name switch
    {
        "S" when Problem.Squares.Count > 0 => new SumValue(Problem.S),
        "bell" when Inequality is not null => new SumValue(Inequality.Bell),
        "quantumBound" when Inequality is not null => new SumValue(Inequality.Bound),
        "localBound" or "visibility" => throw TsirelsonException.Undecided($"undecided: {name} is derived for one dimension at a time"),
        _ => null,
    };

    Func<IReadOnlyList<Value>, Value>? IResults.FindFunction(string name) => null;

    private void ForEach(Statement statement, Scope scope, Action<Scope> work) =>
        evaluator.Guard(statement.Position, scope, () => evaluator.Inside(statement.Loops, scope, work));

    /// <summary>A value that has no symbolic form, such as a matrix for the strategy, is refused only if something uses it.</summary>
    private bool TryDefine(Preamble preamble, Statement statement, Scope scope, IReadOnlyDictionary<string, Expression> settings)
    {
        try
        {
            return preamble.TryExecute(statement);
        }
        catch (TsirelsonException) when (statement is LetStatement let)
        {
            evaluator.Definitions.Define(let.Name, () => evaluator.Evaluate(settings.GetValueOrDefault(let.Name, let.Value), scope), let.Position);
            return true;
        }
    }

    private void Execute(Statement statement, Scope scope)
    {
        switch (statement)
        {
            case DeclarationStatement declaration:
                Declare(declaration, scope);
                break;
            case SquareStatement square:
                IndexedSum p = evaluator.ToSum(evaluator.Evaluate(square.Value, scope), "what is squared");
                IndexedSum weight =
                    evaluator.ToSum(square.Weight is null ? Scalar.One : evaluator.Lowered(evaluator.Evaluate(square.Weight, scope)), "a weight");
                if (new PointwiseTest(Space, evaluator.Context).PossiblyNegative(weight) is { Terms.IsEmpty: false } negative)
                {
                    Unproved.Add(new("this weight is nonnegative", negative, evaluator.Loops, square.Weight!.Position));
                }

                Problem.Squares.Add(new(new SumRewriter(Space, evaluator.Context).Normalise(p), weight, evaluator.Loops, square.Position));
                break;
            case MaximizeStatement:
                throw TsirelsonException.Undecided("undecided: a local bound is derived for one dimension at a time");
        }
    }

    private void Declare(DeclarationStatement declaration, Scope scope)
    {
        Affine Whole(Expression expression, string role) => evaluator.ToAffine(evaluator.Evaluate(expression, scope), role);
        (Affine Low, Affine High)[] ranges =
            [.. declaration.Ranges.Select(r => (Whole(r.Low, "the start of a range"), Whole(r.High, "the end of a range")))];
        InputAlgebra? algebra = declaration.Kind == DeclarationKind.Operator
            ? InputAlgebra.Normal(evaluator.Evaluate(declaration.Detail!, scope).ToKet("the spectrum"))
            : null;
        var (kind, outcomes) = declaration.Kind switch
        {
            DeclarationKind.Observable => (InputKind.Observable, 2),
            DeclarationKind.Unitary => (InputKind.Unitary, Whole(declaration.Detail!, "the order")),
            DeclarationKind.Operator => (InputKind.Normal, algebra!.Outcomes),
            _ => (InputKind.Projectors, Whole(declaration.Detail!, "the number of outcomes")),
        };
        if (!families.TryGetValue(declaration.Name, out List<IndexedFamily>? namesakes))
        {
            evaluator.Definitions.Define(declaration.Name, new IndexedFamilyValue(families[declaration.Name] = namesakes = []), declaration.Position);
        }

        IndexRegion facts = Space.Facts;
        bool Apart(IndexedFamily other) =>
            other.Ranges.Zip(ranges).Any(r => facts.Implies(r.First.Low - r.Second.High - 1) || facts.Implies(r.Second.Low - r.First.High - 1));
        if (!facts.Implies(outcomes - 1) || !ranges.All(r => facts.Implies(r.High - r.Low)) || !namesakes.TrueForAll(Apart))
        {
            throw TsirelsonException.Undecided(
                $"undecided: cannot prove that {declaration.Name} always has inputs and outcomes, apart from those of its namesakes",
                declaration.Position);
        }

        int party = Problem.Families.Find(f => f.PartyName == declaration.Party)?.Party ?? Problem.Families.DistinctBy(f => f.Party).Count();
        namesakes.Add(new(declaration.Name, declaration.Party, party, kind, ranges, outcomes, algebra));
        Problem.Families.Add(namesakes[^1]);
    }

    private void Prove(AssertStatement assert, Scope scope)
    {
        Value left = evaluator.Evaluate(assert.Claim.Left, scope), right = evaluator.Evaluate(assert.Claim.Right, scope);
        Value difference = evaluator.Sum([left, evaluator.Negate(right)]);
        if (assert.Claim.Relation != Relation.Equal)
        {
            Scalar excess = evaluator.Lowered(difference) is var lowered and not SumValue
                ? Space.Within(evaluator.Context.Constraints, lowered.ToScalar("a side of an inequality"))
                : throw TsirelsonException.Undecided(
                    "undecided: for a symbolic dimension, an inequality is proved only between numbers whose sums have closed forms");
            Assertions.Prove(excess, assert.Claim.Relation, Scalar.Zero);
            return;
        }

        static IEnumerable<Value> Entries(Value value) => value.Items?.SelectMany(Entries) ?? [value];
        foreach (Value entry in Entries(difference))
        {
            var rewriter = new SumRewriter(Space, evaluator.Context, Problem.Squares.Count + evaluator.Loops.Count == 0 ? Problem.Steps : null);
            IndexedSum remainder = new PointwiseTest(Space, evaluator.Context)
                .Remainder(rewriter.Normalise(evaluator.ToSum(entry, "a side of an assertion")));
            if (!remainder.Terms.IsEmpty)
            {
                Unproved.Add(new("the assertion holds", remainder, evaluator.Loops, assert.Position));
            }
        }
    }
}
