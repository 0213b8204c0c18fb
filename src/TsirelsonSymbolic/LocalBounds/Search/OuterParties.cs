namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>Sums the forms that the outer parties' strategies pick, redoing only the parties whose strategies changed.</summary>
internal sealed class OuterParties
{
    private readonly IntegerTable table;
    private readonly long[][] sums;
    private readonly int[] choices;

    public OuterParties(SearchPlan plan)
    {
        table = plan.Table;
        choices = new int[plan.OuterOutcomes.Length];
        Array.Fill(choices, -1);
        sums = new long[table.Parties - 1][];
        sums[0] = plan.Forms.All;
        for (int party = 0; party < table.Parties - 2; party++)
        {
            sums[party + 1] = new long[sums[party].Length / table.Events(party)];
        }
    }

    /// <summary>The form for these outcomes. The next call overwrites it.</summary>
    public long[] Form(ReadOnlySpan<int> choices)
    {
        int unchanged = choices.CommonPrefixLength(this.choices);
        choices.CopyTo(this.choices);
        for (int party = 0, first = 0; party < sums.Length - 1; first += table.Outcomes[party++].Length)
        {
            int inputs = table.Outcomes[party].Length;
            if (first + inputs > unchanged)
            {
                long[] sum = sums[party + 1];
                Array.Clear(sum);
                for (int input = 0; input < inputs; input++)
                {
                    Columns.Add(sum, sums[party].AsSpan(table.Event(party, input, choices[first + input]) * sum.Length));
                }
            }
        }

        return sums[^1];
    }
}
