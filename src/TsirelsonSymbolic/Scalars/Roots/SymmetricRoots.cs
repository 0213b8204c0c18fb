namespace TsirelsonSymbolic.Scalars;

/// <summary>The relations between roots of one polynomial: each is a root of the polynomial with the earlier ones divided out.</summary>
internal static class SymmetricRoots
{
    /// <summary>x in a form where symmetric functions of sibling roots have become functions of their polynomial's coefficients.</summary>
    public static Scalar Eliminate(Scalar x) => x.Numerator.Variables.OfType<PolynomialRoot>().Aggregate(x, (y, root) => Reduce(y, root) ?? y);

    /// <summary>x with the siblings of this root reduced by those relations; null if that changes nothing.</summary>
    public static Scalar? Reduce(Scalar x, PolynomialRoot root)
    {
        PolynomialRoot[] siblings = [.. x.Numerator.Variables.OfType<PolynomialRoot>()
            .Where(r => r.Arguments.Select(a => a.Form).SequenceEqual(root.Arguments.Select(a => a.Form))).OrderBy(r => r.Index)];
        var moduli = new List<UnivariatePolynomial> { root.Relation };
        foreach (PolynomialRoot sibling in siblings.SkipLast(1))
        {
            moduli.Add(moduli[^1].DivRem(new([-sibling.Value, Scalar.One])).Quotient);
        }

        Scalar reduced = x;
        for (int k = siblings.Length - 1; k > 0; k--)
        {
            // By hand, not by DivRem: a zero test on these coefficients would come back here.
            var (generator, modulus) = (siblings[k], moduli[k]);
            for (int power = root.Degree - 1; power >= modulus.Degree; power--)
            {
                Polynomial lead = reduced.Numerator.Collect(generator.Equals).FirstOrDefault(c => c.Key[generator] == power).Value ?? Polynomial.Zero;
                reduced -= Scalar.Of(lead, [.. reduced.Denominator]) * modulus.At(generator.Value) * Scalar.Of(generator, power - modulus.Degree);
            }
        }

        return (reduced - x).IsPlainlyZero ? null : reduced;
    }
}
