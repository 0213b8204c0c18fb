namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// The parameters of one problem and where they range. It only ever narrows, so what was simplified earlier stays true.
/// It always has an interior: a polynomial in real parameters that vanishes on it is zero.
/// </summary>
internal sealed class Domain
{
    private readonly List<Parameter> parameters = [];
    private readonly Dictionary<Parameter, (Bound? Lower, Bound? Upper)> ranges = [];
    private readonly List<Constraint> assumptions = [];
    private readonly List<Scalar> required = [];

    public Domain() => Region = new([], []);

    /// <summary>As declared.</summary>
    public IReadOnlyList<Parameter> Parameters => parameters;

    public IReadOnlyList<Constraint> Assumptions => assumptions;

    /// <summary>The ranges and the assumptions together.</summary>
    public IEnumerable<Constraint> Constraints => Region.Constraints;

    /// <summary>What the work so far needs to be nonzero: divisors, differences of eigenvalues.</summary>
    public IReadOnlyList<Scalar> RequiredNonzero => required;

    /// <summary>Seeded points, each proved to lie inside. There is at least one. The first are central, and the last near the ends.</summary>
    public IReadOnlyList<Point> Samples => Region.Samples;

    /// <summary>The domain as it stands, with what has been learnt about it.</summary>
    public Region Region { get; private set; }

    /// <summary>Notes that a result holds only where x is not zero. A constant needs no note.</summary>
    public static void RequireNonzero(Scalar x) => x.Domain?.required.Add(x);

    /// <summary>Notes that a result holds only where none of these has a pole.</summary>
    public static void RequireFinite(IEnumerable<Scalar> values) => Array.ForEach(Scalar.DivisorsOf(values), RequireNonzero);

    /// <summary>
    /// Notes a divisor that may cancel from a result, if that matters. Where it vanishes on a thin set the result holds by
    /// continuity, but |x| − x vanishes on half the line, and there the result may be any other function.
    /// </summary>
    public static void RequireNonzeroIfPiecewise(Scalar x) => (x.IsPiecewise ? x.Domain : null)?.required.Add(x);

    /// <exception cref="TsirelsonException">The range is proved empty, or is a single real number.</exception>
    public Parameter Declare(string name, Bound? lower, Bound? upper, bool isInteger = false)
    {
        var parameter = new Parameter(name, this, isInteger);
        string what = $"the range of {name}";
        if (lower is not null && upper is not null)
        {
            RequireRoom(what, new(upper.Value - lower.Value, !lower.IsClosed || !upper.IsClosed), needsInterior: !isInteger);
        }

        Constraint?[] ends = [lower is null ? null : new(parameter.Value - lower.Value, !lower.IsClosed),
            upper is null ? null : new(upper.Value - parameter.Value, !upper.IsClosed)];
        Narrow(what, new([.. parameters, parameter], [.. Constraints, .. ends.OfType<Constraint>()]));
        ranges.Add(parameter, (lower, upper));
        parameters.Add(parameter);
        return parameter;
    }

    /// <exception cref="TsirelsonException">The assumption is proved to leave nothing, or no interior.</exception>
    public void Assume(Constraint constraint)
    {
        const string What = "the domain of the parameters";
        if (SignProver.Possible(constraint.Expression) != Signs.Zero || constraint.IsStrict)
        {
            RequireRoom(What, constraint, needsInterior: constraint.Expression.Parameters.Any(p => !p.IsInteger));
            Narrow(What, new([.. parameters], [.. Constraints, constraint]));
        }

        assumptions.Add(constraint);
    }

    /// <summary>Whether these real parameters are known to range over a connected set. An integer that bounds one may leave gaps.</summary>
    public bool IsConnectedIn(IEnumerable<Parameter> chosen) => Region.IsPolyhedron || chosen.All(Region.IsInterval);

    /// <summary>Adds a constraint that is no assumption of the user's; false if its linear constraints then leave nothing.</summary>
    public bool TryNarrow(Constraint constraint)
    {
        Region = new([.. parameters], [.. Constraints, constraint]);
        return !Region.Linear.IsEmpty;
    }

    public (Bound? Lower, Bound? Upper) RangeOf(Parameter parameter) => ranges[parameter];

    private static void RequireRoom(string what, Constraint constraint, bool needsInterior)
    {
        Signs signs = SignProver.Possible(constraint.Expression) & constraint.Allowed;
        if (signs == Signs.None)
        {
            throw Empty(what);
        }

        if (needsInterior && signs == Signs.Zero)
        {
            throw TsirelsonException.BadInput($"{what} has an empty interior: give a fixed value with let or --set");
        }
    }

    private static TsirelsonException Empty(string what) => TsirelsonException.BadInput($"{what} is empty");

    private void Narrow(string what, Region narrower) => Region = narrower.Linear.IsEmpty ? throw Empty(what) : narrower;
}
