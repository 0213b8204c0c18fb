using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>
/// The integer variables of a derivation for every dimension, by number: first the user's parameters, then the indices.
/// In scalars an index is a parameter with no range, since a range that is empty for some d would narrow the domain of d.
/// </summary>
internal sealed class IndexSpace(Domain domain)
{
    /// <summary>The variables of the loops being read are numbered from here.</summary>
    public const int FirstLoop = 1000;

    /// <summary>The indices of a word, while its coefficient is looked at point by point.</summary>
    public const int FirstSlot = 2000;

    /// <summary>The indices that a term sums over.</summary>
    public const int FirstBound = 3000;

    private readonly Dictionary<int, Parameter> parameters = [];
    private readonly Dictionary<Parameter, int> numbers = [];

    public Domain Domain { get; } = domain;

    /// <summary>The parameters that the user declared, real and integer.</summary>
    public IEnumerable<Parameter> Declared => Domain.Parameters.Where(p => !IsIndex(p));

    /// <summary>The linear constraints on the integer parameters.</summary>
    public IndexRegion Facts => new(Domain.Constraints.Select(c => AffineOf(c.Expression) is { } affine ? affine - (c.IsStrict ? 1 : 0) : null).OfType<Affine>());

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
        if (numbers.TryAdd(integer, Domain.Parameters.TakeWhile(p => p != integer).Count()))
        {
            parameters[numbers[integer]] = integer;
        }

        return numbers[integer];
    }

    public bool IsIndex(Parameter parameter) => numbers.GetValueOrDefault(parameter) >= FirstLoop;

    public bool Mentions(Scalar x, int variable) => parameters.TryGetValue(variable, out Parameter? p) && x.Parameters.Contains(p);

    /// <summary>Null unless x is an integer combination of integer variables.</summary>
    public Affine? AffineOf(Scalar x) => Exponentials.IsIntegerValued(x) && x.Numerator.Terms.All(t => t.Monomial.Powers is [] or [(_, { IsOne: true })])
        ? x.Numerator.Terms.Aggregate((Affine)0, (sum, t) =>
            sum + ((long)t.Coefficient.AsRational!.Value.Numerator * (t.Monomial.IsOne ? 1 : Affine.Of(NumberOf((Parameter)t.Monomial.Powers[0].Variable)))))
        : null;

    public Scalar ScalarOf(Affine x) => x.Constant + Scalar.Sum(x.Terms.Select(t => t.Coefficient * this[t.Variable].Value));

    /// <summary>Rebuilds every phase of an integer variable, which drops whole turns: exp(iπk)² = 1.</summary>
    public static Scalar WithoutWholeTurns(Scalar x) => x.Variables.Any(v => v is Exponential && v.Parameters.All(p => p.IsInteger))
        ? x.Substitute(x.Parameters.Where(p => p.IsInteger).ToDictionary(p => p, p => p.Value))
        : x;

    public static bool HasNoIntegerPoles(Scalar x) => SignProver.OpenConditions(x.Denominator.Select(f => Scalar.Of(f.Base))
        .Concat(x.Numerator.Lowest.Powers.Where(w => w is { Variable: Parameter, Exponent.Sign: < 0 }).Select(w => Scalar.Of(w.Variable, 1))))
        .All(open => !open.Parameters.Any(p => p.IsInteger));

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

        foreach (var (expression, isStrict) in Domain.Assumptions.Concat(left.Where(c => !c.IsConstant).Select(c => new Constraint(ScalarOf(c), false))).ToList())
        {
            narrowed.Assume(new(expression.Substitute(values), isStrict));
        }

        return (narrowed, x => x.Substitute(values));
    }

    /// <summary>x in a domain where these constraints hold, to ask about its sign there.</summary>
    public Scalar Within(IReadOnlyList<Affine> constraints, Scalar x)
    {
        var indices = constraints.SelectMany(c => c.Terms).Select(t => t.Variable).Concat(x.Parameters.Where(IsIndex).Select(NumberOf)).Where(v => v >= FirstLoop);
        return x.IsConstant ? x : Narrowed(constraints, [.. indices.Distinct().Select(v => (v, this[v].Name))]).Move(x);
    }

    public bool IsNonzeroWithin(IReadOnlyList<Affine> constraints, Scalar x) =>
        !x.IsZero && (SignProver.OpenConditions([x]).Count == 0 || SignProver.OpenConditions([Within(constraints, x)]).Count == 0);
}
