using static TsirelsonSymbolic.Scalars.Layout;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// √2·√f may be written √(2·f). A long radical must look the same throughout a result, so that one name can stand for it:
/// each takes in the number that serves its first few formulas best.
/// </summary>
internal sealed class RadicalScales
{
    /// <summary>A radical that costs no more than this is too short to name, and takes in whatever stands beside it.</summary>
    public const int CostliestToVary = 12;

    private const int MostFormulasWeighed = 8;
    private const int MostRadicals = 32;
    private const int CostliestWeighed = 600;

    private readonly List<(Formula.Call Radical, Formula Replacement)> replacements = [];
    private readonly HashSet<Formula> settled = [];

    /// <summary>The numbers that a radicand may take in so that √n leaves the product: 1, n and 1/n.</summary>
    public static Rational[] Choices(Rational n) => [1, n, 1 / n];

    /// <summary>√f as √(scale·f)/√scale, for a squarefree integer or the reciprocal of one.</summary>
    public static Formula Rescaled(Formula.Call radical, Rational scale)
    {
        if (scale.IsOne)
        {
            return radical;
        }

        Formula root = Formulas.Sqrt(Formulas.Of(scale.Numerator * scale.Denominator));
        return Times(Raised(root, scale.IsInteger ? -1 : 1), Formulas.Call("sqrt", Scaled(radical.Arguments[0], scale)));
    }

    /// <summary>The formula with the radical replaced, and what holds it arranged anew.</summary>
    public static Formula Replace(Formula formula, Formula radical, Formula replacement)
    {
        if (radical == replacement || !formula.Has(radical.Equals))
        {
            return formula;
        }

        return formula == radical ? replacement : formula.Map(child => Replace(child, radical, replacement)) switch
        {
            Formula.Sum sum => Gather(sum.Terms),
            Formula.Power { Exponent: Formula.Number n } power => Times(Raised(power.Base, (int)n.Value)),
            Formula.Call { Function: "abs" or "max" or "min" } call => Homogeneous(call.Function, call.Arguments),
            var other => WithRootInside(Times(other)),
        };
    }

    /// <summary>The formulas, the most important first, with their radicals in the shapes chosen now or earlier.</summary>
    public Formula[] Apply(params IEnumerable<Formula> formulas)
    {
        Formula[] all = [.. formulas.Select(f => replacements.Aggregate(f, (g, r) => Replace(g, r.Radical, r.Replacement)))];
        Formula.Call[] Unsettled() => [.. all.SelectMany(LongRadicals).Distinct().Where(r => !settled.Contains(r))];

        // Inner radicals come first, since a change to one changes those around it.
        while (settled.Count < MostRadicals && Unsettled() is [var first, ..] open)
        {
            Cancellation.Check();
            Formula.Call[] siblings = Array.FindAll(open, r => Unsigned(r) == Unsigned(first));
            Rational best = BestScale(siblings, all);
            settled.UnionWith(siblings.Select(r => Inner(Rescaled(r, best))));
            replacements.AddRange(best.IsOne ? [] : siblings.Select(r => (r, Rescaled(r, best))));
            all = Array.ConvertAll(all, f => WithScale(f, siblings, best));
        }

        return all;
    }

    private static Formula WithScale(Formula formula, Formula.Call[] radicals, Rational scale) =>
        radicals.Aggregate(formula, (replaced, radical) => Replace(replaced, radical, Rescaled(radical, scale)));

    /// <summary>Of the square roots that stand in the first formulas with these radicals, the one that they should take in.</summary>
    private static Rational BestScale(Formula.Call[] radicals, Formula[] formulas)
    {
        Formula[] users = [.. formulas.Where(f => f.Cost <= CostliestWeighed && f.Has(radicals.Contains)).Take(MostFormulasWeighed)];
        List<Formula> parts = [.. users.SelectMany(f => f.Descendants())];
        var radicands = parts.Where(f => f is Formula.Product or Formula.Quotient).Select(f => ProductParts.Of(f).Radicand).Prepend(1);

        // A radical that recurs is written out only once.
        int Ink(Rational scale) => users.Sum(f => WithScale(f, radicals, scale).Cost)
            - radicals.Sum(r => Inner(Rescaled(r, scale)).Cost * (parts.Count(r.Equals) - 1));
        return radicands.Distinct().Take(MostFormulasWeighed).SelectMany(n => Choices(n)).Distinct().MinBy(Ink);
    }

    // Radicals that differ only in signs belong together.
    private static string Unsigned(Formula radical) => FormulaText.Render(radical).Replace('-', '+');

    private static Formula Inner(Formula rescaled) => ProductParts.Of(rescaled).Factors[0].Base;

    private static IEnumerable<Formula.Call> LongRadicals(Formula formula) =>
        formula.Descendants().OfType<Formula.Call>()
            .Where(call => call.Function == "sqrt" && call.Cost > CostliestToVary && call.Arguments[0] is not Formula.Number);
}
