namespace TsirelsonSymbolic.Scalars;

/// <summary>Signs from factors, and from the nonlinear assumptions.</summary>
internal static class Products
{
    private const int MostRatios = 3;

    public static Finding ByFactors(SignSearch search, Scalar x, Signs claim)
    {
        var factorization = Factorization.Of(x);
        var factors = factorization.FactorsWithContent().Select(f => (Base: Scalar.Of(f.Base), f.Power))
            .ToLookup(f => SignProver.IsEvidentlyReal(f.Base));
        if (!factors[true].Any() && x.Denominator.Count == 0 && factorization.Content.RealExponentials.IsOne)
        {
            return Signs.Any;
        }

        // What is left is real wherever the real factors are not zero. Dividing by z or multiplying by z̄ gives the same sign.
        Scalar rest = Scalar.Of(Polynomial.Of(factorization.Content.Phases, factorization.Unit))
            * Scalar.Product(factors[false].Select(f => (f.Power < 0 ? f.Base.Conjugate() : f.Base).Pow(Math.Abs(f.Power))));
        if (factors[true].Any(f => f.Base.Form == x.Form) || !SignProver.IsEvidentlyReal(rest))
        {
            return Signs.Any;
        }

        Signs signs = search.Of(rest, claim == Signs.Nonzero ? claim : Signs.None);
        foreach (var (factor, power) in factors[true])
        {
            bool signless = power % 2 == 0 || claim == Signs.Nonzero;
            bool zeroIsHarmless = power < 0 || claim.HasFlag(Signs.Zero);
            Signs own = !signless ? search.Of(factor) : zeroIsHarmless ? Signs.Any : search.Of(factor, Signs.Nonzero);
            signs = signs.Times(own.Pow(power));
        }

        return new(signs, !signs.HasFlag(Signs.Nonzero) || (rest.IsConstant && factors[true].Count() == 1));
    }

    /// <summary>x = q·c, for an assumption c that shares a factor with x.</summary>
    public static Signs ByAssumedFactors(SignSearch search, Scalar x, Signs claim)
    {
        Signs signs = Signs.Any;
        foreach (Constraint constraint in Related(search, x))
        {
            Factor[] own = [.. Factorization.Of(x, merge: false).FactorsWithContent()];
            var assumed = Factorization.Of(constraint.Expression, merge: false).FactorsWithContent()
                .ToLookup(f => Factor.PowerIn(own, f.Base) != 0);

            // Where a factor that x lacks makes c zero, c ≥ 0 says nothing about x.
            bool IsNeverZero(Factor f) =>
                f.Power < 0 || (SignProver.IsEvidentlyReal(Scalar.Of(f.Base)) && search.Proves(Scalar.Of(f.Base), Signs.Nonzero));
            if (assumed[true].Any() && (constraint.IsStrict || assumed[false].All(IsNeverZero)))
            {
                Signs quotient = search.Of((x / constraint.Expression).Reduced(), claim == Signs.Nonzero ? claim : Signs.None);
                signs &= constraint.IsStrict ? quotient : quotient | Signs.Zero;
            }
        }

        return signs;
    }

    /// <summary>x = λ·c + rest, for an assumption c and a constant λ that cancels a term.</summary>
    public static Signs ByAssumedTerms(SignSearch search, Scalar x)
    {
        Signs signs = Signs.Any;
        foreach (Constraint constraint in Related(search, x).Where(c => c.Expression.Denominator.Count + x.Denominator.Count == 0))
        {
            var ratios = x.Numerator.Terms.OrderBy(t => t.Monomial.IsOne)
                .Join(constraint.Expression.Numerator.Terms, t => t.Monomial, t => t.Monomial,
                    (own, assumed) => Scalar.Of(own.Coefficient / assumed.Coefficient));
            foreach (Scalar ratio in ratios.Where(r => r.IsReal).DistinctBy(r => r.Form).Take(MostRatios))
            {
                Scalar part = ratio * constraint.Expression;
                if (signs.HasFlag(Signs.Zero) && search.MayAgree([part, x - part]))
                {
                    signs &= constraint.Allowed.Times(search.Of(ratio)).Plus(search.Of(x - part));
                }
            }
        }

        return signs;
    }

    private static IEnumerable<Constraint> Related(SignSearch search, Scalar x) =>
        search.Region.Nonlinear.Where(c => c.Expression.Parameters.Intersect(x.Parameters).Any());
}
