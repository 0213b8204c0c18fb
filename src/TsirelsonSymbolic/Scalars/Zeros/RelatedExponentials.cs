namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// exp(sin a + cos a) and exp(sin a) are separate variables, since their arguments are no monomials. Integer relations
/// propose how such arguments depend on each other and on π; the zero test accepts them.
/// </summary>
internal static class RelatedExponentials
{
    private const int MostExponentials = 10;
    private const int CoefficientBits = 16;

    /// <summary>The polynomial with each exponential that is a product of powers of earlier ones written so; null if there is none.</summary>
    public static Scalar? Unify(Polynomial p)
    {
        Exponential[] all = [.. p.Variables.OfType<Exponential>().Reverse()];
        if (all.All(e => e.IsFree) || all.Length > MostExponentials)
        {
            return null;
        }

        int bits = IntegerRelation.BitsFor(all.Length + 1, CoefficientBits), precision = bits + Precision.FirstBits;
        var evaluator = new Evaluator<BigInterval>(precision, parameter => GenericValue(parameter, precision));
        Polynomial unified = p;
        foreach (var kind in all.GroupBy(e => e.IsPhase))
        {
            // Null stands for exp(iπ).
            List<Exponential?> basis = kind.Key ? [null] : [];
            foreach (Exponential exponential in kind.Where(e => evaluator.Enclose(e.Argument).IsBounded))
            {
                Scalar[] arguments = [.. basis.Select(e => e?.Argument ?? Scalar.Pi)];
                var target = evaluator.Enclose(exponential.Argument);
                Rational[]? multiples = IntegerRelation.Express(target, [.. arguments.Select(evaluator.Enclose)], bits);
                if (multiples is not null && ZeroTest.Proves(exponential.Argument - Scalar.Dot(multiples.Select(Scalar.Of).Zip(arguments))))
                {
                    unified = Polynomial.Of(unified.Terms.Select(term => Rewritten(term, exponential, basis.Zip(multiples))));
                }
                else
                {
                    basis.Add(exponential);
                }
            }
        }

        return ReferenceEquals(unified, p) ? null : Scalar.Of(unified);
    }

    /// <summary>At a rational point all monomials would be related, so each parameter moves by a different irrational number.</summary>
    private static BigInterval GenericValue(Parameter parameter, int bits)
    {
        BigInterval irrational = Elementary<BigInterval>.Exp(BigInterval.Of(new Rational(1, 2 + parameter.Position), bits).Sqrt().Sqrt(), bits);
        BigInterval sample = new Evaluator<BigInterval>(bits).Enclose(parameter.Domain.Samples[0][parameter]).Re;
        return sample + (BigInterval.Of(new Rational(1, 1000), bits) * irrational);
    }

    /// <summary>A term with one exponential written as a product of powers of the basis.</summary>
    private static Term Rewritten(Term term, Exponential exponential, IEnumerable<(Exponential? Base, Rational Multiple)> product)
    {
        Monomial monomial = term.Monomial.Where(v => !v.Equals(exponential));
        Surd coefficient = term.Coefficient;
        foreach (var (other, multiple) in product)
        {
            Rational power = multiple * term.Monomial[exponential];
            if (other is null)
            {
                coefficient *= Surd.RootOfUnity(power / 2);
            }
            else
            {
                monomial *= Monomial.Of(other, power);
            }
        }

        return new(monomial, coefficient);
    }
}
