using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>The domain as relations.</summary>
internal static class DomainFormulas
{
    /// <summary>0 &lt; beta &lt; pi/2, or d ≥ 2.</summary>
    public static Formula Range(Parameter parameter, Printer printer)
    {
        Formula name = new Formula.Name(parameter.Name);
        static string Below(Bound bound) => bound.IsClosed ? "<=" : "<";
        return parameter.Domain.RangeOf(parameter) switch
        {
            ({ } lower, { } upper) =>
                Marks.Relation(Marks.Relation(printer.Of(lower.Value), Below(lower), name), Below(upper), printer.Of(upper.Value)),
            ({ } lower, null) => Marks.Relation(name, lower.IsClosed ? ">=" : ">", printer.Of(lower.Value)),
            (null, { } upper) => Marks.Relation(name, Below(upper), printer.Of(upper.Value)),
            _ => name,
        };
    }

    /// <summary>What is subtracted moves to the other side: b1 &lt; a2, not a2 − b1 &gt; 0.</summary>
    public static IEnumerable<Formula> Assumptions(Presentation result) => result.Domain.Assumptions.Select(constraint =>
    {
        ILookup<bool, Formula> subtracted = Formulas.TermsOf(result.Printer.Of(constraint.Expression)).ToLookup(t => t is Formula.Negative);
        return Marks.Relation(
            Formulas.Sum(subtracted[true].Select(Formulas.Negate)), constraint.IsStrict ? "<" : "<=", Formulas.Sum(subtracted[false]));
    });
}
