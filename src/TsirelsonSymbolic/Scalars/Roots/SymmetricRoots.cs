namespace TsirelsonSymbolic.Scalars;

/// <summary>The relations between roots of one polynomial: each is a root of the polynomial with the earlier ones divided out.</summary>
internal static class SymmetricRoots
{
    private const int HighestDiscriminantDegree = 5;

    /// <summary>x in a form where symmetric functions of sibling roots have become functions of their polynomial's coefficients.</summary>
    public static Scalar Eliminate(Scalar x) =>
        x.Numerator.Variables.OfType<PolynomialRoot>().DistinctBy(r => r.Family).Aggregate(x, (y, root) => Reduce(y, root) ?? y);

    /// <summary>x with the siblings of this root reduced by those relations; null if that changes nothing.</summary>
    public static Scalar? Reduce(Scalar x, PolynomialRoot root)
    {
        // By hand, not by DivRem: a zero test on these coefficients would come back here.
        PolynomialRoot[] siblings = [.. x.Numerator.Variables.OfType<PolynomialRoot>().Where(root.IsSiblingOf).OrderBy(r => r.Index)];
        List<Scalar[]> moduli = [[.. root.Arguments.Reverse()]];
        foreach (PolynomialRoot sibling in siblings.SkipLast(1))
        {
            Scalar carry = Scalar.Zero;
            moduli.Add(Array.ConvertAll(moduli[^1][..^1], c => carry = c + (carry * sibling.Value)));
        }

        var reduced = Scalar.Of(x.Numerator);
        for (int k = siblings.Length - 1; k > 0; k--)
        {
            var (generator, degree) = (siblings[k], moduli[k].Length - 1);
            Scalar modulus = moduli[k].Aggregate((sum, c) => (sum * generator.Value) + c);
            for (int power = root.Degree - 1; power >= degree; power--)
            {
                Polynomial lead = reduced.Numerator.Collect(generator.Equals).FirstOrDefault(c => c.Key[generator] == power).Value ?? Polynomial.Zero;
                reduced -= Scalar.Of(lead, [.. reduced.Denominator]) * modulus * Scalar.Of(generator, power - degree);
            }
        }

        return reduced.Denominator.Count == 0 && reduced.Numerator.Equals(x.Numerator)
            ? null
            : reduced * Scalar.Of(Polynomial.One, [.. x.Denominator]);
    }

    /// <summary>
    /// If x is a constant times the difference of two real roots of one polynomial: the sign of x, which is 0 only where the discriminant
    /// is.
    /// </summary>
    public static (int Sign, Scalar Discriminant)? AsGap(Scalar x) =>
        x is
        {
            Denominator.Count: 0,
            Numerator.Terms: [{ Monomial.Powers: [(PolynomialRoot first, { IsOne: true })] } high,
            { Monomial.Powers: [(PolynomialRoot second, { IsOne: true })] } low]
        }
        && first is { AllRootsReal: true, Degree: <= HighestDiscriminantDegree } && first.IsSiblingOf(second)
        && (high.Coefficient + low.Coefficient).IsZero
            ? (Scalar.Of(high.Coefficient).Sign() * Math.Sign(first.Index - second.Index), Discriminant(first.Relation))
            : null;

    /// <summary>The product of the squared differences of the roots of a monic polynomial, as the Hankel determinant of their power sums.</summary>
    private static Scalar Discriminant(UnivariatePolynomial p)
    {
        int n = p.Degree;
        List<Scalar> sums = [n];
        for (int k = 1; k <= (2 * n) - 2; k++)
        {
            sums.Add(-Scalar.Dot(Enumerable.Range(1, k).Select(j => (p[n - j], j == k ? k : sums[k - j]))));
        }

        Scalar Minor(int[] columns) => columns.Length == 0
            ? Scalar.One
            : Scalar.Dot(columns.Select(
                (c, j) => ((j % 2 == 0 ? 1 : -1) * sums[n - columns.Length + c], Minor(Array.FindAll(columns, other => other != c)))));
        return Minor([.. Enumerable.Range(0, n)]);
    }
}
