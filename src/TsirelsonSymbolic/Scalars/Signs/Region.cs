namespace TsirelsonSymbolic.Scalars;

/// <summary>One state of a <see cref="Domain"/>. Its constraints never change, so it can remember what follows from them.</summary>
internal sealed class Region(IReadOnlyList<Parameter> parameters, IReadOnlyList<Constraint> constraints)
{
    private readonly Dictionary<Parameter, DoubleInterval> hulls = [];

    public IReadOnlyList<Parameter> Parameters => parameters;

    public IReadOnlyList<Constraint> Constraints => constraints;

    public Polyhedron Linear => field ??= new(constraints.Where(c => Polyhedron.IsLinear(c.Expression)));

    public IReadOnlyList<Constraint> Nonlinear => field ??= [.. constraints.Where(c => !Polyhedron.IsLinear(c.Expression))];

    /// <summary>Whether the region is exactly its polyhedron, so that a linear form takes every value in its range.</summary>
    public bool IsPolyhedron => Nonlinear.Count == 0 && parameters.All(p => !p.IsInteger);

    public Sampler Sampler => field ??= new(this);

    public IReadOnlyList<Point> Samples => field ??= Sampler.Spread();

    public Probe AtSamples => field ??= new([.. Samples.Select(point => Evaluator<DoubleInterval>.At(point, DoubleInterval.Bits))]);

    /// <summary>Encloses scalars on a box around the whole region.</summary>
    public Evaluator<DoubleInterval> Everywhere => field ??= new(DoubleInterval.Bits, Hull);

    public SignSearch Search => field ??= new(this);

    /// <summary>The zeros found so far, by the form of their function; null where the search failed.</summary>
    public Dictionary<string, IReadOnlyList<Mark>?> Zeros { get; } = [];

    public bool Contains(Point point) =>
        parameters.All(p => !p.IsInteger || point[p].AsRational is { IsInteger: true }) && constraints.All(c => c.HoldsAt(point));

    /// <summary>Whether no constraint ties this parameter to another.</summary>
    public bool IsIndependent(Parameter parameter) =>
        constraints.All(c => !c.Expression.Parameters.Contains(parameter) || c.Expression.Parameters.Count() == 1);

    /// <summary>Whether only constant bounds constrain this parameter.</summary>
    public bool IsInterval(Parameter parameter) => IsIndependent(parameter) && IsBoundedLinearly(parameter);

    /// <summary>Whether no nonlinear constraint has this parameter.</summary>
    public bool IsBoundedLinearly(Parameter parameter) => !Nonlinear.Any(c => c.Expression.Parameters.Contains(parameter));

    /// <summary>An interval, perhaps unbounded, that holds every value of the parameter.</summary>
    public DoubleInterval Hull(Parameter parameter)
    {
        if (!hulls.TryGetValue(parameter, out DoubleInterval hull))
        {
            // Nonlinear bounds may refer to each other, so each starts from what is known so far.
            var (lower, upper) = Linear.RangeOf(parameter.Value);
            hulls[parameter] = hull = Narrowed(DoubleInterval.Unbounded, [lower], [upper]);
            var (lowers, uppers) = Polyhedron.BoundsOn(parameter, Nonlinear);
            hulls[parameter] = hull = Narrowed(hull, lowers, uppers);
        }

        return hull;
    }

    private DoubleInterval Narrowed(DoubleInterval hull, IEnumerable<Bound?> lowers, IEnumerable<Bound?> uppers)
    {
        var evaluator = new Evaluator<DoubleInterval>(DoubleInterval.Bits, Hull);
        return new(
            lowers.OfType<Bound>().Aggregate(hull.Low, (low, bound) => Math.Max(low, evaluator.Enclose(bound.Value).Re.Low)),
            uppers.OfType<Bound>().Aggregate(hull.High, (high, bound) => Math.Min(high, evaluator.Enclose(bound.Value).Re.High)));
    }
}
