namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Proves a claim where f ≥ 0 and where f ≤ 0, for an f whose sign an absolute value, a maximum or a radical depends on.
/// In each half that generator is rebuilt, and so resolves.
/// </summary>
internal static class CaseSplit
{
    private const int Depth = 5;

    /// <param name="x">What the claim is about.</param>
    /// <param name="decide">Decides the claim without splitting, on the domain of its argument.</param>
    public static Verdict Decide(Scalar x, Func<Scalar, Verdict> decide) => Work.OnShare(share: 4, Verdict.Unknown, () => Decide(x, decide, []));

    private static Verdict Decide(Scalar x, Func<Scalar, Verdict> decide, string[] tried)
    {
        if (tried.Length == Depth || Switches(x).FirstOrDefault(f => !tried.Contains(f.Form)) is not { Domain: { } domain } cut)
        {
            return Verdict.Unknown;
        }

        Verdict verdict = Verdict.True;
        foreach (Scalar side in (Scalar[])[cut, -cut])
        {
            Verdict part = Attempt.Or(Verdict.Unknown, () =>
            {
                var (half, renamed) = domain.Where(new(side, IsStrict: false));
                Point sample = half.Samples[0];
                Scalar restricted = x.Substitute(renamed);
                Verdict found = decide(restricted) is { Truth: not Truth.Unknown } direct ? direct : Decide(restricted, decide, [.. tried, cut.Form]);
                return found.Witness is not { } witness ? found
                    : Verdict.False(
                        new(domain.Parameters.Zip(half.Parameters)
                            .ToDictionary(p => p.First, p => (witness.Count > 0 ? witness : sample)[p.Second])));
            });
            if (part.Truth == Truth.False)
            {
                return part;
            }

            verdict = part.Truth == Truth.True ? verdict : part;
        }

        return verdict;
    }

    /// <summary>The innermost first.</summary>
    private static IEnumerable<Scalar> Switches(Scalar x) =>
        x.Variables.Where(v => v.Parameters.Count > 0).Order().SelectMany(v => v.Arguments.SelectMany(Switches).Concat(v switch
        {
            Radical { Inside: { } inside } => [inside],
            Radical { IsReal: false, RadicandSigns: not null } radical => [radical.Radicand],
            Maximum => [v.Arguments[0] - v.Arguments[1]],
            _ => [],
        }));
}
