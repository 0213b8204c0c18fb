namespace TsirelsonSymbolic.Scalars;

/// <summary>Signs of real scalars on their domain, wherever they are defined. Sampling may refute; it never proves.</summary>
internal static class SignProver
{
    /// <summary>Every sign that x takes, and those that could not be ruled out.</summary>
    public static Signs Possible(Scalar x) => x.Domain is { } domain ? domain.Region.Search.Of(x) : x.Sign().AsSigns();

    /// <summary>Whether x is proved to take only the claimed signs. Quicker than <see cref="Prove"/>, since it seeks no witness.</summary>
    public static bool Holds(Scalar x, Signs claim) =>
        (x.Domain is { } domain ? domain.Region.Search.Of(x, claim) : x.Sign().AsSigns()).IsWithin(claim);

    /// <summary>Whether x takes only the claimed signs.</summary>
    public static Verdict Prove(Scalar x, Signs claim) => Directly(x, claim).OrElse(() => CaseSplit.Decide(x, part => Directly(part, claim)));

    /// <summary>The same, without splitting the domain into cases.</summary>
    public static Verdict Directly(Scalar x, Signs claim) =>
        Holds(x, claim) ? Verdict.True
        : x.Domain is not { } domain ? Verdict.False(Point.Empty)
        : Verdict.Against(Witnesses.Find(domain.Region, x, Signs.Any & ~claim));

    /// <summary>
    /// Whether a complex x has no zero. Its modulus is taken case by case, since the conjugate of a radical has a pole where the
    /// radicand is 0, and a zero of x there would be passed over.
    /// </summary>
    public static Verdict ProveNoZero(Scalar x)
    {
        static Verdict ByModulus(Scalar z) => Directly(IsEvidentlyReal(z) ? z : z * z.Conjugate(), Signs.Nonzero);
        return ByModulus(x).OrElse(() => CaseSplit.Decide(x, ByModulus));
    }

    /// <summary>Whether x, which may be complex, is proved to have no zero.</summary>
    public static bool IsNonzero(Scalar x)
    {
        bool HasNoZero(Scalar real) => Holds(real, Signs.Nonzero);
        return IsEvidentlyReal(x)
            ? HasNoZero(x)
            : HasPlainConjugate(x) && Attempt.Or(false, () => HasNoZero(x.Re) || HasNoZero(x.Im) || HasNoZero(x * x.Conjugate()));
    }

    /// <summary>The distinct factors of these scalars that are not proved nonzero on the domain: each is a condition "≠ 0".</summary>
    public static IReadOnlyList<Scalar> OpenConditions(IEnumerable<Scalar> nonzero)
    {
        Scalar[] open = [.. nonzero.DistinctBy(x => x.Form).SelectMany(VaryingFactors).DistinctBy(x => x.Numerator).Where(x => !IsNonzero(x))];

        // Beside cos a ≠ 0, what sin 2a ≠ 0 adds is sin a ≠ 0.
        Scalar WhatItAdds(Scalar x)
        {
            var quotients = open.Where(other => other.Numerator.Count > 1).Select(other => x.Numerator.Divide(other.Numerator));
            return quotients.FirstOrDefault(quotient => quotient is { Count: > 1 }) is { } rest ? Scalar.Of(rest) : x;
        }

        Scalar[] added = Array.ConvertAll(open, WhatItAdds);
        return added.SequenceEqual(open, ReferenceEqualityComparer.Instance) ? open : OpenConditions(added);
    }

    /// <summary>Whether x is proved real, without asking for the conjugate of a root that has parameters.</summary>
    public static bool IsEvidentlyReal(Scalar x) => HasPlainConjugate(x) && ZeroTest.Proves(x - x.Conjugate());

    /// <summary>Whether conjugation only turns phases and constants, and so brings no new generator and no pole.</summary>
    public static bool HasPlainConjugate(Scalar x) => x.Variables.All(v => v.IsReal || v is Exponential || v.Parameters.Count == 0);

    /// <summary>The factors that have a parameter. A radical is zero where its radicand is.</summary>
    private static IEnumerable<Scalar> VaryingFactors(Scalar x) => x.IsConstant
        ? []
        : Factorization.Of(x, merge: false).FactorsWithContent().SelectMany(f => f.Base.AsVariable switch
        {
            Radical radical => VaryingFactors(radical.Inside ?? radical.Radicand),
            _ => Scalar.Of(f.Base) is { IsConstant: false } factor ? [factor] : [],
        });
}
