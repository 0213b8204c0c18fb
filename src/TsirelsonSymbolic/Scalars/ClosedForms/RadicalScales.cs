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
    public static Formula Rescaled(Formula.Call radical, Rational scale) => scale.IsOne ? radical : Times(
        Raised(Formulas.Sqrt(Formulas.Of(scale.Numerator * scale.Denominator)), scale.IsInteger ? -1 : 1),
        Formulas.Call("sqrt", Scaled(radical.Arguments[0], scale)));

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
            var other => Times(other),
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
            Formula[] users = [.. all.Where(f => f.Cost <= CostliestWeighed && LongRadicals(f).Intersect(siblings).Any()).Take(MostFormulasWeighed)];
            Formula Under(Formula f, Rational scale) => siblings.Aggregate(f, (g, r) => Replace(g, r, Rescaled(r, scale)));

            // A radical that recurs is written out only once.
            int Ink(Rational scale) => users.Sum(f => Under(f, scale).Cost)
                - siblings.Sum(r => Inner(Rescaled(r, scale)).Cost * (users.Sum(f => f.Descendants().Count(r.Equals)) - 1));
            Rational best = users.SelectMany(f => f.Descendants()).Where(f => f is Formula.Product or Formula.Quotient)
                .Select(f => ProductParts.Of(f).Radicand).Prepend(1).Distinct().Take(MostFormulasWeighed).SelectMany(n => Choices(n)).Distinct()
                .MinBy(Ink);
            settled.UnionWith(siblings.Select(r => Inner(Rescaled(r, best))));
            replacements.AddRange(best.IsOne ? [] : siblings.Select(r => (r, Rescaled(r, best))));
            all = Array.ConvertAll(all, f => Under(f, best));
        }

        return all;
    }

    // Radicals that differ only in signs belong together.
    private static string Unsigned(Formula radical) => FormulaText.Render(radical).Replace('-', '+');

    private static Formula Inner(Formula rescaled) => ProductParts.Of(rescaled).Factors[0].Base;

    private static IEnumerable<Formula.Call> LongRadicals(Formula formula) =>
        formula.Descendants().OfType<Formula.Call>()
            .Where(call => call.Function == "sqrt" && call.Cost > CostliestToVary && call.Arguments[0] is not Formula.Number);
}
