namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Proves two maxima equal however their absolute values are folded. With w ≥ 0, p + w·|x| is max(p + wx, p − wx), so a sum of
/// maxima and absolute values is a difference of two plain maxima, and those are equal if each candidate is matched by the other.
/// </summary>
internal static class ConvexParts
{
    private const int MostCandidates = 64;

    /// <summary>True only if x is proved zero.</summary>
    public static bool Cancel(Scalar x) => x.Numerator.Variables.Any(v => v is Maximum) && Split(Scalar.Of(x.Numerator)) is var (added, subtracted)
        && added.All(a => IsCovered(a, subtracted)) && subtracted.All(s => IsCovered(s, added));

    private static bool IsCovered(Scalar candidate, Scalar[] others) => others.Any(other => (other - candidate).IsPlainlyZero)
        || others.Select(other => other - candidate).Any(gap => gap.IsReal && !SignProver.Possible(gap).HasFlag(Signs.Negative));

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

            if (key.Powers is not [(var variable, { IsOne: true })] || !weight.IsReal
                || SignProver.Possible(weight) is var signs && (signs & Signs.Nonzero) == Signs.Nonzero)
            {
                return null;
            }

            bool isNegative = signs.HasFlag(Signs.Negative);
            var parts = (variable is Radical { Inside: { } inside } ? [inside, -inside] : variable.Arguments)
                .Select(a => Split((isNegative ? -weight : weight) * a)).ToList();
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
