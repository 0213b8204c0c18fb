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
    private const int MostTermsToSquare = 4;
    private const int EffortToSquare = 20;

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
        bool IsShort(Scalar radicand) => Root(radicand).Cost <= CostliestToMerge;
        Formula Arranged(IEnumerable<Scalar> up, IEnumerable<Scalar> down) =>
            Absorbed(Times([rest, .. up.Select(Root), .. down.Select(f => Raised(Root(f), -1))]));

        Formula apart = Arranged(above, below);
        if (others.Count == 0 && above.Concat(below).Any(f => f.Variables.Any(v => v is Radical)) && cofactor.Numerator.Count <= MostTermsToSquare
            && Attempt.OrDefault(() => AsOneRadical(cofactor, Scalar.Product(above) / Scalar.Product(below))) is { } whole
            && 4 * whole.Cost < 3 * apart.Cost)
        {
            // Clearing the inner radical from a denominator had split the outer one.
            return whole;
        }

        if (above.Count(IsShort) + below.Count(IsShort) < 2)
        {
            return apart;
        }

        Scalar top = Scalar.Product(above.Where(IsShort)), bottom = Scalar.Product(below.Where(IsShort));
        Scalar[] longAbove = [.. above.Where(f => !IsShort(f))], longBelow = [.. below.Where(f => !IsShort(f))];
        return Best(apart, Arranged([top, .. longAbove], [bottom, .. longBelow]),
            Attempt.OrDefault(() => Arranged([top / bottom, .. longAbove], longBelow)));
    }

    /// <summary>The product, with the square root in its number taken under a short radical if that is shorter.</summary>
    private static Formula Absorbed(Formula product)
    {
        var parts = ProductParts.Of(product);
        if (parts.Radicand.IsOne)
        {
            return product;
        }

        IEnumerable<Formula> rescaled =
            from radical in parts.Factors.Select(f => f.Base).OfType<Formula.Call>()
            where radical.Function == "sqrt" && radical.Cost <= RadicalScales.CostliestToVary
            from scale in RadicalScales.Choices(parts.Radicand)
            select RadicalScales.Replace(product, radical, RadicalScales.Rescaled(radical, scale));
        return Best(rescaled.Prepend(WithRootInside(product)));
    }

    /// <summary>The whole term under one radical, if its sign is known.</summary>
    private Formula? AsOneRadical(Scalar cofactor, Scalar radicand)
    {
        if (!shaper.Spend(EffortToSquare * cofactor.Numerator.Count * radicand.Numerator.Count)
            || !(cofactor - cofactor.Conjugate()).IsPlainlyZero
            || SignProver.Possible(cofactor) is not ((Signs.Positive or Signs.Negative) and var sign))
        {
            return null;
        }

        return Absorbed(Times(Formulas.Of(sign == Signs.Positive ? 1 : -1), shaper.Generators.SquareRoot(cofactor * cofactor * radicand)));
    }

    /// <summary>Whether cofactor·√radicand is better written as (cofactor·radicand)/√radicand.</summary>
    private bool GoesBelow(Scalar cofactor, Scalar radicand) =>
        radicand.Numerator.Count > 1 && (!radicand.IsConstant || radicand.Variables.Any(PhaseForms.IsPhase))
            ? Factor.Expand(cofactor.Denominator).Divide(radicand.Numerator) is not null
            : shaper.Spend(cofactor.Numerator.Count) && shaper.Of(cofactor * radicand).Cost + 1 < shaper.Of(cofactor).Cost;
}
