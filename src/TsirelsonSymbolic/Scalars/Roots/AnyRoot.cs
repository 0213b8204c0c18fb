namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Some n-th root, for a caller that wants them all and so needs no branch: powers leave the radical without their signs,
/// and a phase is divided by n wherever it points.
/// </summary>
internal static class AnyRoot
{
    /// <param name="x">Not zero.</param>
    /// <param name="degree">At least 2.</param>
    /// <param name="nonnegative">Whether the caller knows that x ≥ 0 on the domain.</param>
    public static Scalar Of(Scalar x, int degree, bool nonnegative)
    {
        if (x.AsSurd is { } surd)
        {
            return OfSurd(surd, degree);
        }

        var factorization = Factorization.Of(x);
        var outside = Scalar.Of(factorization.Content.Where(v => v is Exponential).Pow(new Rational(1, degree)));
        Scalar inside = Scalar.Of(factorization.Unit);
        foreach (var (polynomial, power) in factorization.FactorsWithContent())
        {
            int remainder = Integers.Mod(power, degree);
            outside *= Scalar.Of(polynomial).Pow((power - remainder) / degree);
            inside *= Scalar.Of(polynomial).Pow(remainder);
        }

        if (inside.AsSurd is { } rest)
        {
            return outside * OfSurd(rest, degree);
        }

        if (nonnegative && degree == 2)
        {
            return outside.IsReal ? outside * Scalar.SqrtOfNonnegative(inside) : Scalar.SqrtOfNonnegative(x);
        }

        // Without its constant the radicand has the best chance to be real.
        Scalar plain = inside / Scalar.Of(factorization.Unit);
        return outside * OfSurd(factorization.Unit, degree) * PrincipalRoots.OfAnyDegree(plain, degree);
    }

    private static Scalar OfSurd(Surd x, int degree) => x.AsPolar() is var (modulus, turn)
        ? PrincipalRoots.OfAnyDegree(Scalar.Of(modulus), degree) * Scalar.RootOfUnity(SimplestTurn(turn, degree))
        : PrincipalRoots.OfAnyDegree(Scalar.Of(x), degree);

    private static Rational SimplestTurn(Rational turn, int degree) =>
        Enumerable.Range(0, degree).Select(k => (turn + k) / degree).MinBy(t => t.Denominator);
}
