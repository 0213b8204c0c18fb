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
    public static Verdict Prove(Scalar x, Signs claim) =>
        Directly(x, claim) is { Truth: not Truth.Unknown } verdict ? verdict : CaseSplit.Decide(x, part => Directly(part, claim));

    /// <summary>The same, without splitting the domain into cases.</summary>
    public static Verdict Directly(Scalar x, Signs claim) =>
        Holds(x, claim) ? Verdict.True
        : x.Domain is not { } domain ? Verdict.False(Point.Empty)
        : Witnesses.Find(domain.Region, x, Signs.Any & ~claim) is { } witness ? Verdict.False(witness)
        : Verdict.Unknown;

    /// <summary>The distinct factors of these scalars that are not proved nonzero on the domain: each is a condition "≠ 0".</summary>
    public static IReadOnlyList<Scalar> OpenConditions(IEnumerable<Scalar> nonzero)
    {
        Scalar[] Open(IEnumerable<Scalar> scalars) =>
            [.. scalars.DistinctBy(x => x.Form).SelectMany(Vanishing).DistinctBy(x => x.Numerator).Where(x => !IsNonzero(x))];

        // Beside cos a ≠ 0, what sin 2a ≠ 0 adds is sin a ≠ 0.
        Scalar[] open = Open(nonzero);
        Scalar[] rests = [.. open.Select(x => open.Where(other => other.Numerator.Count > 1).Select(other => x.Numerator.Divide(other.Numerator))
            .FirstOrDefault(quotient => quotient is { Count: > 1 }) is { } rest ? Scalar.Of(rest) : x)];
        return rests.SequenceEqual(open, ReferenceEqualityComparer.Instance) ? open : OpenConditions(rests);
    }

    /// <summary>Whether x is proved real, without asking for the conjugate of a root that has parameters.</summary>
    public static bool IsEvidentlyReal(Scalar x) => HasPlainConjugate(x) && ZeroTest.Decide(x - x.Conjugate()).Truth == Truth.True;

    public static bool HasPlainConjugate(Scalar x) => x.Variables.All(v => v.IsReal || v is Exponential || v.Parameters.Count == 0);

    private static IEnumerable<Scalar> Vanishing(Scalar x) =>
        x.IsConstant ? [] : Factorization.Of(x, merge: false).FactorsWithContent().SelectMany(f =>
        f.Base.Terms is [{ Monomial.Powers: [(Radical radical, _)] }] ? Vanishing(radical.Inside ?? radical.Radicand)
        : Scalar.Of(f.Base) is { IsConstant: false } factor ? [factor]
        : []);

    private static bool IsNonzero(Scalar x) => IsEvidentlyReal(x)
        ? Holds(x, Signs.Nonzero)
        : HasPlainConjugate(x)
            && Attempt.Or(false, () => Holds(x.Re, Signs.Nonzero) || Holds(x.Im, Signs.Nonzero) || Holds(x * x.Conjugate(), Signs.Nonzero));
}
