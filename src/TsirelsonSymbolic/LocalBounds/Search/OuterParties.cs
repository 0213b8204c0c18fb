namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>Sums the forms that the outer parties' strategies pick, redoing only the parties whose strategies changed.</summary>
internal sealed class OuterParties
{
    private readonly IntegerTable _table;
    private readonly long[][] _sums;
    private readonly int[] _choices;

    public OuterParties(SearchPlan plan)
    {
        _table = plan.Table;
        _choices = new int[plan.OuterOutcomes.Length];
        Array.Fill(_choices, -1);
        _sums = new long[_table.Parties - 1][];
        _sums[0] = plan.Forms.All;
        for (int party = 0; party < _table.Parties - 2; party++)
        {
            _sums[party + 1] = new long[_sums[party].Length / _table.Events(party)];
        }
    }

    /// <summary>The form for these outcomes. The next call overwrites it.</summary>
    public long[] Form(ReadOnlySpan<int> choices)
    {
        int unchanged = choices.CommonPrefixLength(_choices);
        choices.CopyTo(_choices);
        for (int party = 0, first = 0; party < _sums.Length - 1; first += _table.Outcomes[party++].Length)
        {
            int inputs = _table.Outcomes[party].Length;
            if (first + inputs > unchanged)
            {
                long[] sum = _sums[party + 1];
                Array.Clear(sum);
                for (int input = 0; input < inputs; input++)
                {
                    Columns.Add(sum, _sums[party].AsSpan(_table.Event(party, input, choices[first + input]) * sum.Length));
                }
            }
        }

        return _sums[^1];
    }
}
