namespace TsirelsonSymbolic.Scalars;

/// <summary>The closed forms of one result. Each is found once, and long parts that recur get names. Not thread-safe.</summary>
internal sealed class Printer
{
    private const string Omega = "omega";
    private const int LongRadical = 28;
    private const int ShortestNamedSum = 40;

    private readonly Shaper shaper;
    private readonly RadicalScales scales = new();
    private readonly HashSet<string> taken;
    private readonly Dictionary<Formula, int> occurrences = [];
    private readonly Dictionary<Formula, Formula> abbreviated = [];
    private readonly Dictionary<Formula, Formula> printed = new(ReferenceEqualityComparer.Instance);
    private readonly List<Definition> definitions = [];

    /// <param name="scalars">Those of the result. Others can be printed too, but do not count towards what recurs.</param>
    /// <param name="reserved">Names that mean something else.</param>
    /// <param name="rootOrder">The n for which powers of ω = exp(2πi/n) are natural, usually the number of outcomes.</param>
    /// <param name="prefersProducts">See <see cref="Shaper.PrefersProducts"/>.</param>
    /// <param name="values">Of parameters that keep their names in the formulas, and are defined like the abbreviations.</param>
    public Printer(
        IEnumerable<Scalar> scalars,
        IEnumerable<string>? reserved = null,
        int? rootOrder = null,
        bool prefersProducts = false,
        IEnumerable<(string Name, Scalar Value)>? values = null)
    {
        Scalar[] distinct = [.. scalars.Where(x => x.AsRational is null).DistinctBy(x => x.Form)];
        IEnumerable<Parameter> parameters = distinct.Select(x => x.Domain).OfType<Domain>().Distinct().SelectMany(d => d.Parameters);
        definitions.AddRange(values?.Select(given => new Definition(given.Name, ClosedForm.Of(given.Value))) ?? []);
        taken = [.. reserved ?? [], .. parameters.Select(p => p.Name), .. definitions.Select(d => d.Name)];

        // The roots of unity of orders 2 and 4 have names of their own.
        (string, int)? omega = null;
        if (rootOrder is int order and (3 or > 4) && taken.Add(Omega))
        {
            definitions.Add(new(Omega, SurdForms.Exponential(new Rational(1, order))));
            omega = (Omega, order);
        }

        shaper = new(omega) { PrefersProducts = prefersProducts };
        foreach (Formula formula in scales.Apply(distinct.Where(x => x.AsSurd is null).Select(shaper.Of)))
        {
            Count(formula, standsApart: false);
        }
    }

    /// <summary>If set, this prints every scalar in place of its closed form, and no factor is pulled out.</summary>
    public Func<Scalar, Formula>? Override { get; init; }

    public Formula Of(Scalar x)
    {
        if (Override is not null)
        {
            return Override(x);
        }

        if (x.AsRational is { } rational)
        {
            return Formulas.Of(rational);
        }

        Formula full = shaper.Of(x);
        return printed.TryGetValue(full, out Formula? formula) ? formula : printed[full] = Abbreviate(scales.Apply(full)[0], standsApart: false);
    }

    public bool Defines(string name) => definitions.Exists(d => d.Name == name);

    /// <summary>The definitions that these formulas need, each after those that it uses.</summary>
    public IReadOnlyList<Definition> Definitions(IEnumerable<Formula> formulas)
    {
        var used = new HashSet<string>();
        void Visit(Formula formula)
        {
            if (formula is Formula.Name name && used.Add(name.Text) && definitions.Find(d => d.Name == name.Text) is { } definition)
            {
                Visit(definition.Value);
            }

            foreach (Formula child in formula.Children())
            {
                Visit(child);
            }
        }

        foreach (Formula formula in formulas.Distinct<Formula>(ReferenceEqualityComparer.Instance))
        {
            Visit(formula);
        }

        return definitions.FindAll(d => used.Contains(d.Name));
    }

    /// <summary>What is worth pulling out of a sum with these coefficients, or 1. Dividing by it brings in no new denominator.</summary>
    public Scalar CommonFactor(IReadOnlyList<Scalar> coefficients)
    {
        Scalar factor = Override is null ? CommonFactors.Of(coefficients, shaper) : Scalar.One;
        if (factor.AsRational is { IsOne: true } || !coefficients.Any(c => c.Variables.Any(v => v is Radical)))
        {
            return factor;
        }

        // Once the radicals have taken in their numbers, the rest may share another integer.
        Rational content = Layout.Content(scales.Apply(coefficients.DistinctBy(c => c.Form).Select(c => shaper.Of(c / factor))));
        return content.IsInteger ? factor * Scalar.Of(content) : factor;
    }

    /// <summary>A constant as its modulus and a rational turn, if it has that form.</summary>
    public (Surd Modulus, Rational Turn)? Polar(Scalar x) => x.AsSurd is { } surd ? shaper.Surds.Polar(surd) : null;

    /// <summary>Whether a sum directly inside it is a unit to the eye: a factor, or a coefficient of a root's polynomial.</summary>
    private static bool SetsApart(Formula parent) => parent is Formula.Product or Formula.Quotient or Formula.Power or Formula.List;

    private static bool IsNameable(Formula formula, bool standsApart) => formula switch
    {
        Formula.Call { Function: "root" } => true,
        Formula.Call { Function: "sqrt" or "abs" } or Formula.Power { Exponent: Formula.Quotient } =>
            formula.Cost > RadicalScales.CostliestToVary,
        Formula.Sum => standsApart && FormulaText.Length(WithRadicalsNamed(formula)) >= ShortestNamedSum,
        _ => false,
    };

    private static int OccurrencesToName(Formula formula) => formula switch
    {
        Formula.Sum => 3,
        Formula.Call { Function: "root" } => 2,
        _ => FormulaText.Length(formula) >= LongRadical ? 2 : 5,
    };

    private static Formula WithRadicalsNamed(Formula formula) =>
        IsNameable(formula, standsApart: false) ? new Formula.Name("u1") : formula.Map(WithRadicalsNamed);

    private void Count(Formula formula, bool standsApart)
    {
        // What stands inside a repeated part is written only once.
        bool nameable = IsNameable(formula, standsApart);
        if ((nameable || formula is Formula.Call { Function: "max" or "min" })
            && (occurrences[formula] = occurrences.GetValueOrDefault(formula) + 1) > 1)
        {
            return;
        }

        foreach (Formula child in formula.Children())
        {
            Count(child, SetsApart(formula));
        }
    }

    private Formula Abbreviate(Formula formula, bool standsApart)
    {
        Formula Inside() => formula.Map(child => Abbreviate(child, SetsApart(formula)));
        if (!IsNameable(formula, standsApart) || occurrences.GetValueOrDefault(formula) < OccurrencesToName(formula))
        {
            return Inside();
        }

        if (!abbreviated.TryGetValue(formula, out Formula? name))
        {
            Formula value = Inside();
            definitions.Add(new(Enumerable.Range(1, int.MaxValue - 1).Select(k => $"u{k}").First(taken.Add), value));
            abbreviated[formula] = name = new Formula.Name(definitions[^1].Name);
        }

        return name;
    }
}
