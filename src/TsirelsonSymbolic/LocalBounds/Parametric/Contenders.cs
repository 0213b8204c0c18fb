using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds.Parametric;

/// <summary>
/// Cuts the range of one parameter into slices, and drops what interval arithmetic shows to lose on every slice.
/// That is a proof, and so cheap that only the winners and what touches them are left for the exact comparison.
/// </summary>
internal sealed class Contenders
{
    private const int SliceCount = 128;
    private const int MostContenders = 1500;

    private readonly Candidates candidates;
    private readonly DoubleInterval[] slices;
    private readonly Probe probe;
    private readonly Dictionary<Candidate, DoubleInterval[]> enclosures = [];
    private readonly Dictionary<string, DoubleInterval[]> maxima = [];

    public Contenders(Candidates candidates, Parameter parameter)
    {
        DoubleInterval hull = candidates.Region.Hull(parameter);
        double Edge(int k) => k == SliceCount ? hull.High : Math.Min(hull.High, hull.Low + ((hull.High - hull.Low) * k / SliceCount));
        this.candidates = candidates;
        slices = double.IsFinite(hull.High - hull.Low)
            ? [.. Enumerable.Range(0, SliceCount).Select(k => new DoubleInterval(Edge(k), Edge(k + 1)))]
            : [hull];
        probe = new([.. slices.Select(slice => new Evaluator<DoubleInterval>(DoubleInterval.Bits, _ => slice))]);
    }

    /// <summary>At each point of the range, one of these is the maximum and has a slice that holds the point.</summary>
    public List<Contender> Among(List<Response> responses)
    {
        DoubleInterval[] best = responses.Select(Total).Aggregate(Max);
        var found = new Dictionary<Candidate, Contender>();
        foreach (Response response in responses)
        {
            foreach (var ((sum, answers), alive) in Sums(response, Reaching(Total(response), best)))
            {
                found[sum] = found.TryGetValue(sum, out Contender? known)
                    ? known with { Slices = known.Slices | alive }
                    : new(sum, response.Strategy(answers), alive);
            }

            if (found.Count > MostContenders)
            {
                throw Candidates.TooMany();
            }
        }

        return [.. found.Values.OrderByDescending(contender => UInt128.PopCount(contender.Slices))];
    }

    /// <summary>Whether one of the contender's slices may meet the interval between two marks.</summary>
    public bool MayWinBetween(Contender contender, Mark? from, Mark? to)
    {
        double low = from is null ? double.NegativeInfinity : DoubleInterval.Of(from.Low, DoubleInterval.Bits).Low;
        double high = to is null ? double.PositiveInfinity : DoubleInterval.Of(to.High, DoubleInterval.Bits).High;
        return (contender.Slices & Where(k => slices[k].High >= low && slices[k].Low <= high)) != 0;
    }

    private static DoubleInterval[] Max(DoubleInterval[] x, DoubleInterval[] y) => [.. x.Zip(y, DoubleInterval.Max)];

    /// <summary>The distinct sums of answers that may all be best on one of these slices, each with those where they may.</summary>
    private List<(PartialSum Sum, UInt128 Slices)> Sums(Response response, UInt128 alive)
    {
        List<(PartialSum Sum, UInt128 Slices)> sums = alive == 0 ? [] : [(PartialSum.Empty(candidates), alive)];
        foreach (Choice choice in response.Choices.TakeWhile(_ => sums.Count > 0))
        {
            var mayBeBest = choice.Answers.ToDictionary(answer => answer, answer => Reaching(Enclose(answer), Best(choice)));
            List<Candidate> answers = candidates.Undominated(choice.Answers.Where(answer => (mayBeBest[answer] & alive) != 0));
            var longer =
                from shorter in sums
                from answer in answers
                let shared = shorter.Slices & mayBeBest[answer]
                where shared != 0
                select (Sum: shorter.Sum.Then(choice, answer, candidates), Slices: shared);
            sums = [.. longer.GroupBy(s => s.Sum.Value, (_, same) => same.Aggregate((first, next) => (first.Sum, first.Slices | next.Slices)))];
        }

        return sums;
    }

    private UInt128 Where(Func<int, bool> holds) =>
        Enumerable.Range(0, slices.Length).Where(holds).Aggregate(UInt128.Zero, (set, k) => set | (UInt128.One << k));

    /// <summary>The slices on which a value is not proved to stay below the best.</summary>
    private UInt128 Reaching(DoubleInterval[] value, DoubleInterval[] best) => Where(k => !(value[k].High < best[k].Low));

    private DoubleInterval[] Enclose(Candidate x) => enclosures.TryGetValue(x, out var known) ? known : enclosures[x] = probe.Enclose(x.Value);

    private DoubleInterval[] Best(Choice choice) =>
        maxima.TryGetValue(choice.Key, out var known) ? known : maxima[choice.Key] = choice.Answers.Select(Enclose).Aggregate(Max);

    private DoubleInterval[] Total(Response response)
    {
        Cancellation.Check();
        var total = new DoubleInterval[slices.Length];
        foreach (Choice choice in response.Choices)
        {
            DoubleInterval[] best = Best(choice);
            for (int k = 0; k < total.Length; k++)
            {
                total[k] += best[k] * DoubleInterval.Point(choice.Inputs.Length);
            }
        }

        return total;
    }
}
