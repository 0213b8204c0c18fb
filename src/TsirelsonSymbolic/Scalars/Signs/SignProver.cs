namespace TsirelsonSymbolic.Scalars;

/// <summary>Signs of real scalars on their domain, wherever they are defined. Sampling may refute; it never proves.</summary>
internal static class SignProver
{
    /// <summary>Every sign that x takes, and those that could not be ruled out.</summary>
    public static Signs Possible(Scalar x) => x.IsConstant ? (Signs)(1 << (x.Sign() + 1)) : Signs.Any;

    /// <summary>Whether x takes only the claimed signs.</summary>
    public static Verdict Prove(Scalar x, Signs claim) =>
        (Possible(x) & ~claim) == 0 ? Verdict.True : x.IsConstant ? Verdict.False(Point.Empty) : Verdict.Unknown;

    /// <summary>The distinct factors of these scalars that are not proved nonzero on the domain: each is a condition "≠ 0".</summary>
    public static IReadOnlyList<Scalar> OpenConditions(IEnumerable<Scalar> nonzero) => [.. nonzero.Where(x => !x.IsConstant).DistinctBy(x => x.Form)];
}
