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

        // At a rational point all monomials would be related, so each parameter moves by a different irrational number.
        int bits = IntegerRelation.BitsFor(all.Length + 1, CoefficientBits), precision = bits + Precision.FirstBits;
        var nudge = BigInterval.Of(new Rational(1, 1000), precision);
        var evaluator = new Evaluator<BigInterval>(precision, t => new Evaluator<BigInterval>(precision).Enclose(t.Domain.Samples[0][t]).Re
            + (nudge * Elementary<BigInterval>.Exp(
                BigInterval.Of(new Rational(1, 2 + t.Domain.Parameters.Index().First(q => q.Item.Equals(t)).Index), precision).Sqrt().Sqrt(),
                precision)));

        Polynomial given = p;
        foreach (var kind in all.GroupBy(e => e.IsPhase))
        {
            List<Scalar> arguments = kind.Key ? [Scalar.Pi] : [];
            List<Exponential?> basis = kind.Key ? [null] : [];
            foreach (Exponential exponential in kind.Where(e => evaluator.Enclose(e.Argument).IsBounded))
            {
                if (IntegerRelation.Express(evaluator.Enclose(exponential.Argument), [.. arguments.Select(evaluator.Enclose)], bits) is { } multiples
                    && ZeroTest.Decide(exponential.Argument - Scalar.Dot(multiples.Select(Scalar.Of).Zip(arguments))).Truth == Truth.True)
                {
                    p = Polynomial.Of(p.Terms.Select(t => basis.Zip(multiples).Aggregate(
                        t with { Monomial = t.Monomial.Where(v => !v.Equals(exponential)) },
                        (term, b) => Times(term, b.First, b.Second * t.Monomial[exponential]))));
                }
                else
                {
                    arguments.Add(exponential.Argument);
                    basis.Add(exponential);
                }
            }
        }

        return ReferenceEquals(p, given) ? null : Scalar.Of(p);
    }

    /// <summary>A term times a power of an exponential, or with null of exp(iπ).</summary>
    private static Term Times(Term term, Exponential? exponential, Rational power) => exponential is null
        ? term with { Coefficient = term.Coefficient * Surd.RootOfUnity(power / 2) }
        : term with { Monomial = term.Monomial * Monomial.Of(exponential, power) };
}
