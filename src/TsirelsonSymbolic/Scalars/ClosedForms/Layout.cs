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
        Formula.Sum sum =>
            sum.Terms.Sum(term => 2 + Cost(term is Formula.Negative negative ? negative.Operand : term)) - (sum.Terms[0] is Formula.Negative ? 1 : 2),
        Formula.Negative negative => 1 + Cost(negative.Operand),
        _ => formula.Children().Sum(child => 1 + Cost(child)) + (formula is Formula.Call ? 2 : -1),
    };

    /// <summary>The cheapest, then the one with the fewest minus signs, then the first. Null if all are.</summary>
    public static Formula Best(params IEnumerable<Formula?> candidates) => candidates.OfType<Formula>().MinBy(f => (Cost(f), Minuses(f)))!;

    /// <summary>The product of commuting factors.</summary>
    public static Formula Times(params IEnumerable<Formula> factors)
    {
        ProductParts parts = ProductParts.Of(factors).Commuted();
        if (parts.Coefficient.Sign < 0 && parts.Factors.FindAll(f => f.Power > 0) is [(Formula.Sum sum, 1) only]
            && sum.Terms.Any(t => t is Formula.Negative))
        {
            // (b − a)/2 rather than −(a − b)/2.
            parts.Factors[parts.Factors.IndexOf(only)] = (Plain(sum.Terms.Select(Formulas.Negate)), 1);
            parts.Coefficient = -parts.Coefficient;
        }

        return parts.ToFormula();
    }

    /// <summary>An integer power, factor by factor.</summary>
    public static Formula Raised(Formula x, int power) => new ProductParts().Multiply(x, power).ToFormula();

    /// <summary>The sum, with what its terms share pulled out unless that is longer.</summary>
    public static Formula Gather(params IEnumerable<Formula> terms)
    {
        Formula[] flat = [.. terms.SelectMany(Formulas.TermsOf)];
        if (flat.Length <= 1)
        {
            return Formulas.Sum(flat);
        }

        Formula[] spread = [.. flat.SelectMany(Spread)];
        return spread.Length == flat.Length ? Pulled(Joined(flat)) : Best(Pulled(Joined(spread)), Pulled(Joined(flat)));
    }

    /// <summary>The greatest positive rational that divides all their terms; 1 if all are 0.</summary>
    public static Rational Content(params IEnumerable<Formula> formulas) =>
        formulas.SelectMany(Spread).Select(t => ProductParts.Of(t).Coefficient).Aggregate(Rational.Zero, Rational.Gcd) is { IsZero: false } content
            ? content
            : 1;

    /// <summary>The formula as a positive rational times one that has no rational factor.</summary>
    public static (Rational Content, Formula Primitive) SplitContent(Formula x) =>
        Content(x) is { IsOne: false } content ? (content, Scaled(x, 1 / content)) : (1, x);

    /// <summary>The formula without its numeric factor, which does not matter to where it vanishes.</summary>
    public static Formula WithoutNumber(Formula x) =>
        ProductParts.Of(SplitContent(x).Primitive).Factors.Aggregate(new ProductParts(), (parts, f) => parts.Multiply(f.Base, f.Power)).ToFormula();

    /// <summary>The multiple of a formula, term by term if that is no longer.</summary>
    public static Formula Scaled(Formula x, Rational factor)
    {
        Formula product = Times(Formulas.Of(factor), x);
        return Best(Plain(Spread(product)), product);
    }

    /// <summary>abs, max or min of the arguments, with the positive number that they share before it unless that is longer.</summary>
    public static Formula Homogeneous(string function, params IReadOnlyList<Formula> arguments)
    {
        ProductParts shared = Shared([.. arguments.SelectMany(Spread).Select(t => ProductParts.Of(t))]);
        Formula? Outside(Formula number) => number == Formulas.Zero ? null
            : Times(number, Formulas.Call(function, [.. arguments.Select(a => Gather(Spread(Times(a, Raised(number, -1)))))]));
        Formula rational = Formulas.Of(shared.Coefficient.Abs());
        return Best(Outside(Times(rational, Formulas.Power(Formulas.Of(shared.Radicand), Rational.Half))), Outside(rational),
            Formulas.Call(function, arguments));
    }

    /// <summary>What all these products have in common.</summary>
    public static ProductParts Shared(ProductParts[] parts)
    {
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

        return shared;
    }

    /// <summary>The terms of a numeric multiple of a sum.</summary>
    public static IEnumerable<Formula> Spread(Formula x) =>
        ProductParts.Of(x).Factors is [(Formula.Sum sum, 1)] && ProductParts.Of(x).Multiply(sum, -1).Commuted().ToFormula() is var number
            ? sum.Terms.Select(term => ProductParts.Of(number, term).ToFormula())
            : [x];

    private static int Minuses(Formula x) => (x is Formula.Negative ? 1 : 0) + x.Children().Sum(Minuses);

    /// <summary>A positive term leads, if there is one. A number that is subtracted comes last, and in an angle so does all that is.</summary>
    private static Formula Plain(IEnumerable<Formula> terms)
    {
        static bool IsLinear(Formula x) => x is not (Formula.Call or Formula.Power or Formula.Sum) && x.Children().All(IsLinear);
        List<Formula> list = [.. terms];
        bool linear = list.TrueForAll(IsLinear);
        list = [.. list.OrderBy(t => linear && t.Descendants().Contains(Formulas.Pi) ? 3 : t is not Formula.Negative ? 0
            : !t.Descendants().Any(x => x is Formula.Name or Formula.Call) ? 2 : linear ? 1 : 0)];
        if (list.FindIndex(t => t is not Formula.Negative) is > 0 and int at)
        {
            list.Insert(0, list[at]);
            list.RemoveAt(at + 1);
        }

        return Formulas.Sum(list);
    }

    /// <summary>Like terms added up.</summary>
    private static ProductParts[] Joined(Formula[] terms) => [.. terms.Select(t => ProductParts.Of(t))
        .GroupBy(p => (p.IsImaginary, p.Radicand, new Formula.List([.. p.Factors.Select(f => new Formula.Power(f.Base, Formulas.Of(f.Power)))])))
        .Select(like =>
        {
            like.First().Coefficient = like.Aggregate(Rational.Zero, (sum, p) => sum + p.Coefficient);
            return like.First();
        })
        .Where(p => !p.Coefficient.IsZero)];

    private static Formula Pulled(ProductParts[] parts)
    {
        Formula plain = Plain(parts.Select(p => p.ToFormula()));

        // An angle keeps its offset in sight: b/2 + π/4, but (b + π)/4.
        if (parts.Length <= 1
            || (parts.Any(p => p.Factors is [(Formula.Name { Text: "pi" }, 1)]) && parts.DistinctBy(p => p.Coefficient.Denominator).Count() > 1))
        {
            return plain;
        }

        ProductParts shared = Shared(parts);
        Formula? Outside(Formula common) => common == Formulas.One
            ? null
            : Times(common, Plain(parts.Select(p => ProductParts.Of(p.ToFormula()).Multiply(common, -1).Commuted().ToFormula())));
        Formula? pulled = Outside(shared.ToFormula());
        if (!shared.Radicand.IsOne)
        {
            shared.Radicand = 1;
            pulled = Best(Outside(shared.ToFormula()), pulled);
        }

        plain = shared.Coefficient.Sign < 0 ? Outside(Formulas.Of(-1))! : plain;

        // At equal cost 2·(d − 1) beats 2·d − 2, but 2·a + b/4 beats (8·a + b)/4.
        return parts.Count(p => !p.Coefficient.IsInteger) != 1 ? Best(pulled, plain) : Best(plain, pulled);
    }
}
