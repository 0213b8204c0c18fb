namespace TsirelsonSymbolic.Scalars;

/// <summary>What linear constraints with exact constant coefficients imply, by Fourier–Motzkin elimination.</summary>
internal sealed class Polyhedron
{
    // Forgetting a constraint only widens a range, so the elimination may stop growing.
    private const int MostConstraints = 300;

    private readonly Dictionary<string, (Bound? Lower, Bound? Upper)> ranges = [];
    private readonly List<Constraint> constraints;

    /// <param name="linear">Constraints for which <see cref="IsLinear"/> holds.</param>
    public Polyhedron(IEnumerable<Constraint> linear) => constraints = Tightest(linear.Select(OnIntegers));

    public IReadOnlyList<Constraint> Constraints => constraints;

    public bool IsEmpty => Project(constraints, null).Exists(c => !c.Allowed.HasFlag(c.Expression.Sign().AsSigns()));

    public static bool IsLinear(Scalar x) => x.Denominator.All(f => f.Base.Variables.All(v => v.Parameters.Count == 0))
        && x.Numerator.Terms.All(t => t.Monomial.Where(v => v.Parameters.Count > 0).Powers is [] or [(Parameter, { IsOne: true })]);

    /// <summary>The value of one of its parameters at which a linear form is zero.</summary>
    public static Scalar Solve(Scalar form, Parameter parameter) => (parameter.Value - (form / Slope(form, parameter)!)).Reduced();

    /// <summary>The bounds from those constraints that are affine in the parameter, with a constant slope.</summary>
    public static (List<Bound> Lower, List<Bound> Upper) BoundsOn(Parameter parameter, IEnumerable<Constraint> constraints)
    {
        List<Bound> lower = [], upper = [];
        foreach (var (expression, isStrict) in constraints.Where(c => c.Expression.Parameters.Contains(parameter)))
        {
            if (Slope(expression, parameter) is { IsConstant: true } slope && slope.Sign() is not 0 and int sign
                && parameter.Value - (expression / slope) is var value && !value.Parameters.Contains(parameter))
            {
                (sign > 0 ? lower : upper).Add(new(value, !isStrict));
            }
        }

        return (lower, upper);
    }

    /// <summary>The constraints on the other parameters under which this one has a value.</summary>
    public static List<Constraint> Eliminate(List<Constraint> constraints, Parameter parameter)
    {
        Cancellation.Check();
        var (lower, upper) = BoundsOn(parameter, constraints);
        Constraint[] implied =
            [.. lower.SelectMany(l => upper.Select(u => new Constraint(u.Value - l.Value, !l.IsClosed || !u.IsClosed))).Take(MostConstraints)];
        List<Constraint> all = [.. constraints.Where(c => !c.Expression.Parameters.Contains(parameter)), .. implied];
        return implied.All(c => c.Expression.IsConstant) ? all : Tightest(all);
    }

    /// <summary>The constant ends of a linear form that has a parameter.</summary>
    public (Bound? Lower, Bound? Upper) RangeOf(Scalar form)
    {
        if (!ranges.TryGetValue(form.Form, out var range))
        {
            // A change of coordinates lets one of the form's parameters stand for the form.
            Parameter pivot = form.Parameters.First();
            Scalar shift = ((pivot.Value - form) / Slope(form, pivot)!).Reduced();
            Constraint Moved(Constraint c) => c with { Expression = c.Expression + (Slope(c.Expression, pivot)! * shift) };
            var (lower, upper) = BoundsOn(pivot, Project([.. TiedTo(form).Select(Moved)], pivot));
            ranges[form.Form] = range = (lower.FirstOrDefault(), upper.FirstOrDefault());
        }

        return range;
    }

    /// <summary>The coefficient of the bare parameter; null if the parameter also occurs in another way.</summary>
    private static Scalar? Slope(Scalar x, Parameter parameter)
    {
        var parts = x.Numerator.Collect(v => v.Parameters.Contains(parameter)).Where(c => !c.Key.IsOne).ToList();
        return parts.Count == 0 ? Scalar.Zero
            : parts is [var (key, value)] && key.Equals(Monomial.Of(parameter, 1)) ? Scalar.Of(value, [.. x.Denominator])
            : null;
    }

    /// <summary>Eliminates every parameter but the one kept.</summary>
    private static List<Constraint> Project(List<Constraint> constraints, Parameter? kept) =>
        constraints.SelectMany(c => c.Expression.Parameters).Distinct().Where(p => !p.Equals(kept)).ToList()
            .Aggregate(Tightest(constraints), Eliminate);

    /// <summary>The terms with a parameter.</summary>
    private static Scalar Direction(Scalar x) =>
        Scalar.Of(Polynomial.Of(x.Numerator.Terms.Where(t => t.Monomial.Powers.Any(p => p.Variable is Parameter))), [.. x.Denominator]);

    /// <summary>One constraint for each direction.</summary>
    private static List<Constraint> Tightest(IEnumerable<Constraint> constraints)
    {
        static Constraint WithUnitSlope(Constraint c) =>
            c.Expression.Parameters.Min() is { } p && Slope(c.Expression, p) is { IsZero: false } slope
                ? c with { Expression = c.Expression * slope.Sign() / slope }
                : c;

        static Constraint Tighter(Constraint a, Constraint b) => (a.Expression - b.Expression).Sign() switch
        {
            < 0 => a,
            0 when a.IsStrict => a,
            _ => b,
        };

        return [.. constraints.Select(WithUnitSlope).GroupBy(c => Direction(c.Expression).Form).Select(group => group.Aggregate(Tighter))];
    }

    /// <summary>On integers, 2d > 5 is d ≥ 3.</summary>
    private static Constraint OnIntegers(Constraint constraint)
    {
        Scalar direction = Direction(constraint.Expression);
        static bool IsMultipleOfInteger(Term t) => t is { Coefficient.AsRational: not null, Monomial.Powers: [(Parameter { IsInteger: true }, _)] };
        if (direction.IsConstant || direction.Denominator.Count > 0 || !direction.Numerator.Terms.All(IsMultipleOfInteger))
        {
            return constraint;
        }

        var step = Scalar.Of(direction.Numerator.Terms.Select(t => t.Coefficient.AsRational!.Value).Aggregate(Rational.Zero, Rational.Gcd));
        Scalar constant = (constraint.Expression - direction) / step, whole = Scalar.Of((Rational)(constant.Round() + 1));
        while (!constraint.Allowed.HasFlag((constant - whole).Sign().AsSigns()))
        {
            whole -= 1;
        }

        return new((direction / step) + whole, IsStrict: false);
    }

    /// <summary>The constraints that bear on the form's parameters, directly or through others.</summary>
    private List<Constraint> TiedTo(Scalar form)
    {
        HashSet<Parameter> tied = [.. form.Parameters];
        List<Constraint> found = [];
        for (int count = 0; count < tied.Count;)
        {
            (count, found) = (tied.Count, constraints.FindAll(c => tied.Overlaps(c.Expression.Parameters)));
            tied.UnionWith(found.SelectMany(c => c.Expression.Parameters));
        }

        return found;
    }
}
