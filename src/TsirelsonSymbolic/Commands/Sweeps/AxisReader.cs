using System.Globalization;
using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Commands;

/// <summary>Reads one <c>--vary</c>: <c>name=A,B,C</c>, <c>name=LO..HI</c>, <c>name=LO..HI:STEPS</c>, or a name alone.</summary>
internal sealed class AxisReader
{
    private const int DefaultSteps = 40;

    // An open end is replaced by the point this fraction of a step inside it.
    private const int StepsToInset = 100;

    private readonly string text;
    private readonly string name;
    private readonly string? given;
    private readonly ParamStatement[] declared;

    /// <param name="text">As typed.</param>
    /// <param name="statements">Those of all the files, any of which may declare the name.</param>
    public AxisReader(string text, IEnumerable<Statement> statements)
    {
        string[] sides = text.Split('=', 2, StringSplitOptions.TrimEntries);
        (this.text, name, given) = (text, Names.Canonical(sides[0]), sides.ElementAtOrDefault(1));
        declared = [.. statements.OfType<ParamStatement>().Where(param => param.Name == name)];
    }

    public SweepAxis Read() => given switch
    {
        null => DeclaredRange(),
        "" => throw Fault("give values, as in beta=0..pi/2 or d=2,3,5"),
        _ when given.Contains("..", StringComparison.Ordinal) => TypedRange(given),
        _ => Listed(given),
    };

    private static bool IsWhole(Scalar x) => x.AsRational is { IsInteger: true };

    private static Value Evaluate(Expression expression)
    {
        var evaluator = new Evaluator();
        return TsirelsonException.At(expression.Position, () => evaluator.Evaluate(expression, evaluator.Definitions.Here));
    }

    /// <summary>Null if the end is infinite, or depends on other names of the file.</summary>
    private static Scalar? Constant(IntervalEnd? end) =>
        end is not null && end.Value.FreeNames().TrueForAll(use => use.Name == "pi") ? Evaluate(end.Value).ToReal("an end of a range") : null;

    private TsirelsonException Fault(string cause) => TsirelsonException.BadInput($"--vary {text}: {cause}");

    private Value Evaluate(string typed) => Evaluate(BellReader.ReadExpression(new(typed, $"--vary {name}")));

    private Scalar Real(Value value) => value.ToReal($"a value of {name}");

    private SweepAxis Listed(string list) =>
        new(name, [.. Evaluate($"[{list}]").Items!.Select(Real).DistinctBy(x => x.ToComplex())], IsContinuous: false, IsAngle: false);

    private SweepAxis DeclaredRange() => declared is [var first, ..] && Constant(first.Low) is { } low && Constant(first.High) is { } high
        ? Range(low, high, null)
        : throw Fault($"the file gives it no range with two fixed ends, so write one: {name}=LO..HI");

    private SweepAxis TypedRange(string range)
    {
        string[] parts = range.Split(':', 2, StringSplitOptions.TrimEntries);
        return parts[0].Split("..", StringSplitOptions.TrimEntries) is [not "" and var low, not "" and var high]
            ? Range(Real(Evaluate(low)), Real(Evaluate(high)), parts is [_, var steps] ? Steps(steps) : null)
            : throw Fault("a range is LO..HI or LO..HI:STEPS");
    }

    private int Steps(string typed) => int.TryParse(typed, NumberStyles.None, CultureInfo.InvariantCulture, out int steps) && steps > 0
        ? steps
        : throw Fault("STEPS is a whole number above 0");

    private SweepAxis Range(Scalar low, Scalar high, int? steps)
    {
        Scalar width = high - low;
        if (width.Sign() < 0)
        {
            throw Fault("the range is empty, since HI is below LO");
        }

        // A let has no declared kind, so its range tells.
        bool hasWholeEnds = IsWhole(low) && IsWhole(high);
        bool isInteger = declared.Length > 0
            ? Array.Exists(declared, param => param.IsInteger)
            : hasWholeEnds && (steps is null || IsWhole(width / steps.Value));
        double usualSteps = isInteger ? width.ToComplex().Real : DefaultSteps;
        double count = width.IsZero ? 0 : steps ?? usualSteps;
        if (count >= Limits.SweepPoints)
        {
            throw Limits.Exceeded("the number of points in a sweep", Limits.SweepPoints);
        }

        Scalar step = width / (long)Math.Max(count, 1);
        if (isInteger && !(hasWholeEnds && IsWhole(step)))
        {
            throw Fault($"{name} is an integer, so the ends and the step must be whole numbers");
        }

        Scalar[] values = [.. Enumerable.Range(0, (int)count + 1).Select(k => low + (step * k))];
        values[0] += IsOpenAt(low, param => param.Low) ? step / StepsToInset : 0;
        values[^1] -= IsOpenAt(high, param => param.High) ? step / StepsToInset : 0;
        bool isAngle = (low / Scalar.Pi).AsRational is not null && (high / Scalar.Pi).AsRational is not null;
        return new(name, values, IsContinuous: !isInteger && count > 0, isAngle);
    }

    private bool IsOpenAt(Scalar x, Func<ParamStatement, IntervalEnd?> endOf) =>
        declared.Select(endOf).Any(end => end is { IsClosed: false } && Constant(end) == x);
}
