using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Arranges sums and products of scalar formulas, and judges which of several arrangements reads best.</summary>
internal static class Layout
{
    /// <summary>The cheapest, then the one with the fewest minus signs, then the first. Null if all are.</summary>
    public static Formula Best(params IEnumerable<Formula?> candidates) =>
        candidates.OfType<Formula>().Aggregate((Formula?)null, (best, next) => best is null || IsBetter(next, best) ? next : best)!;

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

    /// <summary>The product, with the square root in its number taken into a sum if that is shorter: √2·(√2·a + b) as 2·a + √2·b.</summary>
    public static Formula WithRootInside(Formula product)
    {
        var parts = ProductParts.Of(product);
        if (parts.Radicand.IsOne)
        {
            return product;
        }

        Formula root = Formulas.Sqrt(Formulas.Of(parts.Radicand));
        Formula Into(Formula.Sum sum) =>
            Times(product, Raised(root, -1), Raised(sum, -1), Gather(sum.Terms.Select(term => Times(root, term))));
        return Best(parts.Factors.Where(f => f.Power == 1).Select(f => f.Base).OfType<Formula.Sum>().Select(Into).Prepend(product));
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
    public static Rational Content(params IEnumerable<Formula> formulas)
    {
        Rational content = formulas.SelectMany(Spread).Select(t => ProductParts.Of(t).Coefficient).Aggregate(Rational.Zero, Rational.Gcd);
        return content.IsZero ? 1 : content;
    }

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
        Formula whole = Formulas.Call(function, arguments);
        ProductParts shared = Shared([.. arguments.SelectMany(Spread).Select(t => ProductParts.Of(t))]);
        if (shared.Coefficient.IsZero)
        {
            return whole;
        }

        Formula Outside(Formula number) =>
            Times(number, Formulas.Call(function, [.. arguments.Select(a => Gather(Spread(Times(a, Raised(number, -1)))))]));
        Formula rational = Formulas.Of(shared.Coefficient.Abs());
        Formula? withRoot = shared.Radicand.IsOne ? null : Outside(Times(rational, Formulas.Sqrt(Formulas.Of(shared.Radicand))));
        return Best(withRoot, Outside(rational), whole);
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
    public static IEnumerable<Formula> Spread(Formula x)
    {
        var parts = ProductParts.Of(x);
        if (parts.Factors is not [(Formula.Sum sum, 1)])
        {
            return [x];
        }

        parts.Factors.Clear();
        Formula number = parts.ToFormula();
        return sum.Terms.Select(term => Formulas.Product(number, term));
    }

    private static bool IsBetter(Formula x, Formula than) => x.Cost < than.Cost || (x.Cost == than.Cost && Minuses(x) < Minuses(than));

    private static int Minuses(Formula x) => (x is Formula.Negative ? 1 : 0) + x.Children().Sum(Minuses);

    /// <summary>The terms in the order of <see cref="PlaceOf"/>, except that a positive one leads if there is one.</summary>
    private static Formula Plain(IEnumerable<Formula> terms)
    {
        List<Formula> list = [.. terms];
        bool isAngle = !list.Exists(term => term.Has(x => x is Formula.Call or Formula.Power or Formula.Sum));
        list = [.. list.OrderBy(term => PlaceOf(term, isAngle))];
        if (list.FindIndex(t => t is not Formula.Negative) is > 0 and int at)
        {
            list.Insert(0, list[at]);
            list.RemoveAt(at + 1);
        }

        return Formulas.Sum(list);
    }

    /// <summary>A number that is subtracted comes last. In an angle so does all that is subtracted, and after that a multiple of π.</summary>
    private static int PlaceOf(Formula term, bool isAngle) => term switch
    {
        _ when isAngle && term.Has(Formulas.Pi.Equals) => 3,
        Formula.Negative when !term.Has(x => x is Formula.Name or Formula.Call) => 2,
        Formula.Negative when isAngle => 1,
        _ => 0,
    };

    /// <summary>Like terms added up.</summary>
    private static ProductParts[] Joined(Formula[] terms)
    {
        var joined = new List<ProductParts>();
        foreach (var like in terms.Select(term => ProductParts.Of(term)).GroupBy(parts => parts, ProductParts.Alike))
        {
            like.Key.Coefficient = like.Aggregate(Rational.Zero, (sum, parts) => sum + parts.Coefficient);
            joined.Add(like.Key);
        }

        return [.. joined.Where(parts => !parts.Coefficient.IsZero)];
    }

    private static Formula Pulled(ProductParts[] parts)
    {
        Formula[] terms = Array.ConvertAll(parts, p => p.ToFormula());
        Formula plain = Plain(terms);

        // An angle keeps its offset in sight: b/2 + π/4, but (b + π)/4.
        bool hasOffset = parts.Any(p => p.Factors is [(Formula.Name { Text: "pi" }, 1)]);
        if (parts.Length <= 1 || (hasOffset && parts.DistinctBy(p => p.Coefficient.Denominator).Count() > 1))
        {
            return plain;
        }

        ProductParts shared = Shared(parts);
        Formula? Outside(Formula common) => common == Formulas.One
            ? null
            : Times(common, Plain(terms.Select(term => ProductParts.Of(term).Multiply(common, -1).Commuted().ToFormula())));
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
