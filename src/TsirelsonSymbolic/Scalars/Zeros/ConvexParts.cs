namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Proves two maxima equal however their absolute values are folded. With w ≥ 0, p + w·|x| is max(p + wx, p − wx), so a sum of
/// maxima and absolute values is a difference of two plain maxima, and those are equal if each candidate is matched by the other.
/// </summary>
internal static class ConvexParts
{
    private const int MostCandidates = 64;

    /// <summary>True only if p is proved zero.</summary>
    public static bool Cancel(Polynomial p) =>
        p.Variables.Any(v => v is Maximum)
        && Split(Scalar.Of(p)) is var (added, subtracted)
        && added.All(candidate => IsCovered(candidate, subtracted))
        && subtracted.All(candidate => IsCovered(candidate, added));

    /// <summary>Whether one of the others is at least the candidate on the whole domain.</summary>
    private static bool IsCovered(Scalar candidate, Scalar[] others)
    {
        Scalar[] gaps = Array.ConvertAll(others, other => other - candidate);
        return gaps.Any(gap => gap.IsPlainlyZero)
            || gaps.Any(gap => SignProver.IsEvidentlyReal(gap) && SignProver.Holds(gap, Signs.Nonnegative));
    }

    /// <summary>x as max(Added) − max(Subtracted); null if it is not linear in its maxima, with weights of known sign.</summary>
    private static (Scalar[] Added, Scalar[] Subtracted)? Split(Scalar x)
    {
        Scalar[] added = [Scalar.Zero], subtracted = [Scalar.Zero];
        foreach (var (key, part) in x.Numerator.Collect(v => v is Maximum or Radical { Inside: not null }))
        {
            Scalar weight = Scalar.Of(part, [.. x.Denominator]);
            if (key.IsOne)
            {
                added = Sums(added, [weight]);
                continue;
            }

            if (key.Powers is not [(var variable, { IsOne: true })] || !SignProver.IsEvidentlyReal(weight))
            {
                return null;
            }

            Signs signs = SignProver.Possible(weight);
            if (signs.HasFlag(Signs.Nonzero))
            {
                return null;
            }

            // The choices may hold maxima of their own, as long as those are added.
            bool isNegative = signs.HasFlag(Signs.Negative);
            IReadOnlyList<Scalar> choices = variable is Radical { Inside: { } inside } ? [inside, -inside] : variable.Arguments;
            var parts = choices.Select(choice => Split((isNegative ? -weight : weight) * choice)).ToList();
            if (parts.Exists(p => p is not (_, [{ IsPlainlyZero: true }])))
            {
                return null;
            }

            Scalar[] candidates = [.. parts.SelectMany(p => p!.Value.Added)];
            (added, subtracted) = isNegative ? (added, Sums(subtracted, candidates)) : (Sums(added, candidates), subtracted);
            if (Math.Max(added.Length, subtracted.Length) > MostCandidates)
            {
                return null;
            }
        }

        return (added, subtracted);
    }

    private static Scalar[] Sums(Scalar[] left, Scalar[] right) => [.. left.SelectMany(a => right.Select(b => a + b))];
}
