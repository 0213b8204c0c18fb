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
            ForEach(report, where, _ => Inequality = Reported(report, where));
        }
        else if (Problem.Squares.Count > 0)
        {
            Inequality = Unreported(file);
        }

        foreach (var (statement, scope) in later.Where(s => s.Statement is AssertStatement))
        {
            ForEach(statement, scope, inner => Prove((AssertStatement)statement, inner));
        }
    }

    /// <summary>An expression at the end of the file that was run, rewritten.</summary>
    public IndexedSum Evaluate(Expression expression) => evaluator.Normalised(SumOf(expression, evaluator.Definitions.Here, "what is shown"));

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

    private IndexedSum SumOf(Expression expression, Scope scope, string role) => evaluator.ToSum(evaluator.Evaluate(expression, scope), role);

    private IndexedInequality Reported(ReportStatement report, Scope scope) => Problem.Squares.Count > 0
        ? Problem.Derive(SumOf(report.Value, scope, "a report"), report.Position)
        : throw TsirelsonException.BadInput("there is no S to report: add a square");

    private IndexedInequality Unreported(IReadOnlyList<Statement> file) => file.OfType<StrategyStatement>().FirstOrDefault() is { } strategy
        ? throw TsirelsonException.Undecided(
            "undecided: the constant in I depends on the strategy, which has no form for a symbolic dimension; add a report line",
            strategy.Position)
        : Problem.Derive();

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
                AddSquare(square, scope);
                break;
            case MaximizeStatement:
                throw TsirelsonException.Undecided("undecided: a local bound is derived for one dimension at a time");
        }
    }

    private void AddSquare(SquareStatement square, Scope scope)
    {
        if (Problem.Squares.Count >= Limits.Inputs)
        {
            throw Limits.Exceeded("the number of squares", Limits.Inputs);
        }

        IndexedSum p = SumOf(square.Value, scope, "what is squared");
        Value given = square.Weight is null ? Scalar.One : evaluator.Lowered(evaluator.Evaluate(square.Weight, scope));
        IndexedSum weight = evaluator.ToSum(given, "a weight");
        if (new PointwiseTest(Space, evaluator.Context).PossiblyNegative(weight) is { Terms.IsEmpty: false } negative)
        {
            Unproved.Add(new("this weight is nonnegative", negative, evaluator.Loops, square.Weight!.Position));
        }

        Problem.Squares.Add(new(evaluator.Normalised(p), weight, evaluator.Loops, square.Position));
    }

    private void Declare(DeclarationStatement declaration, Scope scope)
    {
        Affine Whole(Expression expression, string role) => evaluator.ToAffine(evaluator.Evaluate(expression, scope), role);
        (Affine Low, Affine High)[] ranges = [.. declaration.Ranges.Select(range => evaluator.EndsOf(range, scope))];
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
            families[declaration.Name] = namesakes = [];
            evaluator.Definitions.Define(declaration.Name, new IndexedFamilyValue(namesakes), declaration.Position);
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
            Value excess = evaluator.Lowered(difference);
            if (excess is SumValue)
            {
                throw TsirelsonException.Undecided(
                    "undecided: for a symbolic dimension, an inequality is proved only between numbers whose sums have closed forms");
            }

            Scalar inRange = Space.Within(evaluator.Context.Constraints, excess.ToScalar("a side of an inequality"));
            Assertions.Prove(inRange, assert.Claim.Relation, Scalar.Zero);
            return;
        }

        // With squares, the steps that are shown are those of S.
        var steps = Problem.Squares.Count == 0 && evaluator.Loops.Count == 0 ? Problem.Steps : null;
        static IEnumerable<Value> Entries(Value value) => value.Items?.SelectMany(Entries) ?? [value];
        foreach (Value entry in Entries(difference))
        {
            IndexedSum rewritten = new SumRewriter(Space, evaluator.Context, steps).Normalise(evaluator.ToSum(entry, "a side of an assertion"));
            IndexedSum remainder = new PointwiseTest(Space, evaluator.Context).Remainder(rewritten);
            if (!remainder.Terms.IsEmpty)
            {
                Unproved.Add(new("the assertion holds", remainder, evaluator.Loops, assert.Position));
            }
        }
    }
}
