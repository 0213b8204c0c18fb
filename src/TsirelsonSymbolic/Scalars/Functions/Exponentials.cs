using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>The exponential as a monomial in phases, and powers through it.</summary>
internal static class Exponentials
{
    public static Scalar Exp(Scalar x)
    {
        if (x.Denominator.Count > 0 && WholePart(x) is { } whole)
        {
            return Exp(whole) * Exp(x - whole);
        }

        Scalar reciprocal = Scalar.Of(Polynomial.One, [.. x.Denominator]), result = Scalar.One, rest = Scalar.Zero;
        bool realBelow = x.Denominator.Count == 0 || (reciprocal - reciprocal.Conjugate()).IsPlainlyZero;
        foreach (var (monomial, coefficient) in x.Numerator.Terms)
        {
            Scalar unit = Scalar.Of(Polynomial.Of(monomial, Surd.One)) * reciprocal, c = Scalar.Of(coefficient);
            if (realBelow && monomial.Powers.All(p => p.Variable.IsReal))
            {
                result *= Exp(unit, c.Re.AsSurd!, isPhase: false) * Exp(unit, c.Im.AsSurd!, isPhase: true);
            }
            else
            {
                rest += unit * c;
            }
        }

        return rest.IsPlainlyZero ? result : result * Exp(rest.Re, isPhase: false) * Exp(rest.Im, isPhase: true);
    }

    /// <summary>The principal value of x^y.</summary>
    public static Scalar Power(Scalar x, Scalar y)
    {
        Rational? ratio = y.AsRational;
        if (ratio is { IsInteger: true } whole && BigInteger.Abs(whole.Numerator) <= Limits.Exponent)
        {
            return x.Pow((int)whole.Numerator);
        }

        if (Logarithm(x, anyBranch: IsIntegerValued(y)) is { } logarithm)
        {
            return Exp(y * logarithm);
        }

        if (ratio is not { } exponent)
        {
            return ConstantModulus(x) is { } modulus && SignProver.IsEvidentlyReal(y)
                && Logarithm(x / modulus, anyBranch: IsIntegerValued(y)) is { } rest
                ? Exp(y * Scalars.Logarithm.Of(modulus)) * Exp(y * rest)
                : throw TsirelsonException.Undecided(
                    $"cannot raise {x} to the power {y}: an exponent that is not rational needs a phase or an exponential as its base, or to be real on a constant other than 0");
        }

        if (BigInteger.Abs(exponent.Numerator) > Limits.Exponent || exponent.Denominator > Limits.RadicalDegree)
        {
            throw exponent.Denominator > Limits.RadicalDegree
                ? Limits.Exceeded("the denominator of an exponent", Limits.RadicalDegree)
                : Limits.Exceeded("an exponent", Limits.Exponent);
        }

        for (int degree = (int)exponent.Denominator; degree > 1;)
        {
            int prime = Integers.PrimeDivisors(degree).First();
            (x, degree) = (PrincipalRoots.Root(x, prime, knownNonnegative: false), degree / prime);
        }

        return x.Pow((int)exponent.Numerator);
    }

    /// <summary>Whether x is a polynomial in integer parameters with integer coefficients.</summary>
    public static bool IsIntegerValued(Scalar x) => x.Denominator.Count == 0 && x.Numerator.Terms.All(t =>
        t.Coefficient.AsRational is { IsInteger: true }
            && t.Monomial.Powers.All(p => p.Variable is Parameter { IsInteger: true } && p.Exponent.Sign > 0));

    /// <summary>The logarithm of a root of unity times exponentials: the principal one on the whole domain, unless any will do.</summary>
    public static Scalar? Logarithm(Scalar x, bool anyBranch)
    {
        if (x.Denominator.Count > 0 || x.Numerator.Terms is not [var (monomial, coefficient)]
            || !monomial.Powers.All(p => p.Variable is Exponential) || coefficient.AsTurn() is not { } turn)
        {
            return null;
        }

        Scalar growth = Scalar.Sum(
            monomial.Powers.Select(p => p.Variable is Exponential { IsPhase: false } e ? e.Argument * Scalar.Of(p.Exponent) : Scalar.Zero));
        Scalar angle = monomial.Angle() + (2 * Scalar.Pi * Scalar.Of(turn));
        if (anyBranch)
        {
            return growth + (Scalar.I * angle);
        }

        Scalar sample = angle.Domain is { } domain ? angle.Substitute(domain.Samples[0]) : angle;
        BigInteger nearest = (sample / (2 * Scalar.Pi)).Round();
        Scalar? principal = ((int[])[0, -1, 1]).Select(k => angle - (2 * Scalar.Pi * Scalar.Of(nearest + k))).FirstOrDefault(a =>
            !SignProver.Possible(Scalar.Pi - a).HasFlag(Signs.Negative) && SignProver.Possible(Scalar.Pi + a) == Signs.Positive);
        return principal is null ? null : growth + (Scalar.I * principal);
    }

    /// <summary>The modulus of what is left of x without its exponentials, if that is a constant other than 0.</summary>
    private static Scalar? ConstantModulus(Scalar x) =>
        (x.Denominator.Count == 0 && x.Numerator.Terms is [var term]
            ? Scalar.Of(Polynomial.Of(term.Monomial.Where(v => v is not Exponential), term.Coefficient))
            : x)
            is { IsConstant: true, IsZero: false } constant ? Scalar.Abs(constant) : null;

    /// <summary>A term of the polynomial part of a fraction: d/(d + 1) must share its phase with 1/(d + 1).</summary>
    private static Scalar? WholePart(Scalar x)
    {
        Polynomial below = Factor.Expand(x.Denominator);
        return !below.Variables.Concat(x.Numerator.Variables).All(v => v is Parameter or PiConstant) ? null : x.Numerator.Terms
            .Where(t => (t.Monomial / below.Leading.Monomial).Powers.All(p => p.Exponent.Sign > 0))
            .Select(t => Scalar.Of(Polynomial.Of(t.Monomial / below.Leading.Monomial, t.Coefficient / below.Leading.Coefficient))).FirstOrDefault();
    }

    // The rational part of the argument becomes the exponent, so that exp(x)·exp(−x) cancels.
    private static Scalar Exp(Scalar real, bool isPhase)
    {
        Rational scale = real.IsPlainlyZero ? Rational.One : real.Numerator.Leading.Coefficient.Parts[0].Coefficient.FirstCoefficient;
        return real.IsPlainlyZero ? Scalar.One : Exp(real / Scalar.Of(scale), scale, isPhase);
    }

    private static Scalar Exp(Scalar unit, Surd coefficient, bool isPhase) => coefficient.Order > 1
        ? Exp(unit * Scalar.Of(coefficient), isPhase)
        : Scalar.Product(
            coefficient.Parts.Select(p => Exp(unit * Scalar.Sqrt(Scalar.Of((Rational)p.Radicand)), p.Coefficient.FirstCoefficient, isPhase)));

    private static Scalar Exp(Scalar unit, Rational exponent, bool isPhase)
    {
        if (isPhase && !exponent.IsZero && unit.Variables.Any(v => v is Logarithm))
        {
            throw TsirelsonException.Undecided("cannot raise a constant to a power that is not real");
        }

        if (unit.Denominator.Count == 0
            && unit.Numerator.Terms is [{ Monomial.Powers: [(Logarithm logarithm, { IsOne: true })], Coefficient.IsOne: true }]
            && exponent.Denominator <= Limits.RadicalDegree)
        {
            return Power(logarithm.Base, Scalar.Of(exponent));
        }

        if (isPhase && unit / Scalar.Pi is var halfTurns && IsIntegerValued(halfTurns))
        {
            if (halfTurns.AsRational is { } count)
            {
                return Scalar.RootOfUnity(count * exponent / 2);
            }

            // exp(2πi·n) = 1 for an integer n.
            exponent = 1 - (2 * ((1 - exponent) / 2).ModuloOne());
        }

        return Scalar.Of(new Exponential(unit, isPhase), exponent);
    }
}
