using System.Globalization;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language;

/// <summary>Proves an <c>assert</c> on the whole domain, or refutes it at a point, or says that it could do neither.</summary>
internal static class Assertions
{
    private const int LongestShown = 400;

    /// <param name="assert">The statement. Its loops are run here.</param>
    /// <param name="evaluator">Evaluates its sides.</param>
    /// <param name="scope">Where it stands.</param>
    /// <param name="tolerance">If not null, constants this close count as equal.</param>
    public static void Prove(AssertStatement assert, Evaluator evaluator, Scope scope, double? tolerance = null) =>
        evaluator.ForEach(assert, scope, inner =>
        {
            Value left = evaluator.Evaluate(assert.Claim.Left, inner), right = evaluator.Evaluate(assert.Claim.Right, inner);
            evaluator.Guard(assert.Position, inner, () => Prove(left, assert.Claim.Relation, right, tolerance));
        });

    public static void Prove(Value left, Relation relation, Value right, double? tolerance = null)
    {
        if (relation == Relation.Equal)
        {
            ProveEqual(Arithmetic.Sum([left, Arithmetic.Multiply(-Scalar.One, right)]), tolerance);
            return;
        }

        const string Role = "a side of an inequality";
        Scalar excess = relation == Relation.Unequal ? left.ToScalar(Role) - right.ToScalar(Role) : left.ToReal(Role) - right.ToReal(Role);
        Signs claim = relation switch
        {
            Relation.Less => Signs.Negative,
            Relation.AtMost => Signs.Nonpositive,
            Relation.Greater => Signs.Positive,
            Relation.AtLeast => Signs.Nonnegative,
            _ => Signs.Nonzero,
        };

        // Only != allows a complex difference.
        Verdict verdict = IsNegligible(excess, tolerance) ? SignProver.Prove(Scalar.Zero, claim)
            : excess.IsReal ? SignProver.Prove(excess, claim)
            : SignProver.ProveNoZero(excess);
        if (verdict.Truth != Truth.True)
        {
            throw Failed(verdict, "", excess, "");
        }
    }

    private static void ProveEqual(Value difference, double? tolerance)
    {
        TsirelsonException? open = null;
        foreach (var (place, entry) in Entries(difference, "").Where(part => !part.Entry.IsPlainlyZero && !IsNegligible(part.Entry, tolerance)))
        {
            // One entry that is refuted settles it, whatever the others are.
            Verdict verdict = ZeroTest.Decide(entry);
            if (verdict.Truth == Truth.False)
            {
                bool mayBeRounding = entry.AsRational is not null && tolerance is null;
                throw Failed(verdict, place, entry, mayBeRounding ? Claims.Remark([entry]) : "");
            }

            open ??= verdict.Truth == Truth.Unknown ? Failed(verdict, place, entry, "") : null;
        }

        if (open is not null)
        {
            throw open;
        }
    }

    private static bool IsNegligible(Scalar x, double? tolerance) => tolerance is not null && x.IsConstant && x.ToComplex().Magnitude <= tolerance;

    private static IEnumerable<(string Place, Scalar Entry)> Entries(Value value, string path) => value switch
    {
        ScalarValue x => [(path == "" ? "" : $" in entry [{path}]", x.Scalar)],
        OperatorValue x => x.Operator.Terms.Select(term => (PlaceOf(term.Word, path), term.Coefficient)),
        BraValue x => Entries(ListValue.Of(x.Entries), path),
        _ => value.ToItems("a side of an assertion").SelectMany((item, k) => Entries(item, path == "" ? $"{k + 1}" : $"{path}, {k + 1}")),
    };

    private static string PlaceOf(Word word, string path) =>
        (word.Letters.Count == 0 ? " in the constant term" : $" in the coefficient of {word}") + (path == "" ? "" : $" of entry [{path}]");

    private static TsirelsonException Failed(Verdict verdict, string place, Scalar difference, string remark)
    {
        string shown = $"left - right{place} is {Diagnostic.Shortened(difference.ToString(), LongestShown)}";
        if (verdict.Witness is not { } point)
        {
            return TsirelsonException.Undecided($"undecided: the assertion can be neither proved nor refuted\nThe remainder {shown}");
        }

        return TsirelsonException.Refuted(
            $"the assertion is false{(point.Count > 0 ? $" at {point}" : "")}\nThe difference {shown}{About(difference, point)}{remark}");
    }

    private static string About(Scalar difference, Point point)
    {
        if (difference.AsRational is { IsInteger: true })
        {
            return "";
        }

        var z = difference.Substitute(point).ToComplex();
        string imaginary = z.Imaginary == 0
            ? ""
            : string.Create(CultureInfo.InvariantCulture, $" {(z.Imaginary < 0 ? '-' : '+')} {Math.Abs(z.Imaginary):G6}i");
        return string.Create(CultureInfo.InvariantCulture, $", about {z.Real:G6}{imaginary}{(point.Count > 0 ? " there" : "")}");
    }
}
