using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language;

/// <summary>Carries out the statements that every kind of file shares: <c>let</c>, <c>param</c> and <c>assume</c>, under <c>--set</c>.</summary>
internal sealed class Preamble(Evaluator evaluator, Domain domain, IReadOnlyDictionary<string, Expression> settings)
{
    /// <summary>False for a statement of another kind.</summary>
    public bool TryExecute(Statement statement)
    {
        Action<Scope>? work = statement switch
        {
            FunctionStatement function => _ => evaluator.Definitions.Define(function),
            LetStatement let => scope => Let(let, scope),
            ParamStatement param => scope => evaluator.Definitions.Define(param.Name, Param(param, scope), param.Position),
            AssumeStatement assume => scope => Assume(assume, scope),
            _ => null,
        };
        if (work is not null)
        {
            evaluator.ForEach(statement, evaluator.Definitions.Here, work);
        }

        return work is not null;
    }

    /// <summary>Refuses an empty domain, at the last statement that narrowed it.</summary>
    public static void RequireInhabited(Domain domain, IReadOnlyList<Statement> file)
    {
        if (domain.Parameters.Count > 0)
        {
            _ = TsirelsonException.At(file.Last(statement => statement is AssumeStatement or ParamStatement).Position, () => domain.Samples);
        }
    }

    private static string Range(ParamStatement param, Bound? low, Bound? high)
    {
        string left = low is null ? "(-inf" : $"{(low.IsClosed ? '[' : '(')}{low.Value}";
        string right = high is null ? "inf)" : $"{high.Value}{(high.IsClosed ? ']' : ')')}";
        return param.IsInteger ? $"{low?.Value}..{high?.Value}" : $"{left}, {right}";
    }

    private void Let(LetStatement let, Scope scope)
    {
        Expression expression = settings.GetValueOrDefault(let.Name, let.Value);
        try
        {
            Value value = evaluator.Evaluate(expression, scope);

            // Pasting a result's definitions under its file may repeat one.
            bool isRepeated = evaluator.Definitions.FindValue(let.Name, scope) is ScalarValue earlier
                && value is ScalarValue again && earlier.Scalar == again.Scalar;
            if (!isRepeated)
            {
                evaluator.Definitions.Define(let.Name, value, let.Position);
            }
        }
        catch (NotYetDerivedException needed)
        {
            evaluator.Definitions.Define(let.Name, Deferred(expression, scope, needed.Message), let.Position);
        }
    }

    /// <summary>A value that needs part of the result. It is worked out once for a report, where S is formal, and once for the assertions.</summary>
    private Func<Value> Deferred(Expression expression, Scope scope, string needed)
    {
        (IResults? Results, Value? Value) last = (evaluator.Results, null);
        return () =>
        {
            last = last.Results == evaluator.Results ? last : (evaluator.Results, evaluator.Evaluate(expression, scope));
            return last.Value ?? throw new NotYetDerivedException(needed);
        };
    }

    private Scalar Param(ParamStatement param, Scope scope)
    {
        Bound? End(IntervalEnd? end) =>
            end is null ? null : new(Number(end.Value, param.IsInteger, $"an end of the range of {param.Name}", scope), end.IsClosed);
        Bound? low = End(param.Low), high = End(param.High);
        if (settings.GetValueOrDefault(param.Name) is { } setting)
        {
            Scalar value = Number(setting, param.IsInteger, param.Name, scope);
            bool isInside = (low is null || Narrow(value - low.Value, !low.IsClosed)) && (high is null || Narrow(high.Value - value, !high.IsClosed));
            return isInside
                ? value
                : throw TsirelsonException.BadInput(
                    $"--set {param.Name}={value} lies outside the domain of {param.Name}, {Range(param, low, high)}", param.Position);
        }

        if (low is not null && high is not null && high.Value - low.Value is { IsConstant: true } width && width.Sign() <= 0)
        {
            return width.IsZero && low.IsClosed && high.IsClosed
                ? low.Value
                : throw TsirelsonException.BadInput($"the domain of {param.Name}, {Range(param, low, high)}, is empty", param.Position);
        }

        return domain.Declare(param.Name, low, high, param.IsInteger).Value;
    }

    private Scalar Number(Expression expression, bool isInteger, string role, Scope scope) => evaluator.Evaluate(expression, scope) switch
    {
        ScalarValue { Scalar: var x } when isInteger && Exponentials.IsIntegerValued(x) => x,
        var value => isInteger ? Scalar.Of((Rational)value.ToBigInteger(role)) : value.ToReal(role),
    };

    private void Assume(AssumeStatement assume, Scope scope)
    {
        var (left, relation, right) = assume.Claim;
        Scalar Side(Expression side) => evaluator.Evaluate(side, scope).ToReal("a side of an assumption");
        Scalar excess = Side(left) - Side(right);
        bool holds = relation switch
        {
            Relation.Equal when excess.IsZero => true,
            Relation.Equal when excess.IsConstant => false,
            Relation.Equal => throw TsirelsonException.BadInput(
                "an assumption cannot be an equation; solve it for one parameter, and define that with let", assume.Position),
            Relation.Unequal => Narrow(excess * excess, isStrict: true),
            Relation.Less or Relation.AtMost => Narrow(-excess, relation == Relation.Less),
            _ => Narrow(excess, relation == Relation.Greater),
        };
        if (!holds)
        {
            string message = settings.Count > 0
                ? "the values of --set lie outside the domain: this assumption is false for them"
                : "this assumption is false, so the domain is empty";
            throw TsirelsonException.BadInput(message, assume.Position);
        }
    }

    /// <summary>Keeps to where x is positive, or nonnegative. False if x is a constant that is not.</summary>
    private bool Narrow(Scalar x, bool isStrict)
    {
        if (x.IsConstant || x.IsZero)
        {
            return x.IsZero ? !isStrict : x.Sign() > 0;
        }

        domain.Assume(new(x, isStrict));
        return true;
    }
}
