namespace TsirelsonSymbolic.LocalBounds.Parametric;

/// <summary>Inputs of the answering party that offer the same values, so that one best value serves them all.</summary>
/// <param name="Inputs">The inputs.</param>
/// <param name="Answers">The distinct values of their outcomes.</param>
internal sealed record Choice(int[] Inputs, Candidate[] Answers)
{
    public string Key => string.Join(',', Answers.Select(answer => answer.Id));
}

/// <summary>What is left to one party once the strategies of all others are fixed: it answers best, input by input.</summary>
internal sealed class Response
{
    private const long MostAdditions = 20_000_000;

    private readonly int party;
    private readonly int[][] others;
    private readonly Candidate[][] values;

    private Response(BellTable table, int party, int[][] others, Candidate[] axis)
    {
        (this.party, this.others) = (party, others);
        values = [.. table.Outcomes[party].Select((count, input) => axis[table.Offset(party, input)..][..count])];
        Choices = [.. values.Select((outcomes, input) => new Choice([input], [.. outcomes.Distinct().OrderBy(answer => answer.Id)]))
            .GroupBy(choice => choice.Key).OrderBy(group => group.Key, StringComparer.Ordinal)
            .Select(group => group.First() with { Inputs = [.. group.Select(choice => choice.Inputs[0])] })];
    }

    public IReadOnlyList<Choice> Choices { get; }

    /// <summary>The responses of one party to all deterministic strategies of the others, without repetitions.</summary>
    public static List<Response> All(BellTable table, int party, Candidates candidates)
    {
        int[] order = [.. Enumerable.Range(0, table.Parties).Where(p => p != party)];
        int Stride(int p) => Enumerable.Range(p + 1, table.Parties - p - 1).Aggregate(1, (size, q) => size * table.AxisLength(q));
        var indices = order.Append(party)
            .Aggregate((IEnumerable<int>)[0],
                (outer, p) => outer.SelectMany(index => Enumerable.Range(0, table.AxisLength(p)).Select(k => index + (k * Stride(p)))));
        List<(int[][] Strategies, Candidate[] Table)> states = [([], [.. indices.Select(index => candidates.Of(table.Coefficients[index]))])];
        long additions = 0;
        foreach (int p in order)
        {
            int width = states[0].Table.Length / table.AxisLength(p);
            states = [.. states.SelectMany(state =>
            {
                List<(int[] Outcomes, Candidate[] Sums)> partial = [([], [.. Enumerable.Repeat(candidates.Zero, width)])];
                foreach (var (input, count) in table.Outcomes[p].Index())
                {
                    // Each partial strategy also costs its memory, however narrow the table.
                    additions += (long)partial.Count * count * (width + 50);
                    partial = additions > MostAdditions
                        ? throw Candidates.TooMany()
                        : [.. partial.SelectMany(s => Enumerable.Range(0, count).Select(outcome => (
                        Outcomes: (int[])[.. s.Outcomes, outcome],
                        Sums: s.Sums.Select((sum, k) => candidates.Add(sum, state.Table[((table.Offset(p, input) + outcome) * width) + k]))
                            .ToArray())))
                        .DistinctBy(s => Key(s.Sums))];
                }

                return partial.Select(s => (Strategies: (int[][])[.. state.Strategies, s.Outcomes], Table: s.Sums));
            }).DistinctBy(state => Key(state.Table))];
        }

        return [.. states.Select(state => new Response(table, party, state.Strategies, state.Table))
            .DistinctBy(response => string.Join(';', response.Choices.Select(choice => $"{choice.Inputs.Length}*{choice.Key}")))];
    }

    /// <summary>The strategy of all parties that gives these answers, one for each choice.</summary>
    public int[][] Strategy(IReadOnlyList<Candidate> answers)
    {
        int[] own = new int[values.Length];
        foreach (var (choice, answer) in Choices.Zip(answers))
        {
            Array.ForEach(choice.Inputs, input => own[input] = Array.IndexOf(values[input], answer));
        }

        return [.. others[..party], own, .. others[party..]];
    }

    private static string Key(Candidate[] sums)
    {
        Cancellation.Check();
        return string.Join(',', sums.Select(sum => sum.Id));
    }
}
