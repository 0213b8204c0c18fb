using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Arranges sums and products of scalar formulas, and judges which of several arrangements reads best.</summary>
internal static class Layout
{
    /// <summary>The ink of a formula once typeset: brackets are free, and a name costs the same however it is spelt.</summary>
    public static int Cost(Formula formula) => formula switch
    {
        Formula.Number number => number.Value < 10 ? 1 : 1 + (int)BigInteger.Log10(number.Value),
        Formula.Name name => name.Text == "i" ? 1 : 2,
        Formula.Sum sum => sum.Terms.Sum(term => 2 + Cost(term is Formula.Negative negative ? negative.Operand : term)) - (sum.Terms[0] is Formula.Negative ? 1 : 2),
        Formula.Negative negative => 1 + Cost(negative.Operand),
        _ => formula.Children().Sum(child => 1 + Cost(child)) + (formula is Formula.Call ? 2 : -1),
    };

    /// <summary>The cheapest; the first of equals.</summary>
    public static Formula Best(params IEnumerable<Formula?> candidates) => candidates.OfType<Formula>().MinBy(Cost)!;

    /// <summary>The product of commuting factors.</summary>
    public static Formula Times(params IEnumerable<Formula> factors)
    {
        ProductParts parts = ProductParts.Of(factors).Commuted();
        if (parts.Coefficient.Sign < 0 && parts.Factors.FindAll(f => f.Power > 0) is [(Formula.Sum sum, 1) only] && sum.Terms.Any(t => t is Formula.Negative))
        {
            // (b − a)/2 rather than −(a − b)/2.
            parts.Factors[parts.Factors.IndexOf(only)] = (Plain(sum.Terms.Select(Formulas.Negate)), 1);
            parts.Coefficient = -parts.Coefficient;
        }

        return parts.ToFormula();
    }

    /// <summary>The sum, with what its terms share pulled out unless that is longer.</summary>
    public static Formula Gather(params IEnumerable<Formula> terms)
    {
        Formula[] flat = [.. terms.SelectMany(Formulas.TermsOf)], spread = [.. flat.SelectMany(Spread)];
        return flat.Length <= 1 ? Formulas.Sum(flat)
            : spread.Length == flat.Length ? Best(Pulled(flat), Plain(flat))
            : Best(Pulled(spread), Plain(spread), Pulled(flat), Plain(flat));
    }

    /// <summary>The formula as a positive rational times one that has no rational factor.</summary>
    public static (Rational Content, Formula Primitive) SplitContent(Formula x)
    {
        Rational content = Spread(x).Select(t => ProductParts.Of(t).Coefficient).Aggregate(Rational.Zero, Rational.Gcd);
        return content.IsZero || content.IsOne ? (1, x) : (content, Scaled(x, 1 / content));
    }

    /// <summary>The multiple of a formula, term by term if that is no longer.</summary>
    public static Formula Scaled(Formula x, Rational factor)
    {
        Formula product = Times(Formulas.Of(factor), x);
        return Best(Plain(Spread(product)), product);
    }

    /// <summary>A positive term leads, if there is one.</summary>
    private static Formula Plain(IEnumerable<Formula> terms)
    {
        List<Formula> list = [.. terms];
        if (list.FindIndex(t => t is not Formula.Negative) is > 0 and int at)
        {
            list.Insert(0, list[at]);
            list.RemoveAt(at + 1);
        }

        return Formulas.Sum(list);
    }

    /// <summary>The terms of a numeric multiple of a sum.</summary>
    private static IEnumerable<Formula> Spread(Formula x) =>
        ProductParts.Of(x).Factors is [(Formula.Sum sum, 1)] && ProductParts.Of(x).Multiply(sum, -1).Commuted().ToFormula() is var number
            ? sum.Terms.Select(term => ProductParts.Of(number, term).ToFormula())
            : [x];

    private static Formula? Pulled(Formula[] terms)
    {
        ProductParts[] parts = [.. terms.Select(t => ProductParts.Of(t))];
        var shared = new ProductParts
        {
            Coefficient = parts.Select(p => p.Coefficient).Aggregate(Rational.Gcd) * (parts.All(p => p.Coefficient.Sign < 0) ? -1 : 1),
            IsImaginary = parts.All(p => p.IsImaginary),
            Radicand = parts.Select(p => p.Radicand).Aggregate(BigInteger.GreatestCommonDivisor),
        };
        foreach (var (factor, power) in parts[0].Factors)
        {
            int sign = Math.Sign(power), least = parts.Min(p => sign * p.Factors.Find(f => f.Base == factor).Power);
            shared.Multiply(least > 0 ? factor : Formulas.One, sign * least);
        }

        Formula common = shared.ToFormula();
        return common == Formulas.One ? null : Times(common, Plain(parts.Select(p => p.Multiply(common, -1).Commuted().ToFormula())));
    }
}
