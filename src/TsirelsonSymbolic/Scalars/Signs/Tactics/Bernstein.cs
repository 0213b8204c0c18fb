namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Writes x as Σ bₖ·uᵏ·vⁿ⁻ᵏ, where u and v are positive between two bounds L and U of a parameter t and each vanishes at one
/// of them; the bₖ are free of t. For a polynomial u = t − L and v = U − t, or 1 if there is no U. For a trigonometric
/// polynomial u = sin s(t − L) and v = sin s(U − t). What is affine in t, or in cos t on (0, π), is so judged by its ends.
/// </summary>
internal static class Bernstein
{
    private const int HighestDegree = 12;

    public static Signs Expand(SignSearch search, Scalar x, Parameter t)
    {
        if (x.Variables.Where(v => v.Parameters.Contains(t)).ToList() is not [var variable]
            || !(variable is Parameter || (variable is Exponential { IsPhase: true } phase && phase.Argument.Form == t.Value.Form)))
        {
            return Signs.Any;
        }

        var range = search.Region.Linear.RangeOf(t.Value);
        var (lowers, uppers) = Polyhedron.BoundsOn(t, search.Region.Linear.Constraints.Concat(search.Region.Nonlinear));
        IEnumerable<Bound?> Choices(Bound? constant, List<Bound> all) => all.Where(b => !b.Value.IsConstant).Take(2).Append(constant);
        var coefficients = x.Numerator.Collect(variable.Equals).ToDictionary(c => c.Key[variable], c => Scalar.Of(c.Value));
        Signs signs = Signs.Any;
        foreach (var (lower, upper) in Choices(range.Lower, lowers).SelectMany(l => Choices(range.Upper, uppers).Select(u => (l, u))))
        {
            if (signs.HasFlag(Signs.Zero))
            {
                signs &= variable is Parameter ? Algebraic(search, coefficients, lower, upper) : Trigonometric(search, coefficients, lower, upper);
            }
        }

        return signs;
    }

    private static Signs Algebraic(SignSearch search, Dictionary<Rational, Scalar> coefficients, Bound? lower, Bound? upper)
    {
        Rational degree = coefficients.Keys.Max();
        if (degree > HighestDegree || coefficients.Keys.Min().Sign < 0 || (lower ?? upper) is null)
        {
            return Signs.Any;
        }

        // Up to a positive factor, t = u·U + v·L and 1 = u + v. An infinite end is the point (±1 : 0).
        Scalar[] powers = [.. Enumerable.Range(0, (int)degree.Numerator + 1).Select(j => coefficients.GetValueOrDefault(j, Scalar.Zero))];
        return OnSegment(search, powers, lower is null ? (-1, 0) : (lower.Value, 1), upper is null ? (1, 0) : (upper.Value, 1), lower, upper);
    }

    private static Signs Trigonometric(SignSearch search, Dictionary<Rational, Scalar> coefficients, Bound? lower, Bound? upper)
    {
        if (lower is null || upper is null)
        {
            return Signs.Any;
        }

        // The frequencies are s·(−n, −n + 2, …, n), and up to a positive factor exp(ist) = u·exp(isU) + v·exp(isL) if s(U − L) < π.
        Rational top = coefficients.Keys.Max(k => k.Abs()), step = coefficients.Keys.Select(k => k + top).Aggregate(2 * top, Rational.Gcd) / 2;
        for (; top / step <= HighestDegree; step /= 2)
        {
            if (search.Of(Scalar.Pi - (Scalar.Of(step) * (upper.Value - lower.Value)), Signs.Positive) == Signs.Positive)
            {
                (Scalar, Scalar) Phases(Bound end) =>
                    (Scalar.Exp(Scalar.I * Scalar.Of(step) * end.Value), Scalar.Exp(-Scalar.I * Scalar.Of(step) * end.Value));
                Scalar[] powers = [.. Enumerable.Range(0, (int)(top / step).Numerator + 1)
                    .Select(j => coefficients.GetValueOrDefault((2 * j * step) - top, Scalar.Zero))];
                return OnSegment(search, powers, Phases(lower), Phases(upper), lower, upper);
            }
        }

        return Signs.Any;
    }

    /// <summary>The signs of Σ powers[j]·zʲ·wⁿ⁻ʲ for (z, w) = v·start + u·end, with u, v ≥ 0 and not both zero.</summary>
    private static Signs OnSegment(
        SignSearch search, Scalar[] powers, (Scalar Z, Scalar W) start, (Scalar Z, Scalar W) end, Bound? lower, Bound? upper)
    {
        // Horner's rule on forms in (v, u), each held as its coefficients; Times multiplies one by a linear form.
        static Scalar[] Times(Scalar[] form, Scalar v, Scalar u) =>
            [.. form.Append(Scalar.Zero).Zip(form.Prepend(Scalar.Zero), (a, b) => Scalar.Dot([(a, v), (b, u)]))];
        Scalar[] expansion = [powers[^1]], power = [Scalar.One];
        foreach (Scalar coefficient in powers.Reverse().Skip(1))
        {
            power = Times(power, start.W, end.W);
            expansion = [.. Times(expansion, start.Z, end.Z).Zip(power, (a, b) => a + (coefficient * b))];
        }

        if (!search.MayAgree(expansion) || !expansion.All(SignProver.IsEvidentlyReal))
        {
            return Signs.Any;
        }

        return search.OfSum(expansion)
            | (lower is { IsClosed: true } ? search.Of(expansion[0]) : Signs.None)
            | (upper is { IsClosed: true } ? search.Of(expansion[^1]) : Signs.None);
    }
}
