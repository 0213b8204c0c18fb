using System.Numerics;
using System.Runtime.CompilerServices;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language.Evaluation;

/// <summary>
/// Evaluates expressions. It keeps the names, the limits and the positions of messages; the mathematics goes through
/// the virtual members, which a subclass overrides to add kinds of <see cref="Value"/>.
/// </summary>
internal class Evaluator
{
    // Terms are summed in batches, so that a long sum is neither held whole nor normalised at each term.
    private const int Batch = 1024;

    // What is being worked out. Catching at every node would make a deep refusal slow.
    private (SourcePosition? Position, Scope? Scope) current;
    private long steps;
    private int calls;

    public Definitions Definitions { get; } = new();

    public IResults? Results { get; set; }

    /// <summary>Whether numbers may be rounded decimals, so that norms need not be exactly 1.</summary>
    public bool IsApproximate { get; init; }

    /// <summary>Runs some work. A refusal without a position gets that of the expression last evaluated in it, or else this one.</summary>
    public void Guard(SourcePosition position, Scope scope, Action work)
    {
        current = (position, scope);
        try
        {
            Work.Bounded(work);
        }
        catch (TsirelsonException e) when (e.Diagnostics is [{ Position: null } only])
        {
            throw new TsirelsonException(e.Failure, [new(only.Message + current.Scope?.Remark(), current.Position)]);
        }
        catch (NotYetDerivedException e)
        {
            throw TsirelsonException.BadInput(
                $"'{e.Message}' comes out of the derivation, so it cannot go into it; use it in assert or report", current.Position);
        }
    }

    /// <summary>Runs a statement's work once for each turn of its loops, under <see cref="Guard"/>.</summary>
    public void ForEach(Statement statement, Scope scope, Action<Scope> work) => Guard(statement.Position, scope, () =>
    {
        foreach (Scope inner in Iterate(statement.Loops, scope))
        {
            work(Then(inner, statement.Position, inner));
        }
    });

    public Value Evaluate(Expression expression, Scope scope)
    {
        Step(expression.Position, scope);
        Value value = expression switch
        {
            NumberExpression number => Scalar.Of(new Rational(number.Numerator, number.Denominator)),
            NameExpression name => Lookup(name.Name, scope),
            NegationExpression negation => Negate(Evaluate(negation.Operand, scope)),
            SumExpression sum => SumOf(sum, scope),
            ProductExpression product => ProductOf(product, scope),
            PowerExpression power => Power(Evaluate(power.Base, scope), Then(Evaluate(power.Exponent, scope), power.Position, scope)),
            CallExpression call => CallOf(call, scope),
            IndexExpression index => Index(Evaluate(index.Target, scope), Then(EvaluateAll(index.Indices, scope), index.Position, scope)),
            ListExpression list => new ListValue(EvaluateAll(list.Items, scope)),
            _ => new ListValue(ItemsOf((ComprehensionExpression)expression, scope)),
        };
        return Then(value, expression.Position, scope);
    }

    /// <summary>The scope of each turn of some loops, the first varying slowest.</summary>
    public IEnumerable<Scope> Iterate(IReadOnlyList<Loop> loops, Scope scope)
    {
        IEnumerable<Scope> turns = [scope];
        foreach (Loop loop in loops)
        {
            turns = turns.SelectMany(outer => Iterate(loop, outer));
        }

        return turns.Select((inner, count) => count < Limits.RangeLength ? inner : throw RangeTooLong(loops[0]));
    }

    public virtual Value Sum(IReadOnlyList<Value> terms) => Arithmetic.Sum(terms);

    public virtual Value Multiply(Value left, Value right) => Arithmetic.Multiply(left, right);

    public Value Negate(Value value) => Multiply(-Scalar.One, value);

    protected virtual Value Reciprocal(Value divisor) => Arithmetic.Reciprocal(divisor.ToScalar("a divisor"));

    protected virtual Value Power(Value raised, Value exponent) => Arithmetic.Power(raised, exponent);

    protected virtual Value Index(Value target, IReadOnlyList<Value> indices) => Arithmetic.Index(target, indices);

    /// <summary>Any of <see cref="BuiltIns.FunctionNames"/> but <c>sum</c> and <c>prod</c>. A dagger arrives as <c>dag</c>.</summary>
    protected virtual Value CallBuiltIn(string name, IReadOnlyList<Value> arguments) => BuiltIns.Call(name, arguments, IsApproximate);

    /// <summary><c>sum(body for …)</c>.</summary>
    protected virtual Value Series(ComprehensionExpression series, Scope scope) => SumInBatches(ItemsOf(series, scope));

    /// <summary><c>prod(body for …)</c>.</summary>
    protected virtual Value Product(ComprehensionExpression factors, Scope scope) => MultiplyAll(ItemsOf(factors, scope));

    private static TsirelsonException RangeTooLong(Loop loop) => Limits.Exceeded("the length of a range", Limits.RangeLength, loop.Position);

    private IEnumerable<Scope> Iterate(Loop loop, Scope scope)
    {
        BigInteger low = Evaluate(loop.Range.Low, scope).ToBigInteger("the start of a range");
        BigInteger high = Evaluate(loop.Range.High, scope).ToBigInteger("the end of a range");
        if (high - low >= Limits.RangeLength)
        {
            throw RangeTooLong(loop);
        }

        for (BigInteger k = low; k <= high; k++)
        {
            Step(loop.Position, scope);
            yield return scope.With(loop.Variable, Scalar.Of((Rational)k));
        }
    }

    private void Step(SourcePosition position, Scope scope)
    {
        current = (position, scope);
        Cancellation.Check();
        Work.Spend(Work.ScalarSteps);
        if (++steps > Limits.EvaluationSteps)
        {
            throw Limits.Exceeded("the number of steps in evaluating a file", Limits.EvaluationSteps);
        }

        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw TsirelsonException.Undecided("past a limit: definitions are nested too deeply for the stack");
        }
    }

    /// <summary>Points later messages at <paramref name="position"/>.</summary>
    private T Then<T>(T value, SourcePosition position, Scope scope)
    {
        current = (position, scope);
        return value;
    }

    private Value[] EvaluateAll(IEnumerable<Expression> expressions, Scope scope) =>
        [.. expressions.Select(expression => Evaluate(expression, scope))];

    private IEnumerable<Value> ItemsOf(ComprehensionExpression list, Scope scope) =>
        Iterate(list.Loops, scope).Select(inner => Evaluate(list.Body, inner));

    private Value Lookup(string name, Scope scope) =>
        scope.Find(name) ?? Definitions.FindValue(name, scope) ?? BuiltIns.ValueOf(name) ?? Results?.Find(name)
        ?? throw TsirelsonException.BadInput(NamesIn(scope).AboutValue(name), current.Position);

    private UnknownNames NamesIn(Scope scope) => new(
        [.. scope.Locals.Select(local => local.Name), .. Definitions.ValueNames, .. BuiltIns.ValueNames],
        [.. Definitions.FunctionNames, .. BuiltIns.FunctionNames]);

    private Value SumOf(SumExpression sum, Scope scope)
    {
        List<Value> terms = [Evaluate(sum.First, scope)];
        foreach (ChainLink link in sum.Rest)
        {
            Value term = Evaluate(link.Operand, scope);
            terms.Add(link.Inverted ? Negate(term) : term);
        }

        return Sum(Then(terms, sum.Rest.Length == 1 ? sum.Rest[0].Position : sum.Position, scope));
    }

    private Value ProductOf(ProductExpression product, Scope scope)
    {
        Value result = Evaluate(product.First, scope);
        foreach (ChainLink link in product.Rest)
        {
            Value factor = Then(Evaluate(link.Operand, scope), link.Position, scope);
            result = Multiply(result, link.Inverted ? Reciprocal(factor) : factor);
        }

        return result;
    }

    private Value SumInBatches(IEnumerable<Value> terms) => terms.Chunk(Batch).Select(Sum).ToArray() switch
    {
        [var only] => only,
        var sums => Sum(sums),
    };

    private Value MultiplyAll(IEnumerable<Value> factors) => factors.DefaultIfEmpty(Scalar.One).Aggregate(Multiply);

    private Value CallOf(CallExpression call, Scope scope)
    {
        if (call is { Name: "sum" or "prod", Arguments: [ComprehensionExpression series] })
        {
            return call.Name == "sum" ? Series(series, scope) : Product(series, scope);
        }

        FunctionStatement? own = Definitions.FindFunction(call.Name, scope);
        Func<IReadOnlyList<Value>, Value> function = (own, call.Name) switch
        {
            (not null, _) => arguments => Apply(own, arguments, scope),
            (_, "sum" or "prod") when call.Arguments.Length != 1 =>
                throw TsirelsonException.BadInput($"{call.Name} takes one list, or is written {call.Name}(e for k in 1..n)"),
            (_, "sum") => arguments => SumInBatches(arguments[0].ToItems("the argument of sum")),
            (_, "prod") => arguments => MultiplyAll(arguments[0].ToItems("the argument of prod")),
            _ when BuiltIns.FunctionNames.Contains(call.Name) => arguments => CallBuiltIn(call.Name, arguments),
            _ => Results?.FindFunction(call.Name)
                ?? throw TsirelsonException.BadInput(NamesIn(scope).AboutFunction(call.Name), call.Position),
        };
        return function(Then(EvaluateAll(call.Arguments, scope), call.Position, scope));
    }

    private Value Apply(FunctionStatement function, IReadOnlyList<Value> arguments, Scope caller)
    {
        int count = function.Parameters.Length;
        if (arguments.Count != count)
        {
            throw BuiltIns.WrongCount(function.Name, count == 1 ? "1 argument" : $"{count} arguments", arguments.Count);
        }

        // The body sees the caller's definitions, so that it may call itself, but none of the caller's local names.
        var scope = new Scope(caller.Horizon);
        foreach (var (name, argument) in function.Parameters.Zip(arguments))
        {
            scope = scope.With(name, argument);
        }

        try
        {
            return ++calls <= Limits.Recursion ? Evaluate(function.Body, scope) : throw Limits.Exceeded("the depth of recursion", Limits.Recursion);
        }
        finally
        {
            calls--;
        }
    }
}
