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

        if (ZeroTest.Decide(x).Truth == Truth.True)
        {
            return Scalar.Zero;
        }

        var factorization = Factorization.Of(x);
        Surd modulus = factorization.Unit.AsPolar()?.Modulus ?? Surd.One;
        Monomial phases = factorization.Content.Where(v => v is Exponential { IsPhase: true });
        Monomial growth = factorization.Content.Where(v => v is Exponential { IsPhase: false });
        Scalar outside = SurdRoots.Root(modulus, degree) * Scalar.Of(Polynomial.Of(growth.Pow(new Rational(1, degree)), Surd.One));
        Surd unit = factorization.Unit / modulus;
        var inside = new List<(Scalar Base, int Power)>();
        foreach (var (polynomial, power) in factorization.FactorsWithContent())
        {
            var factor = Scalar.Of(polynomial);
            Signs? signs = SignsOf(factor);
            if (signs is { } known && (known & Signs.Nonzero) != Signs.Nonzero)
            {
                bool negative = known.HasFlag(Signs.Negative);
                (factor, unit) = negative ? (-factor, power % 2 == 0 ? unit : -unit) : (factor, unit);
                int remainder = Integers.Mod(power, degree);
                outside *= factor.Pow((power - remainder) / degree) * new Radical(factor, degree, negative ? known.Negated() : known).Value.Pow(
                    remainder);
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

        return outside * RootOfRest(unit, phases, inside, degree, knownNonnegative);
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
        if (x.IsPlainlyZero || x.IsConstant)
        {
            return x.IsReal ? x * x.Sign() : x.AsSurd?.AsPolar() is var (modulus, _) ? Scalar.Of(modulus)
                : Scalar.SqrtOfNonnegative(x * x.Conjugate());
        }

        if (ZeroTest.Decide(x).Truth == Truth.True)
        {
            return Scalar.Zero;
        }

        var factorization = Factorization.Of(x);
        Scalar result = Abs(Scalar.Of(factorization.Unit)) * Scalar.Of(
            Polynomial.Of(factorization.Content.Where(v => v is Exponential { IsPhase: false }), Surd.One));
        foreach (var (polynomial, power) in factorization.FactorsWithContent())
        {
            var factor = Scalar.Of(polynomial);
            result *= SignsOf(factor) switch
            {
                _ when polynomial.Terms is [{ Monomial.Powers: [(Radical { IsReal: false } radical, _)] }] =>
                    Root(Abs(radical.Radicand), radical.Degree, true).Pow(power),
                null => Scalar.SqrtOfNonnegative(factor * factor.Conjugate()).Pow(power),
                { } signs when !signs.HasFlag(Signs.Negative) => factor.Pow(power),
                { } signs when !signs.HasFlag(Signs.Positive) => (-factor).Pow(power),
                _ => AbsOfUndecided(factor, power),
            };
        }

        return result;
    }

    /// <summary>Null unless x is proved real.</summary>
    private static Signs? SignsOf(Scalar x) =>
        (x.IsConstant || x.Variables.All(v => v.IsReal || v is Exponential || v.Parameters.Count == 0))
            && ZeroTest.Decide(x - x.Conjugate()).Truth == Truth.True
            ? SignProver.Possible(x)
            : null;

    private static Scalar AbsOfUndecided(Scalar real, int power) =>
        real.Pow(power - Integers.Mod(power, 2)) * (power % 2 == 0 ? Scalar.One : new Radical(real * real, 2, Signs.Nonnegative, real).Value);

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
            Scalar root = SurdRoots.Root(unit, 2) * Scalar.Of(Polynomial.Of(phases.Pow(Rational.Half), Surd.One)) * Scalar.Product(
                factors.Select(f => f.Base.Pow(f.Power / 2)));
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
