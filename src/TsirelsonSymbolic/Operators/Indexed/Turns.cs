using System.Numerics;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>When a function of the integer variables is a whole number: a phase of so many turns is then 1.</summary>
internal static class Turns
{
    /// <summary>The least positive integer that clears the rational coefficients of these polynomials.</summary>
    public static Scalar CommonDenominator(params IEnumerable<Polynomial> polynomials) =>
        Scalar.Of((Rational)CommonDenominator(polynomials.SelectMany(p => p.Terms)));

    /// <summary>Less whatever is plainly a whole number.</summary>
    public static Scalar FractionalPart(Scalar x) => x.Denominator.Count > 0 ? x : Scalar.Of(Polynomial.Of(x.Numerator.Terms.Select(t =>
        t.Coefficient.AsRational is { } c && IsWhole(t.Monomial) ? t with { Coefficient = c.ModuloOne() } : t)));

    /// <summary>x as a quotient of two affine expressions, the second positive on the region.</summary>
    public static (Affine Above, Affine Modulus)? AsFraction(IndexSpace space, IndexRegion region, Scalar x)
    {
        if (x.IsPlainlyZero)
        {
            return (0, 1);
        }

        Scalar below = Scalar.Of(Factor.Expand(x.Denominator).Times(Monomial.Min(x.Numerator.Lowest, Monomial.One).Pow(-1), Surd.One));
        below *= CommonDenominator((x * below).Numerator, below.Numerator);
        return space.AffineOf(x * below) is { } above && space.AffineOf(below) is { } modulus
            && region.With(space.Facts.Constraints).Implies(modulus - 1) ? (above, modulus) : null;
    }

    /// <summary>For a sum of two phases, such as a sine, the logarithm of the phase that is 1 exactly where the sum vanishes.</summary>
    public static Scalar? LogarithmOfRatio(Polynomial p) => p.Terms is [var first, var second]
        ? Exponentials.Logarithm(-Scalar.Of(Polynomial.Of(first.Monomial / second.Monomial, first.Coefficient / second.Coefficient)), anyBranch: true)
        : null;

    /// <summary>Whether x is proved to be no whole number anywhere on the region.</summary>
    public static bool IsNeverWhole(IndexSpace space, IndexRegion region, Scalar x) =>
        Remainders(space, region, x)?.Rests.All(region.ImpliesNonzero) == true || LiesBetweenIntegers(space, region, x);

    /// <summary>For x = above/modulus, each above − m·modulus that may be its remainder. x is whole exactly where one is 0.</summary>
    public static (Affine[] Rests, Affine Modulus)? Remainders(IndexSpace space, IndexRegion region, Scalar x) =>
        AsFraction(space, region, x) is var (above, modulus) && region.Remainders(above, modulus) is { } rests ? (rests, modulus) : null;

    /// <summary>The n for which a term's guards and its roots of unity depend only on the variable's residue modulo n.</summary>
    public static BigInteger Period(IndexedTerm term, Parameter variable)
    {
        IEnumerable<Scalar> phases = term.Coefficient.Numerator.Terms.Select(t => t.Monomial.Angle() / (2 * Scalar.Pi));
        IEnumerable<Scalar> turns = phases.Concat(term.Guards.Select(g => g.Value)).Where(x => x.Denominator.Count == 0);
        return CommonDenominator(turns.SelectMany(x => x.Numerator.Terms).Where(t => !t.Monomial[variable].IsZero && IsWhole(t.Monomial)));
    }

    private static BigInteger CommonDenominator(IEnumerable<Term> terms) =>
        terms.Aggregate(BigInteger.One, (n, t) => Integers.Lcm(n, t.Coefficient.AsRational?.Denominator ?? 1));

    /// <summary>Whether x, or x times an integer parameter, is proved to lie strictly between two integers, as (k + 1/(2m))/d does.</summary>
    private static bool LiesBetweenIntegers(IndexSpace space, IndexRegion region, Scalar x)
    {
        static bool IsJustAbove(Scalar y, int n) => SignProver.Holds(y - n, Signs.Positive) && SignProver.Holds(n + 1 - y, Signs.Positive);
        IEnumerable<Scalar> multipliers = x.Parameters.Where(p => p.IsInteger && !space.IsIndex(p)).Select(p => p.Value).Prepend(Scalar.One);
        return multipliers.Select(n => FractionalPart(n * x))
            .Where(rest => !rest.Parameters.Any(space.IsIndex) && SignProver.IsEvidentlyReal(rest))
            .Select(rest => space.Within(region.Constraints, rest))
            .Any(rest => IsJustAbove(rest, 0) || IsJustAbove(rest, -1));
    }

    private static bool IsWhole(Monomial monomial) => Exponentials.IsIntegerValued(Scalar.Of(monomial));
}
