namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// log 2a, log 2 and log a are separate variables. A real sum Σ nₖ·log xₖ + r with integers nₖ is zero exactly where its
/// exponential Π xₖ^nₖ · exp r is 1, and those logarithms are gone from that.
/// </summary>
internal static class RelatedLogarithms
{
    private const int HighestPower = 64;

    /// <summary>True only if p is proved zero, as a multiple of such a sum.</summary>
    public static bool Cancel(Polynomial p)
    {
        if (!p.Variables.Any(v => v is Logarithm))
        {
            return false;
        }

        var logarithms = p.Collect(v => v is Logarithm).Where(part => !part.Key.IsOne).ToList();
        Polynomial common = logarithms[0].Value;
        Rational?[] ratios = [.. logarithms.Select(part => part.Value.Divide(common)?.AsSurd?.AsRational)];
        if (logarithms.Exists(part => part.Key.Powers is not [(_, { IsOne: true })]) || ratios.Contains(null)
            || p.Divide(common) is not { } quotient || quotient.Lowest.Powers.Any(w => w.Variable is Parameter && w.Exponent.Sign < 0))
        {
            return false;
        }

        Rational step = ratios.Select(ratio => ratio!.Value).Aggregate(Rational.Zero, Rational.Gcd);
        Scalar sum = Scalar.Of(quotient) / Scalar.Of(step);
        return ratios.All(ratio => ratio!.Value.Abs() / step <= HighestPower)
            && SignProver.IsEvidentlyReal(sum)
            && ZeroTest.Proves(Scalar.Exp(sum) - 1);
    }
}
