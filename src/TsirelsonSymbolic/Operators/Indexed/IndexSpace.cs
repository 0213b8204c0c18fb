using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>
/// The integer variables of a derivation for every dimension, by number: first the user's, then their products, then the indices.
/// In scalars an index is a parameter with no range, since a range that is empty for some d would narrow the domain of d.
/// </summary>
internal sealed class IndexSpace(Domain domain)
{
    /// <summary>The variables of the loops being read are numbered from here.</summary>
    public const int FirstLoop = 1000;

    /// <summary>The indices of a word, while its coefficient is looked at point by point.</summary>
    public const int FirstSlot = 2000;

    /// <summary>The q in p = n·q + r, for each parameter p, in a proof by residues.</summary>
    public const int FirstQuotient = FirstSlot + Limits.IndexedSlots;

    /// <summary>The indices that a term sums over.</summary>
    public const int FirstBound = 3000;

    // A product such as d² is one more integer, tied to its factors by inequalities only: what holds for all its values holds for the true one.
    private const int FirstProduct = Limits.IndexedParameters;
    private const int MostFactors = 32;

    private readonly List<Monomial> products = [];
    private readonly Dictionary<int, Parameter> parameters = [];
    private readonly Dictionary<Parameter, int> numbers = [];

    public Domain Domain { get; } = domain;

    /// <summary>The parameters that the user declared, real and integer.</summary>
    public IEnumerable<Parameter> Declared => Domain.Parameters.Where(p => !IsIndex(p));

    /// <summary>The linear constraints on the integer parameters.</summary>
    public IndexRegion Facts
    {
        get
        {
            var facts = new IndexRegion(
                Domain.Constraints.Select(c => AffineOf(c.Expression) is { } affine ? affine - (c.IsStrict ? 1 : 0) : null).OfType<Affine>());
            for (int n = 0; n < products.Count; n++)
            {
                // (x − least x)·(y − least y) ≥ 0 for the two factors.
                var (x, y) = FactorsOf(products[n]);
                facts = facts.Bounds(x).Low is long a && facts.Bounds(y).Low is long b
                    ? facts.With(Affine.Of(FirstProduct + n) - (a * Affine.Of(y)) - (b * Affine.Of(x)) + checked(a * b))
                    : facts;
            }

            return facts;
        }
    }

    public Parameter this[int variable]
    {
        get
        {
            if (!parameters.TryGetValue(variable, out Parameter? index))
            {
                parameters[variable] = index = Domain.Declare($"_{(Rational)variable}", null, null, isInteger: true);
                numbers[index] = variable;
            }

            return index;
        }
    }

    public int NumberOf(Parameter integer)
    {
        if (!numbers.TryGetValue(integer, out int number))
        {
            number = Declared.TakeWhile(p => p != integer).Count(p => p.IsInteger);
            if (number >= Limits.IndexedParameters)
            {
                throw Limits.Exceeded("the number of integer parameters without a value", Limits.IndexedParameters);
            }

            (numbers[integer], parameters[number]) = (number, integer);
        }

        return number;
    }

    public bool IsIndex(Parameter parameter) => numbers.GetValueOrDefault(parameter) >= FirstLoop;

    public bool Mentions(Scalar x, int variable) => parameters.TryGetValue(variable, out Parameter? p) && x.Parameters.Contains(p);

    public static bool IsProduct(int variable) => variable is >= FirstProduct and < FirstLoop;

    /// <summary>Null unless x is an integer combination of indices, integer parameters and products of these parameters.</summary>
    public Affine? AffineOf(Scalar x)
    {
        bool IsNumbered(Monomial m) => m.Powers is [(_, { IsOne: true })] || !m.Powers.Any(w => IsIndex((Parameter)w.Variable));
        Affine Of(Term t) => (long)t.Coefficient.AsRational!.Value.Numerator * (t.Monomial.IsOne ? 1 : Affine.Of(NumberOf(t.Monomial)));
        return Exponentials.IsIntegerValued(x) && x.Numerator.Terms.All(t => IsNumbered(t.Monomial))
            ? x.Numerator.Terms.Aggregate((Affine)0, (sum, t) => sum + Of(t))
            : null;
    }

    public Scalar ScalarOf(Affine x) => x.Constant + Scalar.Sum(x.Terms.Select(t =>
        t.Coefficient * (IsProduct(t.Variable) ? Scalar.Of(products[t.Variable - FirstProduct]) : this[t.Variable].Value)));

    /// <summary>Constant values of the integer parameters, and those of their products.</summary>
    public Dictionary<int, Affine> WithProducts(IReadOnlyDictionary<int, Affine> point)
    {
        var values = point.ToDictionary();
        foreach (var (n, (x, y)) in products.Select(FactorsOf).Index())
        {
            values[FirstProduct + n] = values[x].Constant * values[y];
        }

        return values;
    }

    /// <summary>Rebuilds every phase of an integer variable, which drops whole turns: exp(iπk)² = 1.</summary>
    public static Scalar WithoutWholeTurns(Scalar x) => x.Variables.Any(v => v is Exponential && v.Parameters.All(p => p.IsInteger))
        ? x.Substitute(x.Parameters.Where(p => p.IsInteger).ToDictionary(p => p, p => p.Value))
        : x;

    /// <summary>Indices have no range in the domain, so a search for where x is not zero may be long, and is of no use.</summary>
    public static bool IsProvedZero(Scalar x) => x.IsPlainlyZero || Work.OnShare(share: 10, false, () => ZeroTest.Proves(x));

    public static bool HasNoIntegerPoles(Scalar x) => SignProver.OpenConditions(DivisorsOf(x)).All(open => !open.Parameters.Any(p => p.IsInteger));

    /// <summary>A domain of its own in which the indices of these constraints have their ranges, and the way into it.</summary>
    public (Domain Domain, Func<Scalar, Scalar> Move) Narrowed(IReadOnlyList<Affine> constraints, IReadOnlyList<(int Variable, string Name)> indices)
    {
        var (narrowed, values) = (new Domain(), new Dictionary<Parameter, Scalar>());
        Bound? Moved(Bound? bound) => bound is null ? null : bound with { Value = bound.Value.Substitute(values) };
        foreach (Parameter p in Declared.ToList())
        {
            values[p] = narrowed.Declare(p.Name, Moved(Domain.RangeOf(p).Lower), Moved(Domain.RangeOf(p).Upper), p.IsInteger).Value;
        }

        List<Affine> left = [.. constraints];
        foreach (var (variable, name) in indices.OrderBy(index => index.Variable))
        {
            Bound? End(int side) => left.Find(c => !c.IsConstant && c.Terms[^1] == (variable, side)) is { } end && left.Remove(end)
                ? new(ScalarOf(-side * end.Without(variable)).Substitute(values), IsClosed: true)
                : null;
            values[this[variable]] = narrowed.Declare(name, End(1), End(-1), isInteger: true).Value;
        }

        Constraint[] others = [.. Domain.Assumptions, .. left.Where(c => !c.IsConstant).Select(c => new Constraint(ScalarOf(c), false))];
        foreach (var (expression, isStrict) in others)
        {
            narrowed.Assume(new(expression.Substitute(values), isStrict));
        }

        return (narrowed, x => x.Substitute(values));
    }

    /// <summary>x in a domain where these constraints hold, to ask about its sign there.</summary>
    public Scalar Within(IReadOnlyList<Affine> constraints, Scalar x)
    {
        var indices = constraints.SelectMany(c => c.Terms).Select(t => t.Variable).Concat(x.Parameters.Where(IsIndex).Select(NumberOf))
            .Where(v => v >= FirstLoop);
        return x.IsConstant ? x : Narrowed(constraints, [.. indices.Distinct().Select(v => (v, this[v].Name))]).Move(x);
    }

    /// <summary>Whether x is proved to vanish at no integer point that meets the constraints.</summary>
    public bool IsNonzeroWithin(IReadOnlyList<Affine> constraints, Scalar x)
    {
        var region = new IndexRegion(constraints);
        bool IsPhaseGap(Scalar y) =>
            Turns.LogarithmOfRatio(y.Numerator) is { } logarithm && Turns.IsNeverWhole(this, region, logarithm / (2 * Scalar.Pi * Scalar.I));
        bool MissesZero(Scalar y) => AffineOf(y * Turns.CommonDenominator(y.Numerator)) is { } whole && region.ImpliesNonzero(whole);
        bool ByIntegers(Scalar y) => IsPhaseGap(y) || MissesZero(y);
        bool BySign(Scalar y) => Within(constraints, y) is { IsZero: false } there && SignProver.OpenConditions([there]).Count == 0;
        bool ByFactors() => !x.IsZero && SignProver.OpenConditions([x]).All(factor => ByIntegers(factor) || BySign(factor));
        return !x.IsPlainlyZero && Attempt.Or(false, () => ByIntegers(x) || ByFactors());
    }

    public bool IsFiniteWithin(IReadOnlyList<Affine> constraints, Scalar x) => DivisorsOf(x).All(divisor => IsNonzeroWithin(constraints, divisor));

    /// <summary>What x divides by, inside its roots and exponentials too.</summary>
    private static IEnumerable<Scalar> DivisorsOf(Scalar x) => x.IsConstant ? [] : x.Denominator.Select(f => Scalar.Of(f.Base))
        .Concat(x.Numerator.Lowest.Powers.Where(w => w is { Variable: Parameter, Exponent.Sign: < 0 }).Select(w => Scalar.Of(w.Variable, 1)))
        .Concat(x.Variables.SelectMany(v => v.Arguments).SelectMany(DivisorsOf));

    private int NumberOf(Monomial product)
    {
        if (product.Powers is [(Parameter alone, { IsOne: true })])
        {
            return NumberOf(alone);
        }

        if (!products.Contains(product))
        {
            if (product.Powers.Any(w => w.Exponent >= MostFactors) || products.Count >= FirstLoop - FirstProduct - MostFactors)
            {
                throw Limits.Exceeded("the degree of a symbolic index or range", MostFactors);
            }

            // Its factors are numbered first.
            _ = FactorsOf(product);
            products.Add(product);
        }

        return FirstProduct + products.IndexOf(product);
    }

    private (int First, int Others) FactorsOf(Monomial product) =>
        (NumberOf((Parameter)product.Powers[0].Variable), NumberOf(product / Monomial.Of(product.Powers[0].Variable, 1)));
}
