namespace TsirelsonSymbolic.Scalars;

/// <summary>Decides the signs of a function of one parameter from its real zeros.</summary>
internal static class OneParameter
{
    public static Finding Decide(SignSearch search, Scalar x) =>
        x.Parameters.ToList() is [var only]
            && Stations(search.Region, x, only, [.. search.Region.Constraints, .. Shadows(search, only)]) is { } stations
            ? new Finding(stations.Aggregate(Signs.None, (all, station) => all | station.Signs), search.Region.IsIndependent(only))
            : Signs.Any;

    /// <summary>
    /// The signs of x on each part of the parameter's range that the constraints on it alone may allow, with a point of that
    /// part where one is known. Null if the zeros cannot be isolated.
    /// </summary>
    public static List<(Signs Signs, Scalar? At)>? Stations(Region region, Scalar x, Parameter t, IReadOnlyList<Constraint> constraints)
    {
        Constraint[] own = [.. constraints.Where(c => c.Expression.Parameters.ToList() is [var only] && only.Equals(t))];
        if (SignChart.Of(region, t, [x, .. own.Select(c => c.Expression)]) is not { } chart)
        {
            return null;
        }

        var (lower, upper) = region.Linear.RangeOf(t.Value);
        bool IsOpenEnd(Cell cell) =>
            cell.IsPoint && ((cell.From == chart.Start && lower?.IsClosed != true) || (cell.From == chart.End && upper?.IsClosed != true));
        return [.. (t.IsInteger ? chart.Integers() : chart.Cells.Where(cell => !IsOpenEnd(cell)))
            .Where(cell => chart.MayHold(own, cell))
            .Select(cell => (chart.SignsOf(x, cell), cell.Inside))];
    }

    /// <summary>
    /// Restates x in a domain of its own, with one real parameter on a bounded range: x may depend on one linear form
    /// only, or be periodic, or be regular in the reciprocal of an unbounded parameter.
    /// </summary>
    public static Signs ChangeVariable(SignSearch search, Scalar x, Signs claim)
    {
        static bool HasNoGenerator(Scalar s) =>
            s.Variables.All(v => v.Parameters.Count == 0 || (v is not Generator && v.Arguments.All(HasNoGenerator)));
        if (x.Denominator.Count > 0 || !HasNoGenerator(x))
        {
            return Signs.Any;
        }

        Signs Restated(Bound? lower, Bound? upper, Func<Scalar, Scalar> function)
        {
            Scalar restated = function(new Domain().Declare("t", lower, upper).Value);
            return restated.Domain?.Region.Search.Of(restated, claim) ?? restated.Sign().AsSigns();
        }

        Monomial[] waves = [.. x.Numerator.Terms.Select(term => term.Monomial.Where(v => v.Parameters.Count > 0))];
        Monomial top = waves.Max()!;
        if (top.IsPhase && !top.IsOne && top.Angle() is var angle && Polyhedron.IsLinear(angle))
        {
            Rational[] multiples = [.. waves.Select(wave => wave[top.Powers[0].Variable] / top.Powers[0].Exponent)];
            var (lower, upper) = search.Region.Linear.RangeOf(angle);
            if (waves.Zip(multiples).All(w => w.First.Equals(top.Pow(w.Second))) && (x.Parameters.Count() > 1 || lower is null || upper is null))
            {
                Scalar period = 2 * Scalar.Pi / Scalar.Of(multiples.Aggregate(Rational.Gcd));
                (lower, upper) = lower is null || upper is null ? (new(0, true), new(period, true)) : (lower, upper);
                return Restated(lower, upper, t => Scalar.Dot(x.Numerator.Terms.Select((term, k) =>
                    (Scalar.Of(Polynomial.Of(term.Monomial / waves[k], term.Coefficient)), Scalar.Exp(Scalar.I * Scalar.Of(multiples[k]) * t)))));
            }
        }

        return x.Parameters.ToList() is [var only] && search.Region.Linear.RangeOf(only.Value) is ({ } least, null) && least.Value.Sign() > 0
            ? Restated(new(0, false), least with { Value = 1 / least.Value }, t => x.Substitute(Point.Empty.With(only, 1 / t)))
            : Signs.Any;
    }

    /// <summary>What assumptions on several parameters imply for one: a² + b² ≤ 1 gives a² ≤ 1.</summary>
    private static IEnumerable<Constraint> Shadows(SignSearch search, Parameter t)
    {
        foreach (Constraint constraint in search.Region.Nonlinear.Where(c => c.Expression.Denominator.Count == 0))
        {
            var own = Scalar.Of(
                Polynomial.Of(
                    constraint.Expression.Numerator.Terms.Where(term => term.Monomial.Powers.All(p => p.Variable.Parameters.All(t.Equals)))));
            if (!own.IsConstant && constraint.Expression - own is { IsConstant: false } rest && SignProver.IsEvidentlyReal(rest)
                && search.Of(rest, Signs.Nonpositive).IsWithin(Signs.Nonpositive))
            {
                yield return constraint with { Expression = own };
            }
        }
    }
}
