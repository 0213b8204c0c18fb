using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Rearranges the terms of a sum of operators, each a sign, a coefficient and operators, without changing its value.</summary>
internal static class TermShapes
{
    private const int ShortestSharedCoefficient = 6;

    public static bool BeginsWithMinus(Formula x) => x is Formula.Negative or Formula.Sum { Terms: [Formula.Negative, ..] };

    /// <summary>−a + b as −(a − b).</summary>
    public static Formula SignOutside(Formula x) =>
        x is Formula.Sum { Terms: [Formula.Negative, ..] } ? new Formula.Negative(Formulas.Sum(new Formula.Negative(x))) : x;

    /// <summary>The parts added, beginning with the first that does not begin with a minus sign.</summary>
    public static Formula PositiveFirst(IReadOnlyList<Formula> parts)
    {
        int first = parts.Index().FirstOrDefault(p => !BeginsWithMinus(p.Item)).Index;
        return Formulas.Sum(parts.Index().OrderBy(p => p.Index != first).Select(p => p.Item));
    }

    /// <summary>A sum over the pattern's ranges, with the sign and the coefficient before it.</summary>
    public static Formula Summed(IndexPattern pattern)
    {
        var (negative, coefficient, operators) = Split(pattern.Body);
        return Signed(negative, OperatorFormulas.Times(coefficient, Marks.Series(operators, pattern.For)));
    }

    /// <summary>Terms with the same long coefficient, up to its sign, share it; so does a short one that all terms have.</summary>
    public static Formula[] Shared(IEnumerable<Formula> terms)
    {
        var split = terms.Select(Split).ToList();
        bool same = split.TrueForAll(t => t.Coefficient == split[0].Coefficient && t.Coefficient != Formulas.One);
        bool Shares(Formula coefficient) => same || FormulaText.Length(coefficient) >= ShortestSharedCoefficient;
        List<Formula> shared = [];
        foreach (var group in split.Index().GroupBy(t => (t.Item.Coefficient, Shares(t.Item.Coefficient) ? -1 : t.Index), t => t.Item))
        {
            bool negative = group.First().Negative;
            Formula sum = Formulas.Sum(group.Select(t => Signed(t.Negative != negative, t.Operators)));
            shared.Add(Signed(negative, OperatorFormulas.Times(group.Key.Coefficient, sum)));
        }

        return [.. shared];
    }

    private static (bool Negative, Formula Coefficient, Formula Operators) Split(Formula term) => term switch
    {
        Formula.Negative negative when Split(negative.Operand) is var inner => inner with { Negative = !inner.Negative },
        Formula.Quotient quotient when quotient.Above.HasOperator() => (false, quotient with { Above = Formulas.One }, quotient.Above),
        Formula.Product product when product.HasOperator() => (
            false,
            Formulas.Juxtaposed([.. product.Factors.TakeWhile(f => !f.HasOperator())]),
            Formulas.Juxtaposed([.. product.Factors.SkipWhile(f => !f.HasOperator())])),
        _ => (false, Formulas.One, term),
    };

    private static Formula Signed(bool negative, Formula x) => negative ? Formulas.Negate(x) : x;
}
