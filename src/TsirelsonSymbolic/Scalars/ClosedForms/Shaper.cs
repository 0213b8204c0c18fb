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
    private const int EffortToFactor = 4;

    // Where products are preferred, one may be this many times as long as the sum.
    private const int ProductsMayCost = 3;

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
    public bool Spend(int terms)
    {
        if (effortLeft <= 0)
        {
            return false;
        }

        effortLeft -= terms;
        return true;
    }

    private static bool IsLinear(Scalar x) =>
        x.Denominator.Count == 0 && x.Numerator.Terms.All(t => t.Monomial.Powers is [] or [(not Exponential, { IsOne: true })]);

    private static int SizeOf(Scalar x) => x.Numerator.Count + x.Denominator.Sum(f => f.Base.Count);

    /// <summary>Entries of projectors over the differences of their eigenvalues neither factor nor shrink, and trying is slow.</summary>
    private static bool IsOverRoots(Scalar x) => x.Denominator.Any(f => f.Base.Variables.OfType<PolynomialRoot>().Count() > 1);

    /// <summary>Generators can depend on each other, so the normal form may hide a 0, a rational or the square root of one.</summary>
    private Surd? HiddenSurd(Scalar x)
    {
        const double Tolerance = 1e-12, SmallestSize = 1e-6;
        const int LargestDenominator = 100_000;
        if (!x.Variables.Any(v => v is Generator) || x.Numerator.Count > MostTermsToFactor || Orientation.Constant(x) is not double value)
        {
            return null;
        }

        Rational? square = Rational.Recognize(value * value, Tolerance * (Math.Abs(value) + SmallestSize), LargestDenominator);
        if (square is null || Surd.Sqrt(square.Value) is not { } size)
        {
            return null;
        }

        Surd guess = value < 0 ? -size : size;
        return ZeroTest.Proves(x - Scalar.Of(guess)) ? guess : null;
    }

    private Formula Chosen(Scalar x)
    {
        Formula shortest = Best(Candidates(x));
        if (!PrefersProducts || depth > 1 || shortest is not Formula.Sum || x.Numerator.Count > FewTerms)
        {
            return shortest;
        }

        static bool IsProductOfSines(Factorization way) => way.Factors.All(f => Splitter.AsBinomial(f.Base) is not null);
        Formula? product = Attempt.OrDefault(() => Best(Factorization.AllWays(x).Where(IsProductOfSines).Select(Factored)));
        return product is not null && product.Cost <= ProductsMayCost * shortest.Cost ? product : shortest;
    }

    /// <summary>Lazily, since each spends effort, and the first have the first claim on it.</summary>
    private IEnumerable<Formula?> Candidates(Scalar x)
    {
        Polynomial above = x.Numerator;
        Variable[] generators = [.. above.Variables.Where(v => v is Generator)];
        Monomial shared = above.Lowest.Where(v => v is Generator);
        int size = SizeOf(x);
        if (!shared.IsOne)
        {
            yield return Attempt.OrDefault(() => radicals.Of(Scalar.Of(above.Times(shared.Pow(-1), Surd.One), [.. x.Denominator]), shared));
        }

        bool mayFactor = size > 1 && size <= (generators.Length == 0 ? MostTermsToFactor : FewTerms) && shared.IsOne;
        if (mayFactor && !IsOverRoots(x) && !IsLinear(x) && Spend(EffortToFactor * size))
        {
            bool IsNews(Factorization way) =>
                way.Factors.Count > 1 || way.Factors.Any(f => f.Power != 1) || !way.Content.IsOne || x.Denominator.Count > 0;
            foreach (Factorization way in (Attempt.OrDefault(() => Factorization.AllWays(x)) ?? []).Where(IsNews))
            {
                yield return Attempt.OrDefault(() => Factored(way));
            }
        }

        if (generators.Length > 0 && above.Count > 1)
        {
            yield return Collected(x, v => v is Generator);
            if (generators.Length > 1 && shared.IsOne && Spend(size))
            {
                yield return Collected(x, generators[0].Equals);
            }

            if (generators.OfType<PolynomialRoot>().ToArray() is [var root, _, ..] && !IsOverRoots(x) && Spend(size)
                && Attempt.OrDefault(() => SymmetricRoots.Reduce(x, root)) is { } reduced)
            {
                yield return Of(reduced);
            }
        }

        Formula[] numerators = generators.Length > 0 ? [sums.Flat(above)] : sums.Of(above);
        yield return Over(Best(numerators), x.Denominator);
        if (x.Denominator.Count > 0 && size <= FewTerms && Spend(size))
        {
            // Term by term, for sums such as tan a + 2·tan b.
            Formula reciprocal = Over(Formulas.One, x.Denominator);
            Formula Divided(Formula sum) => Gather(Spread(sum).Select(term => Times(term, reciprocal)).OrderBy(term => term.Parameters));
            yield return Best(numerators.Select(Divided));
            yield return WithoutHalfAngles(x);
        }
    }

    /// <summary>As a polynomial in the chosen generators.</summary>
    private Formula? Collected(Scalar x, Predicate<Variable> chosen) => Attempt.OrDefault(() =>
    {
        var parts = Orientation.Sorted(x.Numerator.Collect(chosen), part => part.Key);
        return Gather(parts.Select(part => radicals.Of(Scalar.Of(part.Value, [.. x.Denominator]), part.Key)));
    });

    /// <summary>The normal form centres the phases of a denominator, which helps only if that makes it real.</summary>
    private Formula? WithoutHalfAngles(Scalar x)
    {
        static Monomial Shift(Polynomial factor)
        {
            var below = Scalar.Of(factor);
            bool stays = below.Variables.Any(v => v is Generator) || (below - below.Conjugate()).IsPlainlyZero;
            return stays ? Monomial.One : factor.Highest.Phases;
        }

        (Factor Factor, Monomial Shift)[] below = [.. x.Denominator.Select(f => (f, Shift(f.Base)))];
        Monomial total = below.Aggregate(Monomial.One, (product, f) => product * f.Shift.Pow(f.Factor.Power));
        if (total.IsOne)
        {
            return null;
        }

        Formula above = Of(Scalar.Of(x.Numerator.Times(total, Surd.One)));
        return Over(above, below.Select(f => f.Factor with { Base = f.Factor.Base.Times(f.Shift, Surd.One) }));
    }

    private Formula Factored(Factorization factorization)
    {
        Monomial phase = factorization.Content.Phases;
        return Over(Times(Phases.Single(factorization.Unit, phase), sums.Product(factorization.Content / phase)),
            factorization.Factors.Select(f => f with { Power = -f.Power }));
    }

    /// <summary>The quotient by the factors, each written with the sign that makes it positive.</summary>
    private Formula Over(Formula above, IEnumerable<Factor> below)
    {
        List<(Formula Base, int Power)> factors = [(above, 1)];
        foreach (var (factor, power) in below)
        {
            int sign = Orientation.Preferred(Scalar.Of(factor));
            factors.Add((Formulas.Product(Formulas.Of(sign), Best(sums.Of(factor.Times(Monomial.One, sign)))), -power));
        }

        static Formula Primitive(Formula x) => Formulas.Product(Formulas.Of(Content(x)), Scaled(x, 1 / Content(x)));
        return factors.Count == 1
            ? above
            : Best(Times(factors.Select(f => Raised(Primitive(f.Base), f.Power))), Times(factors.Select(f => Raised(f.Base, f.Power))));
    }
}
