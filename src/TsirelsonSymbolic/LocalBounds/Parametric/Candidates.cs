using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds.Parametric;

/// <summary>The distinct sums met in one search: each is added up once, and each comparison is proved once.</summary>
internal sealed class Candidates
{
    private const int MostSums = 60_000;

    // A proof that fails costs the prover's whole effort. Giving up only leaves a maximum longer.
    private const int MostFailedProofs = 24;
    private const int MostRivalsInPairs = 12;

    private readonly Dictionary<string, Candidate> byForm = [];
    private readonly Dictionary<(int, int), Candidate> sums = [];
    private readonly Dictionary<Candidate, DoubleInterval[]> samples = [];
    private readonly Dictionary<(int, int, int), bool> dominance = [];
    private int failedProofs;

    public Candidates(Region region) => (Region, Zero) = (region, Of(Scalar.Zero));

    public Region Region { get; }

    public Candidate Zero { get; }

    public static TsirelsonException TooMany() => TsirelsonException.Undecided("the local bound has too many candidates");

    public Candidate Of(Scalar value) =>
        byForm.TryGetValue(value.Form, out Candidate? known) ? known : byForm[value.Form] = new(byForm.Count, value);

    public Candidate Add(Candidate x, Candidate y)
    {
        var key = (Math.Min(x.Id, y.Id), Math.Max(x.Id, y.Id));
        if (!sums.TryGetValue(key, out Candidate? sum))
        {
            Cancellation.Check();
            sums[key] = sum = sums.Count < MostSums ? Of(x.Value + y.Value) : throw TooMany();
        }

        return sum;
    }

    public Candidate Times(int count, Candidate x) => count == 1 ? x : Add(x, Times(count - 1, x));

    /// <summary>Drops those proved never to exceed another, or the mean of two others. Samples only say which proofs to try.</summary>
    public List<Candidate> Undominated(IEnumerable<Candidate> candidates)
    {
        List<Candidate> kept = [];
        foreach (Candidate candidate in candidates.Distinct().OrderByDescending(SumOverSamples))
        {
            Cancellation.Check();
            if (!kept.Exists(rival => IsBelow(candidate, rival, rival)))
            {
                kept.Add(candidate);
            }
        }

        foreach (Candidate candidate in kept.Count <= MostRivalsInPairs ? kept.ToArray() : [])
        {
            if (IsBelowSomePair(candidate, kept.FindAll(rival => rival != candidate)))
            {
                kept.Remove(candidate);
            }
        }

        return kept;
    }

    private bool IsBelowSomePair(Candidate x, List<Candidate> rivals) =>
        rivals.Index().Any(first => rivals.Take(first.Index).Any(second => IsBelow(x, first.Item, second)));

    private double SumOverSamples(Candidate x) => AtSamples(x).Sum(value => value.IsBounded ? value.ToDouble() : 0);

    private DoubleInterval[] AtSamples(Candidate x) =>
        samples.TryGetValue(x, out var values) ? values : samples[x] = Region.AtSamples.Enclose(x.Value);

    /// <summary>Whether x ≤ (first + second)/2 is proved.</summary>
    private bool IsBelow(Candidate x, Candidate first, Candidate second)
    {
        var (own, a, b) = (AtSamples(x), AtSamples(first), AtSamples(second));
        for (int k = 0; k < own.Length; k++)
        {
            if ((a[k] + b[k] - own[k] - own[k]).High < 0)
            {
                return false;
            }
        }

        if (!dominance.TryGetValue((x.Id, first.Id, second.Id), out bool proved) && failedProofs < MostFailedProofs)
        {
            dominance[(x.Id, first.Id, second.Id)] = proved = SignProver.Holds(first.Value + second.Value - (2 * x.Value), Signs.Nonnegative);
            failedProofs += proved ? 0 : 1;
        }

        return proved;
    }
}
