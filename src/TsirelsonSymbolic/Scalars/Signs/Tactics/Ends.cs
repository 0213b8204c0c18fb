namespace TsirelsonSymbolic.Scalars;

/// <summary>Signs from putting values in for one parameter.</summary>
internal static class Ends
{
    private const int MostIntegers = 64;

    /// <summary>A function that is monotone in a parameter lies between its values at the ends.</summary>
    public static Signs Monotone(SignSearch search, Scalar x, Parameter t)
    {
        Region region = search.Region;
        if (!CanSubstitute(region, x, t) || !IsSmoothUpToEnds(x, t) || !region.IsBoundedLinearly(t))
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
            bool IsTighter(Bound one, Bound other) =>
                !ReferenceEquals(one, other) && search.Of(side * (one.Value - other.Value), Signs.Positive) == Signs.Positive;

            Signs signs = ends.Count == 0 ? Signs.Any : Signs.None;
            foreach (Bound end in ends.Where(end => !ends.Exists(other => IsTighter(other, end))))
            {
                Signs atEnd = search.Of(x.Substitute(t, end.Value));
                signs |= atEnd.Plus(end.IsClosed ? change | Signs.Zero : change);
            }

            return signs;
        }

        var (lowers, uppers) = Polyhedron.BoundsOn(t, region.Linear.Constraints);
        Signs rising = slope.HasFlag(Signs.Positive) ? Signs.Positive : Signs.Negative;
        return search.Seen(x) == rising ? From(lowers, slope, 1) : From(uppers, slope.Negated(), -1);
    }

    /// <summary>The signs at each value of an integer parameter that has few.</summary>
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
    private static bool CanSubstitute(Region region, Scalar x, Parameter t) =>
        region.IsIndependent(t) || !x.NestedVariables.Any(v => v is Generator && v.Parameters.Contains(t));

    /// <summary>
    /// Whether x is differentiable in t, and its value at an open end is its limit there.
    /// A complex radical is not: its radicand may reach the branch cut at the end.
    /// </summary>
    private static bool IsSmoothUpToEnds(Scalar x, Parameter t) =>
        x.NestedVariables.Where(v => v.Parameters.Contains(t))
            .All(v => v is Parameter or Exponential or Radical { RadicandSigns: Signs.Positive })
        && !Scalar.DivisorsOf([x]).Any(divisor => divisor.Parameters.Contains(t));
}
