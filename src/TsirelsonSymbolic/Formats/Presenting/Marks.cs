using System.Globalization;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Shapes that results need and the language lacks. Each is a call that every notation knows.</summary>
internal static class Marks
{
    public const string KetMark = "|>";
    public const string BraMark = "<|";
    public const string MeanMark = "<>";
    public const string RangeMark = "..";
    public const string DecimalMark = "0.0";

    /// <summary>The symbol that stands beside sx, sy and sz.</summary>
    public const string IdentitySymbol = "eye(2)";

    public static Formula Ellipsis { get; } = new Formula.Name("...");

    public static bool IsRelation(string function) => function is "=" or "!=" or "<" or "<=" or ">" or ">=" or "~";

    /// <summary>One of = != &lt; &lt;= &gt; &gt;= and ~. The left side may be a relation, for a chain.</summary>
    public static Formula Relation(Formula left, string relation, Formula right) => Formulas.Call(relation, left, right);

    /// <summary>The expression has one of these signs.</summary>
    public static Formula Condition(Formula expression, Signs signs) =>
        Relation(signs == Signs.Nonzero && expression != Formulas.Zero ? Layout.WithoutNumber(expression) : expression, signs switch
        {
            Signs.Positive => ">",
            Signs.Nonnegative => ">=",
            Signs.Negative => "<",
            Signs.Nonpositive => "<=",
            Signs.Zero => "=",
            _ => "!=",
        }, Formulas.Zero);

    public static Formula Ket(params IReadOnlyList<Formula> labels) => Formulas.Call(KetMark, labels);

    public static Formula Bra(params IReadOnlyList<Formula> labels) => Formulas.Call(BraMark, labels);

    /// <summary>⟨x⟩.</summary>
    public static Formula Mean(Formula x) => Formulas.Call(MeanMark, x);

    public static Formula Range(IndexRange range) => Formulas.Call(RangeMark, new Formula.Name(range.Index), range.From, range.To);

    public static Formula Decimal(double value, int digits = 10) =>
        Formulas.Call(DecimalMark, new Formula.Name(value.ToString($"g{digits}", CultureInfo.InvariantCulture)));

    /// <summary>"for u in 1..d, v in 1..d"; null for no range.</summary>
    public static FormattableString? For(IReadOnlyList<IndexRange> ranges) =>
        ranges.Count == 0 ? null : (FormattableString)$"for {ranges.Select(Range).ToArray()}";

    /// <summary>The sum over all the ranges, the first outermost.</summary>
    public static Formula Series(Formula body, IEnumerable<IndexRange> ranges) =>
        ranges.Reverse().Aggregate(body, (inner, r) => new Formula.Series(inner, r.Index, r.From, r.To));

    /// <summary>Whether a list's items are lists of one length.</summary>
    public static bool IsMatrix(this Formula.List list) =>
        list.Items is [Formula.List first, ..] && list.Items.All(row => (row as Formula.List)?.Items.Count == first.Items.Count);

    /// <summary>Kets count as operators here: neither is part of a coefficient.</summary>
    public static bool HasOperator(this Formula formula) => formula.Has(part => part is Formula.Indexed or Formula.Call { Function: KetMark });
}
