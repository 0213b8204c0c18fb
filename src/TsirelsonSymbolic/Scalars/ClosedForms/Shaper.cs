using static TsirelsonSymbolic.Scalars.Layout;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Tries the shapes of a scalar and keeps the best. Every shape is an exact identity; only the choice among them is heuristic.
/// It remembers what it found, and is not thread-safe.
/// </summary>
internal sealed class Shaper
{
    // The search for one scalar may handle this many terms. After that its parts are written term by term.
    private const int Effort = 2500;
    private const int MostTermsToFactor = 300;
    private const int FewTerms = 24;

    private readonly Dictionary<string, Formula?> known = [];
    private readonly SumForms sums;
    private readonly RadicalProducts radicals;
    private int depth;
    private int effortLeft;

    /// <param name="omega">The name of exp(2πi/Order), if its powers are to be written so.</param>
    public Shaper((string Name, int Order)? omega = null) =>
        (Surds, Phases, Generators, sums, radicals) = (new(omega), new(this), new(this), new(this), new(this));

    public SurdForms Surds { get; }

    public PhaseForms Phases { get; }

    public GeneratorForms Generators { get; }

    public Orientation Orientation { get; } = new();

    /// <summary>Whether a whole scalar that is a product of sines is written so, even where a sum is somewhat shorter.</summary>
    public bool PrefersProducts { get; init; }

    public Formula Of(Scalar x)
    {
        if (x.AsSurd is { } surd)
        {
            return Surds.Of(surd);
        }

        if (known.TryGetValue(x.Form, out Formula? formula))
        {
            // Null marks a search that has come back to its own scalar.
            return formula ?? Over(sums.Flat(x.Numerator), x.Denominator);
        }

        effortLeft = depth++ == 0 ? Effort : effortLeft;
        known[x.Form] = null;
        try
        {
            return known[x.Form] = depth == 1 && Attempt.OrDefault(() => HiddenSurd(x)) is { } plain ? Surds.Of(plain) : Chosen(x);
        }
        finally
        {
            depth--;
        }
    }

    /// <summary>Whether the search may go on to something of this many terms.</summary>
    public bool Spend(int terms) => effortLeft > 0 && (effortLeft -= terms) > int.MinValue;

    private static bool IsLinear(Scalar x) =>
        x.Denominator.Count == 0 && x.Numerator.Terms.All(t => t.Monomial.Powers is [] or [(not Exponential, { IsOne: true })]);

    /// <summary>Generators can depend on each other, so the normal form may hide a 0, a rational or the square root of one.</summary>
    private Surd? HiddenSurd(Scalar x) =>
        x.Variables.Any(v => v is Generator) && x.Numerator.Count <= MostTermsToFactor && Orientation.Constant(x) is double value
        && Rational.Recognize(value * value, 1e-12 * (Math.Abs(value) + 1e-6), 100_000) is { } square && Surd.Sqrt(square) is { } size
        && (value < 0 ? -size : size) is var guess
        && ZeroTest.Decide(x - Scalar.Of(guess)).Truth == Truth.True
            ? guess
            : null;

    private Formula Chosen(Scalar x)
    {
        Formula shortest = Best(Candidates(x));
        Formula? product = PrefersProducts && depth == 1 && shortest is Formula.Sum && x.Numerator.Count <= FewTerms
            ? Attempt.OrDefault(
                () => Best(Factorization.AllWays(x).Where(w => w.Factors.All(f => Splitter.AsBinomial(f.Base) is not null)).Select(Factored)))
            : null;
        return product is not null && Cost(product) <= 3 * Cost(shortest) ? product : shortest;
    }

    private IEnumerable<Formula?> Candidates(Scalar x)
    {
        Polynomial above = x.Numerator;
        Variable[] generators = [.. above.Variables.Where(v => v is Generator)];
        Monomial shared = above.Lowest.Where(v => v is Generator);
        Scalar Part(Polynomial p) => Scalar.Of(p, [.. x.Denominator]);
        Formula? Collected(Predicate<Variable> chosen) =>
            Attempt.OrDefault(() => Gather(Orientation.Sorted(above.Collect(chosen), c => c.Key).Select(c => radicals.Of(Part(c.Value), c.Key))));
        if (!shared.IsOne)
        {
            yield return Attempt.OrDefault(() => radicals.Of(Part(above.Times(shared.Pow(-1), Surd.One)), shared));
        }

        int size = above.Count + x.Denominator.Sum(f => f.Base.Count);

        // Entries of projectors over the differences of their eigenvalues neither factor nor shrink, and trying is slow.
        bool overRoots = x.Denominator.Any(f => f.Base.Variables.OfType<PolynomialRoot>().Count() > 1);
        if (size > 1 && !overRoots && !IsLinear(x) && shared.IsOne && size <= (generators.Length == 0 ? MostTermsToFactor : FewTerms)
            && Spend(4 * size))
        {
            Factorization[] ways = Attempt.OrDefault(() => Factorization.AllWays(x)) ?? [];
            foreach (Factorization way in ways.Where(
                w => w.Factors.Count > 1 || w.Factors.Any(f => f.Power != 1) || !w.Content.IsOne || x.Denominator.Count > 0))
            {
                yield return Attempt.OrDefault(() => Factored(way));
            }
        }

        if (generators.Length > 0 && above.Count > 1)
        {
            yield return Collected(v => v is Generator);
            yield return generators.Length > 1 && shared.IsOne && Spend(size) ? Collected(generators[0].Equals) : null;
            yield return generators.OfType<PolynomialRoot>().ToArray() is [var root, _, ..] && !overRoots && Spend(size)
                && Attempt.OrDefault(() => SymmetricRoots.Reduce(x, root)) is { } reduced
                ? Of(reduced)
                : null;
        }

        Formula[] numerators = generators.Length > 0 ? [sums.Flat(above)] : sums.Of(above);
        yield return Over(Best(numerators), x.Denominator);
        if (x.Denominator.Count > 0 && size <= FewTerms && Spend(size))
        {
            // Term by term, for sums such as tan a + 2·tan b.
            Formula reciprocal = Over(Formulas.One, x.Denominator);
            yield return Best(numerators.Select(n => Gather(Spread(n).Select(term => Times(term, reciprocal)).OrderBy(ProductParts.ParametersOf))));
            yield return WithoutHalfAngles(x);
        }
    }

    /// <summary>The normal form centres the phases of a denominator, which helps only if that makes it real.</summary>
    private Formula? WithoutHalfAngles(Scalar x)
    {
        Monomial[] shifts =
            [.. x.Denominator.Select(
                f => Scalar.Of(f.Base) is var below && below.Variables.Any(v => v is Generator) || (below - below.Conjugate()).IsPlainlyZero
            ? Monomial.One
            : f.Base.Highest.Where(PhaseForms.IsPhase))];
        Monomial total = x.Denominator.Zip(shifts).Aggregate(Monomial.One, (product, f) => product * f.Second.Pow(f.First.Power));
        return total.IsOne
            ? null
            : Over(Of(Scalar.Of(x.Numerator.Times(total, Surd.One))),
                x.Denominator.Zip(shifts, (f, shift) => f with { Base = f.Base.Times(shift, Surd.One) }));
    }

    private Formula Factored(Factorization factorization)
    {
        Monomial phase = factorization.Content.Where(PhaseForms.IsPhase);
        return Over(Times(Phases.Single(factorization.Unit, phase), sums.Product(factorization.Content / phase)),
            factorization.Factors.Select(f => f with { Power = -f.Power }));
    }

    /// <summary>The quotient by the factors, each written with the sign that makes it positive.</summary>
    private Formula Over(Formula above, IEnumerable<Factor> below)
    {
        (Formula Base, int Power)[] factors = [(above, 1), .. below
            .Select(f => (Sign: Orientation.Preferred(Scalar.Of(f.Base)), f.Base, f.Power))
            .Select(f => (Formulas.Product(Formulas.Of(f.Sign), Best(sums.Of(f.Base.Times(Monomial.One, f.Sign)))), -f.Power))];
        Formula Primitive(Formula x) => Formulas.Product(Formulas.Of(Content(x)), Scaled(x, 1 / Content(x)));
        return factors.Length == 1
            ? above
            : Best(Times(factors.Select(f => Raised(Primitive(f.Base), f.Power))), Times(factors.Select(f => Raised(f.Base, f.Power))));
    }
}
