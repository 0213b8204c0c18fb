namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>Some of a table's events, in a new order of parties and inputs.</summary>
/// <param name="Parties">For each new party, the old one.</param>
/// <param name="Inputs">By old party, the inputs that it keeps, in their new order.</param>
/// <param name="Outcomes">By old party and old input, the outcomes that it keeps.</param>
internal sealed record Selection(int[] Parties, int[][] Inputs, int[][][] Outcomes)
{
    public static Selection All(IntegerTable table) => new(
        Range(table.Parties),
        Array.ConvertAll(table.Outcomes, inputs => Range(inputs.Length)),
        Array.ConvertAll(table.Outcomes, inputs => Array.ConvertAll(inputs, Range)));

    public static int[] Range(int count) => [.. Enumerable.Range(0, count)];

    public IntegerTable Apply(IntegerTable table)
    {
        int[][] outcomes = new int[Parties.Length][];
        int[][] axes = new int[Parties.Length][];
        for (int p = 0; p < Parties.Length; p++)
        {
            int party = Parties[p];
            List<int> axis = [];
            outcomes[p] = new int[Inputs[party].Length];
            for (int x = 0; x < outcomes[p].Length; x++)
            {
                int input = Inputs[party][x];
                outcomes[p][x] = Outcomes[party][input].Length;
                foreach (int outcome in Outcomes[party][input])
                {
                    axis.Add(table.Event(party, input, outcome) * table.Stride(party));
                }
            }

            axes[p] = [.. axis];
        }

        int[] places = IntegerTable.Combine(axes);
        long[] entries = new long[places.Length];
        for (int i = 0; i < places.Length; i++)
        {
            entries[i] = table.Entries[places[i]];
        }

        return new IntegerTable(outcomes, entries);
    }

    /// <summary>A strategy for the selected table, as one for the old table.</summary>
    public int[][] Restore(int[][] strategy)
    {
        int[][] restored = Array.ConvertAll(Outcomes, inputs => new int[inputs.Length]);
        for (int p = 0; p < Parties.Length; p++)
        {
            int party = Parties[p];
            for (int x = 0; x < strategy[p].Length; x++)
            {
                int input = Inputs[party][x];
                restored[party][input] = Outcomes[party][input][strategy[p][x]];
            }
        }

        return restored;
    }
}
