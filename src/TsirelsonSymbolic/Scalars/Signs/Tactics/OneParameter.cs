namespace TsirelsonSymbolic.Scalars;

/// <summary>Decides the signs of a function of one parameter from its real zeros.</summary>
internal static class OneParameter
{
    public static Finding Decide(SignSearch search, Scalar x)
    {
        Region region = search.Region;
        if (x.Parameters.ToList() is not [var t] || Stations(region, x, t, [.. region.Constraints, .. Shadows(search, t)]) is not { } stations)
        {
            return Signs.Any;
        }

        return new(stations.Aggregate(Signs.None, (all, station) => all | station.Signs), IsFinal: region.IsIndependent(t));
    }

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

    /// <summary>What assumptions on several parameters imply for one: a² + b² ≤ 1 gives a² ≤ 1.</summary>
    private static IEnumerable<Constraint> Shadows(SignSearch search, Parameter t)
    {
        bool HasNoOtherParameter(Term term) => term.Monomial.Powers.All(p => p.Variable.Parameters.All(t.Equals));
        foreach (Constraint constraint in search.Region.Nonlinear.Where(c => c.Expression.Denominator.Count == 0))
        {
            var own = Scalar.Of(Polynomial.Of(constraint.Expression.Numerator.Terms.Where(HasNoOtherParameter)));
            Scalar rest = constraint.Expression - own;
            if (!own.IsConstant && !rest.IsConstant && SignProver.IsEvidentlyReal(rest) && search.Proves(rest, Signs.Nonpositive))
            {
                yield return constraint with { Expression = own };
            }
        }
    }
}
