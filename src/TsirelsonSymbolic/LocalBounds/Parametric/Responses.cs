using TsirelsonSymbolic.LocalBounds.Search;

namespace TsirelsonSymbolic.LocalBounds.Parametric;

/// <summary>Enumerates the strategies of all parties but one, input by input, keeping one of those that leave the same sums.</summary>
internal sealed class Responses
{
    private const long MostAdditions = 20_000_000;

    // Each partial strategy also costs its memory, however narrow the table.
    private const int AdditionsPerStrategy = 50;

    private readonly BellTable table;
    private readonly Candidates candidates;
    private long additions;

    private Responses(BellTable table, Candidates candidates) => (this.table, this.candidates) = (table, candidates);

    /// <summary>The responses of one party to all deterministic strategies of the others, without repetitions.</summary>
    /// <exception cref="TsirelsonException">They are too many.</exception>
    public static List<Response> Of(BellTable table, int party, Candidates candidates) => new Responses(table, candidates).Of(party);

    private static string Key(Candidate[] sums)
    {
        Cancellation.Check();
        return string.Join(',', sums.Select(sum => sum.Id));
    }

    private List<Response> Of(int answering)
    {
        int[] others = [.. Enumerable.Range(0, table.Parties).Where(party => party != answering)];
        int[] places = IntegerTable.Combine([.. others.Select(AxisOffsets), AxisOffsets(answering)]);
        List<Remainder> remainders = [new([], Array.ConvertAll(places, place => candidates.Of(table.Coefficients[place])))];
        foreach (int party in others)
        {
            remainders = [.. remainders.SelectMany(remainder => Fix(party, remainder)).DistinctBy(remainder => Key(remainder.Sums))];
        }

        return [.. remainders.Select(left => new Response(table, answering, left.Strategies, left.Sums)).DistinctBy(response => response.Key)];
    }

    private int[] AxisOffsets(int party)
    {
        int stride = BellTable.Size(table.Outcomes.Skip(party + 1));
        return [.. Enumerable.Range(0, table.AxisLength(party)).Select(place => place * stride)];
    }

    /// <summary>What each strategy of the party, whose axis is the slowest of those left, leaves to the later ones.</summary>
    private IEnumerable<Remainder> Fix(int party, Remainder remainder)
    {
        Candidate[][] rows = [.. remainder.Sums.Chunk(remainder.Sums.Length / table.AxisLength(party))];
        int width = rows[0].Length;
        List<(int[] Outcomes, Candidate[] Sums)> partial = [([], [.. Enumerable.Repeat(candidates.Zero, width)])];
        foreach (var (input, count) in table.Outcomes[party].Index())
        {
            additions += (long)partial.Count * count * (width + AdditionsPerStrategy);
            if (additions > MostAdditions)
            {
                throw Candidates.TooMany();
            }

            var longer =
                from shorter in partial
                from outcome in Enumerable.Range(0, count)
                let sums = shorter.Sums.Zip(rows[table.Offset(party, input) + outcome], candidates.Add)
                select (Outcomes: (int[])[.. shorter.Outcomes, outcome], Sums: sums.ToArray());
            partial = [.. longer.DistinctBy(strategy => Key(strategy.Sums))];
        }

        return partial.Select(strategy => new Remainder([.. remainder.Strategies, strategy.Outcomes], strategy.Sums));
    }

    /// <summary>The strategies of the first parties, and the table that they leave to the rest.</summary>
    private sealed record Remainder(int[][] Strategies, Candidate[] Sums);
}
