namespace TsirelsonSymbolic.LocalBounds.Parametric;

/// <summary>What is left to one party once the strategies of all others are fixed: it answers best, input by input.</summary>
internal sealed class Response
{
    private readonly int party;
    private readonly int[][] others;
    private readonly Candidate[][] values;

    /// <param name="table">The expression.</param>
    /// <param name="party">Who answers.</param>
    /// <param name="others">The strategies of the other parties, in order.</param>
    /// <param name="axis">What each outcome of each of its inputs earns against them.</param>
    public Response(BellTable table, int party, int[][] others, Candidate[] axis)
    {
        (this.party, this.others) = (party, others);
        values = [.. table.Outcomes[party].Select((count, input) => axis.AsSpan(table.Offset(party, input), count).ToArray())];
        Choices =
        [
            .. values.Select((outcomes, input) => new Choice([input], [.. outcomes.Distinct().OrderBy(answer => answer.Id)]))
                .GroupBy(choice => choice.Key)
                .OrderBy(alike => alike.Key, StringComparer.Ordinal)
                .Select(alike => alike.First() with { Inputs = [.. alike.SelectMany(choice => choice.Inputs)] }),
        ];
    }

    public IReadOnlyList<Choice> Choices { get; }

    /// <summary>Equal for responses that offer the same sums.</summary>
    public string Key => string.Join(';', Choices.Select(choice => $"{choice.Inputs.Length}*{choice.Key}"));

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
}
