namespace TsirelsonSymbolic.Scalars;

/// <summary>Reciprocals. A small algebraic constant is rationalised; anything else becomes a factored denominator.</summary>
internal static class Inversion
{
    // Rationalising lengthens a number by about its degree.
    private const int HighestDegree = 24;

    /// <summary>1/p, for a p that is not zero.</summary>
    public static Scalar Of(Polynomial p)
    {
        if (p.Terms is [var (monomial, coefficient)])
        {
            return monomial.Powers.Aggregate(Scalar.Of(coefficient.Inverse()), (product, w) => product * Of(w.Variable, w.Exponent));
        }

        if (IsSmallAlgebraicConstant(Scalar.Of(p)))
        {
            return ByEuclid(p, (Algebraic)p.Variables.First());
        }

        var (unit, content, factors) = Factorization.Of(Scalar.Of(p));
        return Of(Polynomial.Of(content, unit)) * Scalar.Reciprocal([.. factors]);
    }

    private static Scalar Of(Variable variable, Rational exponent) => variable switch
    {
        Radical radical => Scalar.Of(radical, radical.Degree - exponent) / radical.Radicand,
        PolynomialRoot root when IsSmallAlgebraicConstant(root.Value) => ByEuclid(Scalar.Of(root, exponent).Numerator, root),
        Generator generator => Scalar.Reciprocal(new Factor(generator.Value.Numerator, (int)exponent.Numerator)),
        _ => Scalar.Of(variable, -exponent),
    };

    private static bool IsSmallAlgebraicConstant(Scalar x)
    {
        Variable[] tower = [.. x.NestedVariables];
        return tower.All(v => v is Algebraic) && tower.Cast<Algebraic>().Aggregate(1.0, (degree, v) => degree * v.Degree) <= HighestDegree;
    }

    private static Scalar ByEuclid(Polynomial p, Algebraic generator)
    {
        for (UnivariatePolynomial modulus = generator.Relation; ;)
        {
            // Throughout, r = s·p at the generator.
            var (r0, r1) = (modulus, UnivariatePolynomial.In(generator, p).DivRem(modulus).Remainder);
            UnivariatePolynomial s0 = new([]), s1 = new([Scalar.One]);
            while (r1.Degree > 0)
            {
                var (quotient, remainder) = r0.DivRem(r1);
                (r0, r1, s0, s1) = (r1, remainder, s1, s0 - (quotient * s1));
            }

            if (r1.Degree == 0)
            {
                return s1.At(generator.Value) / r1[0];
            }

            // A zero divisor, as when a² = b²r. Since p is not zero, the generator is a root of the other factor.
            modulus = modulus.DivRem(r0).Quotient;
        }
    }
}
