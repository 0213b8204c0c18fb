namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// A sum u + v in which each part holds one power of a radical of degree n, as every polynomial in a square root does.
/// Its norm uⁿ − (−v)ⁿ is free of the radical, and is zero wherever u = −ζ·v for some n-th root of unity ζ.
/// </summary>
/// <param name="Radical">Of prime degree.</param>
/// <param name="U">The part with the lower power; 0 if there is only one part.</param>
/// <param name="V">The part with the higher power.</param>
internal sealed record RadicalPair(Radical Radical, Scalar U, Scalar V)
{
    public Scalar Norm => field ??= U.Pow(Radical.Degree) - (-V).Pow(Radical.Degree);

    /// <summary>Norm/(u + v), as a polynomial in u and v.</summary>
    private Scalar Cofactor => Scalar.Sum(Enumerable.Range(0, Radical.Degree).Select(k => U.Pow(k) * (-V).Pow(Radical.Degree - 1 - k)));

    /// <summary>Null if the polynomial holds more than two powers of the radical.</summary>
    public static RadicalPair? Of(Polynomial p, Radical radical) => Scalar.PartsOf(p, radical.Equals) switch
    {
        [var only] => new(radical, Scalar.Zero, only),
        [var first, var second] when first.Numerator.Highest[radical] < second.Numerator.Highest[radical] => new(radical, first, second),
        [var first, var second] => new(radical, second, first),
        _ => null,
    };

    /// <summary>Whether u + v is zero on the whole domain: the norm must be, and it remains to show that ζ = 1.</summary>
    public Verdict Cancels()
    {
        Verdict norm = ZeroTest.Directly(Norm);
        if (norm.Truth != Truth.True)
        {
            return norm;
        }

        Scalar sum = U + V;
        if (sum.Domain is not { } domain)
        {
            return ZeroTest.ExactlyOneVanishes(sum, Cofactor);
        }

        // Analytic functions on a connected domain have no zero divisors. A power of a parameter clears the poles of the sum.
        bool isAnalytic = sum.Denominator.Count == 0 && sum.Variables.All(v => Scalar.Of(v, 1).IsAnalytic);
        if (domain.IsConnectedIn(sum.Parameters) && isAnalytic && ZeroTest.FindNonzeroQuickly(Cofactor) is not null)
        {
            return Verdict.True;
        }

        return SignProver.HasPlainConjugate(sum) ? ByDirections(sum, domain) : Verdict.Unknown;
    }

    /// <summary>Point by point, u·v̄ = −ζ·|v|². So ζ = 1 if that is not positive, for n = 2, or if it is real, for odd n.</summary>
    private Verdict ByDirections(Scalar sum, Domain domain)
    {
        if (Radical.Degree > 2)
        {
            return ZeroTest.Directly((U * V.Conjugate()).Im).Truth == Truth.True ? Verdict.True : Verdict.Unknown;
        }

        Scalar direction = Radical.IsReal ? Radical.ReplaceIn(V.Numerator, Scalar.One) : V;
        Verdict opposed = SignProver.Directly((U * direction.Conjugate()).Re, Signs.Nonpositive);
        return opposed.Witness is { } point ? ZeroTest.TryWitness(sum, point.Count > 0 ? point : domain.Samples[0]) : opposed;
    }
}
