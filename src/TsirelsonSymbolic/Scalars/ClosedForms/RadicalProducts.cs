using static TsirelsonSymbolic.Scalars.Layout;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// The normal form gives each factor its own radical and keeps radicals out of denominators. This undoes both:
/// √f/f becomes 1/√f, and √f·√g becomes √(f·g) where f and g are nonnegative.
/// </summary>
internal sealed class RadicalProducts(Shaper shaper)
{
    // A long radical will get a name, and must look the same wherever it stands.
    private const int CostliestToMerge = 24;
    private const int CostliestToVary = 12;

    // The number that each long radical took in when it was first written.
    private readonly Dictionary<Formula, Formula> scales = [];

    /// <summary>cofactor · generators.</summary>
    public Formula Of(Scalar cofactor, Monomial generators)
    {
        List<Formula> others = [];
        List<Scalar> above = [], below = [];
        foreach (var (variable, exponent) in generators.Powers.OrderBy(p => Orientation.Position(p.Variable)))
        {
            if (variable is not Radical { Radicand: var radicand } radical)
            {
                others.Add(shaper.Generators.Power(variable, exponent));
                continue;
            }

            bool goesBelow = (radical.Degree == 2 || !radicand.IsConstant) && GoesBelow(cofactor, radicand);
            cofactor = goesBelow ? cofactor * radicand : cofactor;
            if (radical is { Degree: 2, IsReal: true, Inside: null })
            {
                (goesBelow ? below : above).Add(radicand);
            }
            else
            {
                others.Add(shaper.Generators.Power(radical, goesBelow ? exponent - radical.Degree : exponent));
            }
        }

        Formula rest = Times([shaper.Of(cofactor), .. others]);
        Formula Root(Scalar radicand) => shaper.Generators.SquareRoot(radicand);
        bool IsShort(Scalar radicand) => Cost(Root(radicand)) <= CostliestToMerge;
        Formula Arranged(IEnumerable<Scalar> up, IEnumerable<Scalar> down) => Absorbed(Times([rest, .. up.Select(Root), .. down.Select(f => Raised(Root(f), -1))]));

        Formula apart = Arranged(above, below);
        if (above.Count(IsShort) + below.Count(IsShort) < 2)
        {
            return apart;
        }

        Scalar top = Scalar.Product(above.Where(IsShort)), bottom = Scalar.Product(below.Where(IsShort));
        Scalar[] longAbove = [.. above.Where(f => !IsShort(f))], longBelow = [.. below.Where(f => !IsShort(f))];
        return Best(apart, Arranged([top, .. longAbove], [bottom, .. longBelow]), Attempt.OrDefault(() => Arranged([top / bottom, .. longAbove], longBelow)));
    }

    /// <summary>The product, with the square root in its number taken under one of the radicals if that is shorter.</summary>
    private Formula Absorbed(Formula product)
    {
        Formula Under(Formula.Call radical, int power, Formula number)
        {
            Formula wider = Formulas.Call("sqrt", Scaled(radical.Arguments[0], new ProductParts().Multiply(number, 2).Coefficient));
            return Times(product, Raised(Times(number, radical), -power), Raised(wider, power));
        }

        var radicals = ProductParts.Of(product).Factors.Where(f => f is (Formula.Call { Function: "sqrt" }, 1 or -1)).Select(f => (Radical: (Formula.Call)f.Base, f.Power));
        foreach (var (radical, power) in radicals.OrderByDescending(f => Cost(f.Radical)))
        {
            Formula root = Formulas.Power(Formulas.Of(ProductParts.Of(product).Radicand), Rational.Half);
            if (!scales.TryGetValue(radical, out Formula? chosen) || Cost(radical) <= CostliestToVary)
            {
                scales[radical] = chosen = ((Formula[])[Formulas.One, root, Raised(root, -1)]).MinBy(number => Cost(Under(radical, power, number)))!;
            }

            product = Under(radical, power, chosen);
        }

        return product;
    }

    private bool GoesBelow(Scalar cofactor, Scalar radicand) =>
        radicand.Numerator.Count > 1 && !radicand.IsConstant
            ? Factor.Expand(cofactor.Denominator).Divide(radicand.Numerator) is not null
            : shaper.Spend(cofactor.Numerator.Count) && Cost(shaper.Of(cofactor * radicand)) + 1 < Cost(shaper.Of(cofactor));
}
