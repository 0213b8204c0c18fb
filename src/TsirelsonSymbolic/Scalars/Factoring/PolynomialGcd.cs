using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Common divisors by primitive remainder sequences. The answer always divides both; it is the greatest unless the work
/// would be too long. Giving up only leaves a fraction unreduced.
/// </summary>
internal static class PolynomialGcd
{
    private const int MostTerms = 600;
    private const int HighestDegree = 120;
    private const int LongestCoefficientBits = 4000;

    public static Polynomial Of(Polynomial a, Polynomial b)
    {
        if (a.Count <= 1 || b.Count <= 1)
        {
            return Polynomial.One;
        }

        (a, b) = a.Count >= b.Count ? (Stripped(a), Stripped(b)) : (Stripped(b), Stripped(a));
        var shared = a.Variables.Intersect(b.Variables).OrderBy(v => b.Collect(v.Equals).Count());
        if (shared.FirstOrDefault(v => MayShareRoot(a, b, v)) is not { } main)
        {
            return Polynomial.One;
        }

        if (a.Divide(b) is not null)
        {
            return b;
        }

        Polynomial contentA = Content(a, main), contentB = Content(b, main);
        Polynomial? common = LastRemainder(a.Divide(contentA)!, b.Divide(contentB)!, main) is { } last ? last * Of(contentA, contentB) : null;
        return common is not null && a.Divide(common) is not null && b.Divide(common) is not null ? common : Polynomial.One;
    }

    /// <summary>The common divisor of the coefficients of one variable's powers.</summary>
    public static Polynomial Content(Polynomial p, Variable variable) =>
        Stripped(p.Collect(variable.Equals).Select(c => c.Value).OrderBy(c => c.Count).Aggregate(Of));

    /// <summary>Monic, and with each variable from exponent 0.</summary>
    private static Polynomial Stripped(Polynomial p) => p.Count == 1 ? Polynomial.One : p.Times(p.Lowest.Pow(-1), p.Leading.Coefficient.Inverse());

    /// <summary>The last pseudo-remainder that is not zero; null if the remainders grow too long.</summary>
    private static Polynomial? LastRemainder(Polynomial a, Polynomial b, Variable main)
    {
        (Monomial Key, Polynomial Value) Lead(Polynomial p) => p.Collect(main.Equals).MaxBy(c => c.Key);
        while (true)
        {
            var divisor = Lead(b);
            while (!a.IsZero && Lead(a) is var lead && lead.Key.CompareTo(divisor.Key) >= 0)
            {
                Cancellation.Check();
                a = (a * divisor.Value) - (b * lead.Value.Times(lead.Key / divisor.Key, Surd.One));
                if (a.Count > MostTerms)
                {
                    return null;
                }
            }

            if (a.IsZero)
            {
                return b;
            }

            (a, b) = (b, Stripped(a.Divide(Content(a, main))!));
            if (b.Terms.SelectMany(t => t.Coefficient.Parts)
                .Any(p => p.Coefficient.Denominator.GetBitLength() > LongestCoefficientBits / p.Coefficient.Count))
            {
                return null;
            }
        }
    }

    /// <summary>Fixes the other variables at arbitrary values and looks for a common root in doubles: most pairs end here.</summary>
    private static bool MayShareRoot(Polynomial a, Polynomial b, Variable main)
    {
        Rational step = a.Terms.Concat(b.Terms).Select(t => t.Monomial[main]).Aggregate(Rational.Gcd);
        if (Monomial.Max(a.Highest, b.Highest)[main] / step > HighestDegree)
        {
            return false;
        }

        // Each other variable lies on a flat spiral, where its powers neither overflow nor repeat. Its hash is the same in every run.
        static double AngleOf(Variable variable) => 1 + ((uint)variable.GetHashCode() % 9973 / 701.0);

        Complex[] Specialise(Polynomial p)
        {
            var coefficients = new Complex[(int)(p.Highest[main] / step).Numerator + 1];
            foreach (var (monomial, coefficient) in p.Terms)
            {
                double angle = monomial.Powers.Where(w => !w.Variable.Equals(main)).Sum(w => w.Exponent.ToDouble() * AngleOf(w.Variable));
                coefficients[(int)(monomial[main] / step).Numerator] += coefficient.Approximate() * Complex.Exp(new Complex(0.03 * angle, angle));
            }

            return coefficients;
        }

        Complex[] first = Specialise(a), second = Specialise(b);
        return ApproximateRoots.Of(second).Any(z => ApproximateRoots.Residual(first, z) < 1e-7)
            && ApproximateRoots.Of(first).Any(z => ApproximateRoots.Residual(second, z) < 1e-7);
    }
}
