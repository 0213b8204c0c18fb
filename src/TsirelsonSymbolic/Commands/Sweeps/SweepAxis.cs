using System.Globalization;
using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Commands;

/// <summary>One <c>--vary</c>.</summary>
/// <param name="Name">Canonical.</param>
/// <param name="Values">Real constants. Those of a range ascend.</param>
/// <param name="IsContinuous">Whether the values sample an interval, so that those between them may be tried.</param>
internal sealed record SweepAxis(string Name, IReadOnlyList<Scalar> Values, bool IsContinuous)
{
    private const int DefaultSteps = 40;

    // An open end is replaced by the point this fraction of a step inside it.
    private const int StepsToInset = 100;

    /// <summary>Whether the ends are multiples of π, so that a plot marks the axis in those.</summary>
    public bool IsAngle { get; private init; }

    public static SweepAxis Parse(string text, IReadOnlyList<Statement> statements)
    {
        string[] sides = text.Split('=', 2, StringSplitOptions.TrimEntries);
        string name = Names.Canonical(sides[0]);
        ParamStatement[] declared = [.. statements.OfType<ParamStatement>().Where(p => p.Name == name)];
        TsirelsonException Fault(string cause) => TsirelsonException.BadInput($"--vary {text}: {cause}");
        Scalar Number(string part) => Evaluate(BellReader.ReadExpression(new(part, $"--vary {name}"))).ToReal($"a value of {name}");
        if (sides is [_, var list] && !list.Contains("..", StringComparison.Ordinal))
        {
            IReadOnlyList<Value> items = list == ""
                ? throw Fault("give values, as in beta=0..pi/2 or d=2,3,5")
                : Evaluate(BellReader.ReadExpression(new($"[{list}]", $"--vary {name}"))).Items!;
            return new(name, [.. items.Select(item => item.ToReal($"a value of {name}")).DistinctBy(x => x.ToComplex())], IsContinuous: false);
        }

        string[] parts = sides is [_, var range] ? range.Split(':', 2, StringSplitOptions.TrimEntries) : [];
        var (low, high) = parts is [var ends, ..]
            ? ends.Split("..", StringSplitOptions.TrimEntries) is [not "" and var from, not "" and var to]
                ? (Number(from), Number(to))
                : throw Fault("a range is LO..HI or LO..HI:STEPS")
            : declared is [var first, ..] && (Constant(first.Low), Constant(first.High)) is ({ } least, { } most) ? (least, most)
            : throw Fault($"the file gives it no range with two fixed ends, so write one: {name}=LO..HI");
        int? steps = parts is not [_, var count] ? null
            : int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out int n) && n > 0
                ? n
                : throw Fault("STEPS is a whole number above 0");
        if ((high - low).Sign() < 0)
        {
            throw Fault("the range is empty, since HI is below LO");
        }

        bool wholeEnds = low.AsRational is { IsInteger: true } && high.AsRational is { IsInteger: true };
        bool isInteger = declared.Length > 0
            ? Array.Exists(declared, p => p.IsInteger)
            : wholeEnds && (steps is null || ((high - low) / steps.Value).AsRational is { IsInteger: true });
        double intervals = low == high ? 0 : steps ?? (isInteger ? (high - low).ToComplex().Real : DefaultSteps);
        Scalar step = intervals >= Limits.SweepPoints
            ? throw Limits.Exceeded("the number of points in a sweep", Limits.SweepPoints)
            : (high - low) / (long)Math.Max(intervals, 1);
        if (isInteger && !(wholeEnds && step.AsRational is { IsInteger: true }))
        {
            throw Fault($"{name} is an integer, so the ends and the step must be whole numbers");
        }

        Scalar[] values = [.. Enumerable.Range(0, (int)intervals + 1).Select(k => low + (step * k))];
        bool IsOpenAt(Scalar x, Func<ParamStatement, IntervalEnd?> end) =>
            declared.Select(end).Any(e => e is { IsClosed: false } && Constant(e) == x);
        values[0] += IsOpenAt(low, p => p.Low) ? step / StepsToInset : 0;
        values[^1] -= IsOpenAt(high, p => p.High) ? step / StepsToInset : 0;
        return new(name, values,
            !isInteger && intervals > 0)
        { IsAngle = (low / Scalar.Pi).AsRational is not null && (high / Scalar.Pi).AsRational is not null };
    }

    private static Value Evaluate(Expression expression)
    {
        var evaluator = new Evaluator();
        return TsirelsonException.At(expression.Position, () => evaluator.Evaluate(expression, evaluator.Definitions.Here));
    }

    /// <summary>Null if the end is infinite, or depends on other names of the file.</summary>
    private static Scalar? Constant(IntervalEnd? end) =>
        end is not null && SyntaxWalk.FreeNames(end.Value).All(use => use.Name == "pi") ? Evaluate(end.Value).ToReal("an end of a range") : null;
}
