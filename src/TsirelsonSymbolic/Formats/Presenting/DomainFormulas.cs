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

    /// <summary>What is subtracted moves to the other side: b1 &lt; a2, not a2 − b1 &gt; 0; and d ≠ 9, not (d − 9)² &gt; 0.</summary>
    public static IEnumerable<Formula> Assumptions(Presentation result) => result.Domain.Assumptions.Select(constraint =>
    {
        Scalar? nonzero = constraint.IsStrict ? Attempt.OrDefault(() => RealSquareRoot(constraint.Expression)) : null;
        var subtracted = Formulas.TermsOf(result.Printer.Of(nonzero ?? constraint.Expression)).ToLookup(t => t is Formula.Negative);
        Formula less = Formulas.Sum(subtracted[true].Select(Formulas.Negate)), more = Formulas.Sum(subtracted[false]);
        return nonzero is not null ? Marks.Relation(more, "!=", less) : Marks.Relation(less, constraint.IsStrict ? "<" : "<=", more);
    });

    /// <summary>A real y such that x is a positive number times y², if the factors of x show one.</summary>
    private static Scalar? RealSquareRoot(Scalar x)
    {
        Factor[] factors = x.IsPlainlyZero ? [] : [.. Factorization.Of(x).FactorsWithContent()];
        if (factors.Length == 0 || factors.Any(f => f.Power % 2 != 0))
        {
            return null;
        }

        Scalar root = Scalar.Product(factors.Select(f => Scalar.Of(f.Base).Pow(f.Power / 2)));
        return SignProver.IsEvidentlyReal(root) && (x / (root * root)).Reduced() is { IsConstant: true } number && number.Sign() > 0
            ? root
            : null;
    }
}
