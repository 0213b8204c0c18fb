namespace TsirelsonSymbolic.Scalars;

/// <summary>Signs of linear forms, and of cosines from the range of their angle.</summary>
internal static class Ranges
{
    public static Finding Linear(SignSearch search, Scalar x)
    {
        if (!Polyhedron.IsLinear(x))
        {
            return Signs.Any;
        }

        static Signs Above(Bound? end, int side) => (end?.Value.Sign() * side) switch
        {
            null or < 0 => Signs.Any,
            0 when end!.IsClosed => Signs.Nonnegative,
            _ => Signs.Positive,
        };

        var (lower, upper) = search.Region.Linear.RangeOf(x);
        return new(Above(lower, 1) & Above(upper, -1).Negated(), search.Region.IsPolyhedron);
    }

    /// <summary>c·exp(iθ) and its conjugate are a cosine, which keeps its sign between two odd multiples of π/2.</summary>
    public static Finding Cosine(SignSearch search, Scalar x)
    {
        if (x.Denominator.Count > 0 || x.Numerator.Terms is not [var (phase, coefficient), var second] || !phase.IsPhase
            || !(phase * second.Monomial).IsOne || !coefficient.Conjugate().IsEqualTo(second.Coefficient)
            || coefficient.AsPolar() is not var (_, turn))
        {
            return Signs.Any;
        }

        Scalar angle = phase.Angle() + (2 * Scalar.Pi * Scalar.Of(turn));
        Rational halfTurns = (search.Region.Samples[0].Enclose(angle / Scalar.Pi)?.Low + Rational.Half)?.Floor() ?? 0;
        Scalar offset = angle - (Scalar.Pi * Scalar.Of(halfTurns));
        Signs ends = search.Of((Scalar.Pi / 2) - offset) | search.Of((Scalar.Pi / 2) + offset);
        Signs signs = ends.HasFlag(Signs.Negative) ? Signs.Any : ends | Signs.Positive;
        return new(halfTurns.Numerator.IsEven ? signs : signs.Negated(), search.Region.IsPolyhedron && Polyhedron.IsLinear(angle));
    }
}
