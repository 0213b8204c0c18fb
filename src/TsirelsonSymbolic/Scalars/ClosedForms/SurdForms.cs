using static TsirelsonSymbolic.Scalars.Layout;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Closed forms of the coefficients: square roots, trigonometric values and roots of unity.</summary>
/// <param name="omega">The name of exp(2πi/Order), if its powers are to be written so.</param>
internal sealed class SurdForms((string Name, int Order)? omega)
{
    // Past this many terms, a number is not multiplied by itself or by roots of unity in search of a better shape.
    private const int MostTerms = 400;
    private const int MostTermsToInvert = 64;
    private const int MostRadicalsToInvert = 8;
    private const int HighestOrderToInvert = 400;
    private const int CostliestPlainSum = 30;

    private static readonly IEqualityComparer<Surd> ByForm = EqualityComparer<Surd>.Create((x, y) => x!.HasSameForm(y!), x => x.FormHash());
    private readonly Dictionary<Surd, Formula> known = new(ByForm);
    private readonly Dictionary<Surd, (Surd, Rational)?> polars = new(ByForm);

    public Formula Of(Surd x) =>
        x.AsRational is { } rational ? Formulas.Of(rational)
        : known.TryGetValue(x, out Formula? formula) ? formula
        : known[x] = x.IsReal ? RealOrReciprocal(x) : Complex(x);

    /// <summary>exp(2πi·turn), with its angle in (−π, π].</summary>
    public static Formula Exponential(Rational turn) =>
        Formulas.Call("exp", Formulas.Product(Formulas.Of(1 - (2 * (Rational.Half - turn).ModuloOne())), Formulas.I, Formulas.Pi));

    /// <summary>As <see cref="Surd.AsPolar"/>, remembered.</summary>
    public (Surd Modulus, Rational Turn)? Polar(Surd x) =>
        x.AsRational is { IsZero: false } rational ? (rational.Abs(), rational.Sign > 0 ? 0 : Rational.Half)
        : polars.TryGetValue(x, out var polar) ? polar
        : polars[x] = IsSmall(x) ? Attempt.OrDefault(x.AsPolar) : null;

    /// <summary>A real x as Σ r·√n, if it is such a sum.</summary>
    public static Formula? InSquareRoots(Surd x)
    {
        var terms = new List<Formula>();
        foreach (var (radicand, coefficient) in x.Parts)
        {
            if (RootSums.OfSquareRoots(coefficient) is not { } part)
            {
                return null;
            }

            terms.AddRange(Under(radicand, part));
        }

        return Gather(terms.OrderBy(t => ProductParts.Of(t).Radicand));
    }

    private static int TermCount(Surd x) => x.Parts.Sum(p => p.Coefficient.Count);

    private static bool IsSmall(Surd x) => TermCount(x) <= MostTerms;

    /// <summary>Rationalising a denominator can turn three terms into thirty.</summary>
    private static Formula RealOrReciprocal(Surd x)
    {
        Formula direct = Real(x);
        bool worthTrying = direct.Cost > CostliestPlainSum
            && TermCount(x) <= MostTermsToInvert && x.Parts.Count <= MostRadicalsToInvert && x.Order <= HighestOrderToInvert;
        return worthTrying && Attempt.OrDefault(() => Raised(Real(x.Inverse()), -1)) is { } reciprocal && 2 * reciprocal.Cost < direct.Cost
            ? reciprocal
            : direct;
    }

    private static Formula Real(Surd x)
    {
        if (InSquareRoots(x) is { } plain)
        {
            return plain;
        }

        Formula trigonometric =
            Gather(x.Parts.SelectMany(p => Under(p.Radicand, RootSums.OfSquareRoots(p.Coefficient) ?? Trigonometric(p.Coefficient))));
        if (!IsSmall(x) || InSquareRoots(x * x) is not { } square)
        {
            return trigonometric;
        }

        Formula sign = Formulas.Of(Scalar.Of(x).Sign());
        var (content, primitive) = SplitContent(square);
        Formula? outside = Surd.Sqrt(content) is { } root ? InSquareRoots(root) : null;
        return Best(trigonometric, outside is null ? null : Times(sign, outside, Formulas.Call("sqrt", primitive)),
            Times(sign, Formulas.Call("sqrt", square)));
    }

    private static List<Formula> Trigonometric(Cyclotomic x)
    {
        List<Formula> sum = RootSums.OfCosines(x);
        int cost = Gather(sum).Cost;
        if (TrigonometricFit.Of(x) is { } fit && Gather(fit).Cost is var fitCost && fitCost < cost)
        {
            (sum, cost) = (fit, fitCost);
        }

        return cost > CostliestPlainSum && SineProducts.Of(x) is { } product && product.Cost < cost ? [product] : sum;
    }

    private static IEnumerable<Formula> Under(Rational radicand, IEnumerable<Formula> terms) =>
        terms.Select(term => Formulas.Product(Formulas.Sqrt(Formulas.Of(radicand)), term));

    private Formula Complex(Surd x)
    {
        Formula? polar = Polar(x) is var (modulus, turn) ? Times(Of(modulus), Phase(turn)) : null;
        if (Polar(x)?.Modulus.AsRational is not null)
        {
            // A root of unity is written as one, even where a + b·i is a little shorter.
            return polar!;
        }

        IEnumerable<Formula> Terms(Cyclotomic part) =>
            RootSums.OfRootsOfUnity(part).Select(t => Formulas.Product(Formulas.Of(t.Coefficient), Phase(t.Turn)));
        Formula Cartesian() => Gather(Of((x + x.Conjugate()) * Rational.Half), Times(Formulas.I, Of((x - x.Conjugate()) / (2 * Surd.I))));
        Formula roots = Gather(x.Parts.SelectMany(p => Under(p.Radicand, Terms(p.Coefficient))));
        return Best(polar, IsSmall(x) ? Attempt.OrDefault(Cartesian) : null, polar is null || 2 * roots.Cost < polar.Cost ? roots : null);
    }

    /// <summary>As a power of i, or ± a power of ω, or else an exponential.</summary>
    private Formula Phase(Rational turn)
    {
        if ((4 * turn).IsInteger)
        {
            return Formulas.Product(Formulas.Power(Formulas.I, 4 * turn));
        }

        return omega switch
        {
            var (name, order) when (order * turn).IsInteger => Formulas.Power(new Formula.Name(name), order * turn),
            var (_, order) when order % 2 == 1 && (2 * order * turn).IsInteger => Formulas.Negate(Phase((turn + Rational.Half).ModuloOne())),
            _ => Exponential(turn),
        };
    }
}
