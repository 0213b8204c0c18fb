namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>How a table is searched: in which blocks of inputs, on which lanes. It depends on the table, never on the machine.</summary>
internal sealed class SearchPlan
{
    public SearchPlan(IntegerTable table, bool isEven, SearchSettings settings)
    {
        (Table, IsEven, Forms) = (table, isEven, new Forms(table));
        OuterOutcomes = IntegerTable.Flatten(table.Outcomes[..^2]);
        IsLarge = MixedRadix.Bits(OuterOutcomes) + MixedRadix.Bits(Forms.Outcomes) >= settings.LargeBits;
        (long column, long[] reaches) = Forms.Ranges(Forms.All);
        int[] clustered = Ordering.Sorted(Array.ConvertAll(reaches, reach => -(double)reach));
        int[] scattered = [];
        (long spreadColumn, long[] spreadReaches) = (0, []);
        if (IsLarge && table.Parties == 2)
        {
            int[] inputs = Selection.Range(clustered.Length);
            scattered = Ordering.Scattered(clustered, Array.ConvertAll(inputs, input => Doubles(Forms.Row(Forms.All, input, 0)[..^1])));
            clustered = Ordering.Clustered(clustered, Array.ConvertAll(inputs, input => Doubles(Forms.Activity(Forms.All, input))));
            SpreadForm = Forms.Spread();
            (spreadColumn, spreadReaches) = Forms.Ranges(SpreadForm);
        }

        for (LaneBits = settings.NarrowestLaneBits; ; LaneBits *= 2)
        {
            (Chain, Circle) = (Cut(clustered), Cut(scattered));
            if (Fits(column, reaches, Chain) && Fits(spreadColumn, spreadReaches, Circle))
            {
                break;
            }
        }
    }

    public IntegerTable Table { get; }

    /// <summary>Whether both of two parties may flip all their outcomes, so that the first input decided needs only one.</summary>
    public bool IsEven { get; }

    public bool IsLarge { get; }

    public Forms Forms { get; }

    /// <summary>The number of outcomes of each input of the outer parties, one party after another.</summary>
    public int[] OuterOutcomes { get; }

    /// <summary>The blocks of inputs for the bound by tails. A block is one level of the tree, with a child in each lane.</summary>
    public int[][] Chain { get; }

    /// <summary>The blocks for the bound by rotations; none unless the table is large and has two parties.</summary>
    public int[][] Circle { get; }

    /// <summary>The form that rotations search.</summary>
    public long[] SpreadForm { get; } = [];

    /// <summary>The narrowest lanes that hold every column of every node, and every change in F from a node to its child.</summary>
    public int LaneBits { get; }

    private static double[] Doubles(ReadOnlySpan<long> row) => Array.ConvertAll(row.ToArray(), entry => (double)entry);

    private bool Fits(long column, long[] reaches, int[][] blocks)
    {
        long top = long.MaxValue >> (64 - LaneBits);
        return column <= top && Array.TrueForAll(blocks, block => block.Sum(input => reaches[input]) <= top);
    }

    // From the last input backwards, blocks just large enough to fill the widest vectors. An input with many outcomes
    // starts a new block, rather than make one that fills them many times over.
    private int[][] Cut(int[] order)
    {
        int children = LaneBits == 8 ? 64 : 32;
        List<int[]> blocks = [];
        long count = 1;
        for (int at = order.Length - 1, end = order.Length; at >= 0; at--)
        {
            count *= Forms.Outcomes[order[at]];
            if (at == 0 || count >= children || (count > 1 && count * Forms.Outcomes[order[at - 1]] > 16 * children))
            {
                blocks.Insert(0, order[at..end]);
                (count, end) = (1, at);
            }
        }

        return [.. blocks];
    }
}
