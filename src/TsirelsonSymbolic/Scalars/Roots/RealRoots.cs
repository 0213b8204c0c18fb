namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// What the Hankel matrix of a polynomial's power sums says about its roots. Its determinant is the discriminant, and it is
/// positive semidefinite exactly if all the roots are real (Hermite).
/// </summary>
internal static class RealRoots
{
    private const int HighestDegree = 5;

    /// <summary>Whether all the roots of a monic polynomial with parameters are proved real on the whole domain.</summary>
    public static bool AreAll(UnivariatePolynomial p) => p.Degree <= HighestDegree && Work.OnShare(share: 10, false, () =>
        p.Coefficients.All(SignProver.IsEvidentlyReal)
        && Enumerable.Range(2, p.Degree - 2).All(size => SignProver.Holds(Hankel(p, size), Signs.Positive))
        && SignProver.Holds(Hankel(p, p.Degree), Signs.Nonnegative));

    /// <summary>If x is a constant times the difference of two real roots of one polynomial: its sign, unless the discriminant is 0.</summary>
    public static (int Sign, Scalar Discriminant)? AsGap(Scalar x)
    {
        if (x.Denominator.Count > 0 || x.Numerator.Terms is not [var high, var low]
            || high.Monomial.Powers is not [(PolynomialRoot { AllRootsReal: true, Degree: <= HighestDegree } first, { IsOne: true })]
            || low.Monomial.Powers is not [(PolynomialRoot second, { IsOne: true })]
            || !first.IsSiblingOf(second) || !(high.Coefficient + low.Coefficient).IsZero)
        {
            return null;
        }

        return (Scalar.Of(high.Coefficient).Sign() * Math.Sign(first.Index - second.Index), Hankel(first.Relation, first.Degree));
    }

    /// <summary>The leading minor of the given size, for a monic polynomial.</summary>
    private static Scalar Hankel(UnivariatePolynomial p, int size)
    {
        // Newton's identities.
        List<Scalar> sums = [p.Degree];
        for (int k = 1; k <= (2 * size) - 2; k++)
        {
            sums.Add(-Scalar.Dot(Enumerable.Range(1, k).Select(j => (p[p.Degree - j], j == k ? k : sums[k - j]))));
        }

        // Laplace's expansion of the last rows, on these columns.
        Scalar Minor(int[] columns) => columns.Length == 0
            ? Scalar.One
            : Scalar.Dot(columns.Select((column, j) => (
                (j % 2 == 0 ? 1 : -1) * sums[size - columns.Length + column],
                Minor(Array.FindAll(columns, other => other != column)))));
        return Minor([.. Enumerable.Range(0, size)]);
    }
}
