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

        Scalar reciprocal = Scalar.Reciprocal([.. x.Denominator]), result = Scalar.One, rest = Scalar.Zero;
        bool realBelow = x.Denominator.Count == 0 || (reciprocal - reciprocal.Conjugate()).IsPlainlyZero;
        foreach (var (monomial, coefficient) in x.Numerator.Terms)
        {
            Scalar unit = Scalar.Of(monomial) * reciprocal, c = Scalar.Of(coefficient);
            if (realBelow && monomial.Powers.All(p => p.Variable.IsReal))
            {
                result *= OfMultiple(unit, c.Re.AsSurd!, isPhase: false) * OfMultiple(unit, c.Im.AsSurd!, isPhase: true);
            }
            else
            {
                rest += unit * c;
            }
        }

        return rest.IsPlainlyZero ? result : result * OfReal(rest.Re, isPhase: false) * OfReal(rest.Im, isPhase: true);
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
            return ByModulus(x, y) ?? throw TsirelsonException.Undecided(
                $"cannot raise {x} to the power {y}: an exponent that is not rational needs a phase or an exponential as its base, "
                + "or must be real on a base that has one sign and is never 0");
        }

        if (exponent.Denominator > Limits.RadicalDegree)
        {
            throw Limits.Exceeded("the denominator of an exponent", Limits.RadicalDegree);
        }

        return BigInteger.Abs(exponent.Numerator) > Limits.Exponent
            ? throw Limits.Exceeded("an exponent", Limits.Exponent)
            : PrincipalRoots.OfAnyDegree(x, (int)exponent.Denominator).Pow((int)exponent.Numerator);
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

        Scalar angle = monomial.Angle() + (2 * Scalar.Pi * Scalar.Of(turn));
        return (anyBranch ? angle : PrincipalAngle(angle)) is { } chosen ? monomial.Growth() + (Scalar.I * chosen) : null;
    }

    /// <summary>The angle less whole turns, if one number of turns brings it into (−π, π] on the whole domain.</summary>
    private static Scalar? PrincipalAngle(Scalar angle)
    {
        Scalar sample = angle.Domain is { } domain ? angle.Substitute(domain.Samples[0]) : angle;
        BigInteger nearest = (sample / (2 * Scalar.Pi)).Round();
        return ((BigInteger[])[nearest, nearest - 1, nearest + 1])
            .Select(turns => angle - (2 * Scalar.Pi * Scalar.Of((Rational)turns)))
            .FirstOrDefault(a => SignProver.Holds(Scalar.Pi - a, Signs.Nonnegative) && SignProver.Holds(Scalar.Pi + a, Signs.Positive));
    }

    /// <summary>(r·z)^y = exp(y·log r)·z^y for a real y, an r > 0, and a z whose logarithm is known; null for any other power.</summary>
    private static Scalar? ByModulus(Scalar x, Scalar y)
    {
        if (x.IsPlainlyZero || !SignProver.IsEvidentlyReal(y) || !SignProver.HasPlainConjugate(x))
        {
            return null;
        }

        // The exponentials of a single term stay in z, where their logarithm is their argument.
        Scalar modulus = x.Denominator.Count == 0 && x.Numerator.Terms is [var term]
            ? Modulus(Scalar.Of(Polynomial.Of(term.Monomial.Where(v => v is not Exponential), term.Coefficient)))
            : Modulus(x);
        return SignProver.Holds(modulus, Signs.Positive) && Logarithm((x / modulus).Reduced(), anyBranch: IsIntegerValued(y)) is { } rest
            ? Exp(y * Scalars.Logarithm.Of(modulus)) * Exp(y * rest)
            : null;

        static Scalar Modulus(Scalar z) => SignProver.IsEvidentlyReal(z) && SignProver.Holds(z, Signs.Positive) ? z : Scalar.Abs(z);
    }

    /// <summary>A term of the polynomial part of a fraction: d/(d + 1) must share its phase with 1/(d + 1).</summary>
    private static Scalar? WholePart(Scalar x)
    {
        if (!x.Variables.All(v => v is Parameter or PiConstant))
        {
            return null;
        }

        Term divisor = Factor.Expand(x.Denominator).Leading;
        return x.Numerator.Terms
            .Where(t => (t.Monomial / divisor.Monomial).Powers.All(p => p.Exponent.Sign > 0))
            .Select(t => Scalar.Of(Polynomial.Of(t.Monomial / divisor.Monomial, t.Coefficient / divisor.Coefficient)))
            .FirstOrDefault();
    }

    /// <summary>exp(x) or exp(i·x) for a real x. Its rational factor becomes the exponent, so that exp(x)·exp(−x) cancels.</summary>
    private static Scalar OfReal(Scalar real, bool isPhase)
    {
        if (real.IsPlainlyZero)
        {
            return Scalar.One;
        }

        Rational scale = real.Numerator.Leading.Coefficient.Parts[0].Coefficient.FirstCoefficient;
        return OfUnit(real / Scalar.Of(scale), scale, isPhase);
    }

    /// <summary>The same of coefficient·unit, with one variable for each square root in the coefficient.</summary>
    private static Scalar OfMultiple(Scalar unit, Surd coefficient, bool isPhase) => coefficient.Order > 1
        ? OfReal(unit * Scalar.Of(coefficient), isPhase)
        : Scalar.Product(coefficient.Parts.Select(part =>
            OfUnit(unit * Scalar.Sqrt(Scalar.Of((Rational)part.Radicand)), part.Coefficient.FirstCoefficient, isPhase)));

    /// <summary>The same of exponent·unit: one variable to that exponent, unless it is a radical or a root of unity.</summary>
    private static Scalar OfUnit(Scalar unit, Rational exponent, bool isPhase)
    {
        if (isPhase && !exponent.IsZero && unit.Variables.Any(v => v is Logarithm))
        {
            throw TsirelsonException.Undecided("only a phase or exp(...) can be raised to a power that is not real");
        }

        if (unit.Denominator.Count == 0 && unit.Numerator.AsVariable is Logarithm logarithm && exponent.Denominator <= Limits.RadicalDegree)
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
