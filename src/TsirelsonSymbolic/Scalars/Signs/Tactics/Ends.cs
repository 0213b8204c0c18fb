namespace TsirelsonSymbolic.Scalars;

/// <summary>Signs from putting values in for one parameter.</summary>
internal static class Ends
{
    private const int MostIntegers = 64;

    /// <summary>A function that is monotone in a parameter lies between its values at the ends.</summary>
    public static Signs Monotone(SignSearch search, Scalar x, Parameter t)
    {
        Region region = search.Region;
        bool IsSmooth((Variable Variable, Rational Exponent) power) =>
            !power.Variable.Parameters.Contains(t) || (power.Variable.IsAnalytic && (power.Variable is not Parameter || power.Exponent.Sign > 0));
        if (!CanSubstitute(region, x, t) || !x.Numerator.Terms.SelectMany(term => term.Monomial.Powers).All(IsSmooth)
            || region.Nonlinear.Any(c => c.Expression.Parameters.Contains(t)))
        {
            return Signs.Any;
        }

        Signs slope = search.Of(x.Derivative(t));
        if (slope.HasFlag(Signs.Nonzero))
        {
            return Signs.Any;
        }

        // At each point one of the bounds is the end of the segment that lies in the region.
        Signs From(List<Bound> ends, Signs change, int side)
        {
            var binding = ends.Where(
                end => !ends.Exists(other => other != end && search.Of(side * (other.Value - end.Value), Signs.Positive) == Signs.Positive)).ToList();
            return binding.Count == 0 ? Signs.Any : binding.Aggregate(Signs.None, (all, end) =>
                all | search.Of(x.Substitute(Point.Empty.With(t, end.Value))).Plus(end.IsClosed ? change | Signs.Zero : change));
        }

        var (lowers, uppers) = Polyhedron.BoundsOn(t, region.Linear.Constraints);
        Signs rising = slope.HasFlag(Signs.Positive) ? Signs.Positive : Signs.Negative;
        return search.Seen(x) == rising ? From(lowers, slope, 1) : From(uppers, slope.Negated(), -1);
    }

    public static Signs EachInteger(SignSearch search, Scalar x, Parameter n, Signs claim)
    {
        DoubleInterval hull = search.Region.Hull(n);
        if (!(hull.High - hull.Low <= MostIntegers && hull.Magnitude.High < 1e15) || !CanSubstitute(search.Region, x, n))
        {
            return Signs.Any;
        }

        Signs signs = Signs.None;
        for (long k = (long)Math.Ceiling(hull.Low); k <= hull.High && signs != Signs.Any; k++)
        {
            Point point = Point.Empty.With(n, k);
            if (!search.Region.Constraints.Any(c => c.Expression.Parameters.All(n.Equals) && (point.SignOf(c.Expression) & c.Allowed) == 0))
            {
                Scalar value = x.Substitute(point);
                signs |= SignProver.IsEvidentlyReal(value) ? search.Of(value, claim) : Signs.Any;
            }
        }

        return signs;
    }

    // What is known of a radical holds in the region only, and a substitution must not carry it outside.
    private static bool CanSubstitute(Region region, Scalar x, Parameter t)
    {
        bool HasGenerator(Scalar s) => s.Variables.Any(v => v.Parameters.Contains(t) && (v is Generator || v.Arguments.Any(HasGenerator)));
        return region.IsIndependent(t) || !HasGenerator(x);
    }
}
