namespace TsirelsonSymbolic.Scalars;

/// <summary>One end of a parameter's range. It may depend on earlier parameters.</summary>
internal sealed record Bound(Scalar Value, bool IsClosed);

/// <summary>Expression > 0, or ≥ 0.</summary>
internal sealed record Constraint(Scalar Expression, bool IsStrict);

/// <summary>
/// The parameters of one problem and where they range. It only ever narrows, so what was simplified earlier stays true.
/// It always has an interior: a polynomial in real parameters that vanishes on it is zero.
/// </summary>
internal sealed class Domain
{
    private const int SampleCount = 24;
    private readonly List<Parameter> parameters = [];
    private readonly Dictionary<Parameter, (Bound? Lower, Bound? Upper)> ranges = [];
    private readonly List<Constraint> assumptions = [];
    private readonly List<Scalar> required = [];
    private List<Point>? samples;

    /// <summary>As declared.</summary>
    public IReadOnlyList<Parameter> Parameters => parameters;

    public IReadOnlyList<Constraint> Assumptions => assumptions;

    /// <summary>The ranges and the assumptions together.</summary>
    public IEnumerable<Constraint> Constraints => parameters.SelectMany(p => (Constraint?[])[
        ranges[p].Lower is { } lower ? new(p.Value - lower.Value, !lower.IsClosed) : null,
        ranges[p].Upper is { } upper ? new(upper.Value - p.Value, !upper.IsClosed) : null]).OfType<Constraint>().Concat(assumptions);

    /// <summary>What the work so far needs to be nonzero: divisors, differences of eigenvalues.</summary>
    public IReadOnlyList<Scalar> RequiredNonzero => required;

    /// <summary>Whether every constraint is linear.</summary>
    public bool IsConvex => Constraints.All(c => c.Expression.Parameters.All(p => c.Expression.Derivative(p).IsConstant));

    /// <summary>Seeded points, each proved to lie inside. There is at least one.</summary>
    public IReadOnlyList<Point> Samples => samples ??= Sample();

    /// <summary>Notes that a result holds only where x is not zero. A constant needs no note.</summary>
    public static void RequireNonzero(Scalar x) => x.Domain?.required.Add(x);

    public Parameter Declare(string name, Bound? lower, Bound? upper, bool isInteger = false)
    {
        var parameter = new Parameter(name, this, isInteger);
        ranges.Add(parameter, (lower, upper));
        parameters.Add(parameter);
        samples = null;
        return parameter;
    }

    public void Assume(Constraint constraint)
    {
        assumptions.Add(constraint);
        samples = null;
    }

    public (Bound? Lower, Bound? Upper) RangeOf(Parameter parameter) => ranges[parameter];

    private List<Point> Sample()
    {
        var random = new Random(1);
        var found = new List<Point>();
        for (int attempt = 0; attempt < 5000 && found.Count < SampleCount; attempt++)
        {
            var values = new Dictionary<Parameter, Scalar>();
            foreach (Parameter p in parameters)
            {
                double? End(Bound? bound) => bound is null ? null : Evaluator<DoubleInterval>.At(new Point(values), 53).Enclose(bound.Value).Re.ToDouble();
                double low = End(ranges[p].Lower) ?? (End(ranges[p].Upper) ?? 5) - 10, high = End(ranges[p].Upper) ?? low + 10;
                double value = low + (random.NextDouble() * (high - low));
                values[p] = p.IsInteger ? (long)Math.Ceiling(value) : (Scalar)(long)Math.Round(value * 1000) / 1000;
            }

            var evaluator = Evaluator<DoubleInterval>.At(new Point(values), 53);
            if (Constraints.All(c => evaluator.Enclose(c.Expression).Re.CertainSign > 0))
            {
                found.Add(new Point(values));
            }
        }

        return found.Count > 0 ? found : throw TsirelsonException.BadInput("the domain of the parameters is empty");
    }
}
