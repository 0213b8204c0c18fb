namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Principal roots and absolute values. The one rule is root(p·w) = root(p)·root(w) for p ≥ 0: a factor leaves the radical,
/// or gets its own, only once its sign on the domain is proved.
/// </summary>
internal static class PrincipalRoots
{
    /// <param name="x">The radicand.</param>
    /// <param name="degree">A prime.</param>
    /// <param name="knownNonnegative">Whether the caller knows that x ≥ 0 on the domain.</param>
    public static Scalar Root(Scalar x, int degree, bool knownNonnegative)
    {
        if (x.AsSurd is { } surd)
        {
            return SurdRoots.Root(surd, degree);
        }

        if (ZeroTest.Proves(x))
        {
            return Scalar.Zero;
        }

        var factorization = Factorization.Of(x);
        Surd modulus = factorization.Unit.AsPolar()?.Modulus ?? Surd.One;
        Scalar outside = SurdRoots.Root(modulus, degree) * Scalar.Of(factorization.Content.RealExponentials.Pow(new Rational(1, degree)));
        Surd unit = factorization.Unit / modulus;
        var inside = new List<(Scalar Base, int Power)>();
        foreach (var (polynomial, power) in factorization.FactorsWithContent())
        {
            var factor = Scalar.Of(polynomial);
            Signs? signs = SignsOf(factor);
            if (signs is { } known && !known.HasFlag(Signs.Nonzero))
            {
                if (known.HasFlag(Signs.Negative))
                {
                    (factor, known, unit) = (-factor, known.Negated(), power % 2 == 0 ? unit : -unit);
                }

                int remainder = Integers.Mod(power, degree);
                outside *= factor.Pow((power - remainder) / degree) * new Radical(factor, degree, known).Value.Pow(remainder);
            }
            else if (signs is not null && degree == 2)
            {
                outside *= AbsOfUndecided(factor, power / 2);
                inside.Add((factor, power % 2));
            }
            else
            {
                inside.Add((factor, power));
            }
        }

        return outside * RootOfRest(unit, factorization.Content.Phases, inside, degree, knownNonnegative);
    }

    /// <summary>The principal root of a composite degree is that of one prime after another.</summary>
    public static Scalar OfAnyDegree(Scalar x, int degree)
    {
        while (degree > 1)
        {
            int prime = Integers.PrimeDivisors(degree).First();
            (x, degree) = (Root(x, prime, knownNonnegative: false), degree / prime);
        }

        return x;
    }

    public static Scalar Abs(Scalar x)
    {
        if (x.IsConstant)
        {
            return x.IsReal ? x * x.Sign()
                : x.AsSurd?.AsPolar() is var (modulus, _) ? Scalar.Of(modulus)
                : Scalar.SqrtOfNonnegative(x * x.Conjugate());
        }

        if (ZeroTest.Proves(x))
        {
            return Scalar.Zero;
        }

        var factorization = Factorization.Of(x);
        Scalar result = Abs(Scalar.Of(factorization.Unit)) * Scalar.Of(factorization.Content.RealExponentials);
        foreach (var (polynomial, power) in factorization.FactorsWithContent())
        {
            var factor = Scalar.Of(polynomial);
            result *= SignsOf(factor) switch
            {
                _ when polynomial.AsVariable is Radical { IsReal: false } radical =>
                    Root(Abs(radical.Radicand), radical.Degree, knownNonnegative: true).Pow(power),
                null => Scalar.SqrtOfNonnegative(factor * factor.Conjugate()).Pow(power),
                { } signs when !signs.HasFlag(Signs.Negative) => factor.Pow(power),
                { } signs when !signs.HasFlag(Signs.Positive) => (-factor).Pow(power),
                _ => AbsOfUndecided(factor, power),
            };
        }

        return result;
    }

    /// <summary>Null unless x is proved real.</summary>
    private static Signs? SignsOf(Scalar x) => SignProver.IsEvidentlyReal(x) ? SignProver.Possible(x) : null;

    /// <summary>|f|^power, for a real f that may take either sign.</summary>
    private static Scalar AbsOfUndecided(Scalar real, int power) => power % 2 == 0
        ? real.Pow(power)
        : real.Pow(power - 1) * new Radical(real * real, 2, Signs.Nonnegative, real).Value;

    /// <summary>The root of the factors whose signs are not known, which must stay under one radical.</summary>
    private static Scalar RootOfRest(Surd unit, Monomial phases, List<(Scalar Base, int Power)> factors, int degree, bool knownNonnegative)
    {
        Scalar rest = Scalar.Of(Polynomial.Of(phases, unit)) * Scalar.Product(factors.Select(f => f.Base.Pow(f.Power)));
        if (rest.AsSurd is { } surd)
        {
            return SurdRoots.Root(surd, degree);
        }

        if (Exponentials.Logarithm(rest, anyBranch: false) is { } logarithm)
        {
            return Scalar.Exp(logarithm / degree);
        }

        if (degree == 2 && factors.TrueForAll(f => f.Power % 2 == 0 && f.Base.Variables.All(v => v.IsReal || v is Exponential)))
        {
            // A perfect square: the principal root is the one in the right half-plane.
            Scalar root = SurdRoots.Root(unit, 2) * Scalar.Of(phases.Pow(Rational.Half))
                * Scalar.Product(factors.Select(f => f.Base.Pow(f.Power / 2)));
            if (SignProver.Possible(root.Re) is (Signs.Positive or Signs.Negative) and var side)
            {
                return side == Signs.Positive ? root : -root;
            }
        }

        Signs? signs = knownNonnegative ? SignProver.Possible(rest) & Signs.Nonnegative : SignsOf(rest);
        return signs is Signs.Negative or Signs.Nonpositive
            ? Scalar.RootOfUnity(new Rational(1, 2 * degree)) * new Radical(-rest, degree, signs.Value.Negated()).Value
            : new Radical(rest, degree, signs).Value;
    }
}
