namespace TsirelsonSymbolic.Scalars;

/// <summary>Restates a scalar in a domain of its own, with one real parameter on a bounded range, where its zeros can be isolated.</summary>
internal static class NewVariable
{
    public static Signs Restate(Region region, Scalar x, Signs claim)
    {
        bool isElementary = x.Denominator.Count == 0 && !x.HasVaryingGenerator;
        Scalar? restated = isElementary ? InOneAngle(region, x) : null;
        if (restated is null && x.Parameters.ToList() is [var only])
        {
            restated = OnOnePeriod(region, x, only) ?? (isElementary ? InReciprocal(region, x, only) : null);
        }

        return restated is null ? Signs.Any : restated.Domain?.Region.Search.Of(restated, claim) ?? restated.Sign().AsSigns();
    }

    private static Scalar Declare(Bound? lower, Bound? upper) => new Domain().Declare("t", lower, upper).Value;

    /// <summary>A trigonometric polynomial in one linear form of the parameters, on that form's range or else on one period.</summary>
    private static Scalar? InOneAngle(Region region, Scalar x)
    {
        Monomial[] waves = [.. x.Numerator.Terms.Select(term => term.Monomial.Where(v => v.Parameters.Count > 0))];
        Monomial top = waves.Max()!;
        if (!top.IsPhase || top.IsOne || !Polyhedron.IsLinear(top.Angle()))
        {
            return null;
        }

        var (axis, frequency) = top.Powers[0];
        Rational[] multiples = [.. waves.Select(wave => wave[axis] / frequency)];
        var (lower, upper) = region.Linear.RangeOf(top.Angle());
        bool isBounded = lower is not null && upper is not null;
        if (!waves.SequenceEqual(multiples.Select(top.Pow)) || (isBounded && x.Parameters.Count() == 1))
        {
            return null;
        }

        Scalar period = 2 * Scalar.Pi / Scalar.Of(multiples.Aggregate(Rational.Gcd));
        Scalar angle = isBounded ? Declare(lower, upper) : Declare(new(0, IsClosed: true), new(period, IsClosed: true));
        return Scalar.Dot(x.Numerator.Terms.Select((term, k) => (
            Scalar.Of(Polynomial.Of(term.Monomial / waves[k], term.Coefficient)),
            Scalar.Exp(Scalar.I * Scalar.Of(multiples[k]) * angle))));
    }

    /// <summary>Any function of an unbounded parameter that repeats after 4π, on one such period inside the parameter's range.</summary>
    private static Scalar? OnOnePeriod(Region region, Scalar x, Parameter t)
    {
        var (lower, upper) = region.Linear.RangeOf(t.Value);
        if (t.IsInteger || !region.IsInterval(t) || (lower is not null && upper is not null))
        {
            return null;
        }

        Scalar shift = (upper is null ? 4 : -4) * Scalar.Pi;
        if (!(x.Substitute(t, t.Value + shift) - x).IsPlainlyZero)
        {
            return null;
        }

        Bound start = lower ?? upper ?? new(0, IsClosed: true), end = new(start.Value + shift, IsClosed: true);
        return x.Substitute(t, upper is null ? Declare(start, end) : Declare(end, start));
    }

    /// <summary>A function of a positive parameter with no upper bound may be regular in its reciprocal, as sin(π/d) is.</summary>
    private static Scalar? InReciprocal(Region region, Scalar x, Parameter t) =>
        region.Linear.RangeOf(t.Value) is ({ } least, null) && least.Value.Sign() > 0
            ? x.Substitute(t, 1 / Declare(new(0, IsClosed: false), least with { Value = 1 / least.Value }))
            : null;
}
