namespace TsirelsonSymbolic.Scalars;

/// <summary>The relations between roots of one polynomial: each is a root of the polynomial with the earlier ones divided out.</summary>
internal static class SymmetricRoots
{
    /// <summary>x in a form where symmetric functions of sibling roots have become functions of their polynomial's coefficients.</summary>
    public static Scalar Eliminate(Scalar x) =>
        x.Numerator.Variables.OfType<PolynomialRoot>().DistinctBy(r => r.Family).Aggregate(x, (y, root) => Reduce(y, root) ?? y);

    /// <summary>x with the siblings of this root reduced by those relations; null if that changes nothing.</summary>
    public static Scalar? Reduce(Scalar x, PolynomialRoot root)
    {
        // The moduli are p, p/(x − r₁), p/((x − r₁)(x − r₂)) and so on, with the highest coefficient first.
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
                var parts = reduced.Numerator.Collect(generator.Equals);
                Polynomial lead = parts.FirstOrDefault(part => part.Key[generator] == power).Value ?? Polynomial.Zero;
                reduced -= Scalar.Of(lead, [.. reduced.Denominator]) * modulus * Scalar.Of(generator, power - degree);
            }
        }

        return reduced.Denominator.Count == 0 && reduced.Numerator.Equals(x.Numerator)
            ? null
            : reduced * Scalar.Reciprocal([.. x.Denominator]);
    }
}
