namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>
/// Maximises a table of two or more parties, each with an input, over deterministic strategies. The table's magnitude,
/// the sum over tuples of inputs of their largest absolute entry, is at most <see cref="IntegerTable.LargestMagnitude"/>.
/// All parties but the last are enumerated; <see cref="Reduction"/> finds the best order, and whether the table is even.
/// </summary>
internal static class IntegerSearch
{
    // Reloading a tree for each outer strategy makes a step this many powers of two dearer.
    private const int OuterPartyBits = 6;
    private const long StartEntriesOfPart = 1 << 16;

    /// <summary>The maximum; for a shard, a value that no strategy of that shard exceeds.</summary>
    public static IntegerOptimum Maximize(IntegerTable table, bool isEven, SearchSettings settings) =>
        Search(table, isEven, settings, (value, choices) => new Incumbent(value, choices));

    /// <summary>
    /// Visits every strategy of all parties but the last whose value, with the last party's best response, is within
    /// <paramref name="margin"/> of the maximum, and perhaps some others, on many threads at once.
    /// If the table <see cref="SearchPlan.IsEven"/>, a strategy may stand for its flip too.
    /// </summary>
    public static IntegerOptimum VisitNearOptima(IntegerTable table, bool isEven, long margin, SearchSettings settings, Action<int[][]> visit) =>
        Search(table, isEven, settings, (value, choices) => new NearOptima(value, choices, margin, found => visit(table.Strategy(found))));

    /// <summary>
    /// A proven upper bound, quickly: the enumerated inputs are halved until the parts
    /// can be solved within 2^<paramref name="workBits"/> steps together, and the parts' maxima are added.
    /// </summary>
    public static long UpperBound(IntegerTable table, SearchSettings settings, int workBits = 35)
    {
        Selection part = Selection.All(table) with { Parties = Ordering.Parties(table.Outcomes) };
        int[][] outcomes = Array.ConvertAll(part.Parties, party => table.Outcomes[party]);
        int halved = Array.FindLastIndex(outcomes, outcomes.Length - 2, inputs => inputs.Length > 1);
        if (halved < 0 || WorkBits(outcomes) + (table.Parties > 2 ? OuterPartyBits : 0) <= workBits)
        {
            (Selection reduction, bool isEven) = Reduction.Of(table);
            SearchSettings whole = settings with { Shard = Shard.Whole, Token = default, Progress = null, StartEntries = StartEntriesOfPart };
            return Maximize(reduction.Apply(table), isEven, whole).Value;
        }

        int[] inputs = part.Inputs[part.Parties[halved]];
        long bound = 0;
        foreach (int[] half in new[] { inputs[..(inputs.Length / 2)], inputs[(inputs.Length / 2)..] })
        {
            part.Inputs[part.Parties[halved]] = half;
            bound += UpperBound(part.Apply(table), settings, workBits - 1);
        }

        return bound;
    }

    // The logarithm of the number of enumerated strategies, times the least that each costs.
    private static double WorkBits(int[][] outcomes) => MixedRadix.Bits([.. IntegerTable.Flatten(outcomes[..^1]), outcomes[^1].Sum()]);

    private static IntegerOptimum Search(IntegerTable table, bool isEven, SearchSettings settings, Func<long, int[], Incumbent> collect)
    {
        int last = table.Parties - 1;
        int[][] start = table.FirstStrategy();
        Incumbent incumbent = collect(BestResponses.Climb(table, start), IntegerTable.Flatten(start[..^1]));
        ulong? split = 0;
        try
        {
            if (IsQuickToEnumerate(table, settings))
            {
                Enumerate(table, incumbent);
            }
            else
            {
                split = Cancellation.Run(
                    () => BranchAndBound.Run(new SearchPlan(table, isEven, settings), settings, incumbent, new Pace(settings, incumbent)),
                    settings.Token);
            }
        }
        catch (OperationCanceledException) when (settings.Token.IsCancellationRequested)
        {
            split = null;
        }

        int[][] strategy = table.Strategy(incumbent.Choices);
        return new IntegerOptimum(table.Respond(last, strategy), strategy, split is not null, split ?? 0);
    }

    // Plain enumeration adds up a row for each tuple of the enumerated parties' inputs, afresh for every strategy.
    private static bool IsQuickToEnumerate(IntegerTable table, SearchSettings settings) =>
        WorkBits(table.Outcomes) + MixedRadix.Bits(Array.ConvertAll(table.Outcomes[..^1], inputs => inputs.Length)) <= settings.PlainBits;

    private static void Enumerate(IntegerTable table, Incumbent incumbent)
    {
        int[] outcomes = IntegerTable.Flatten(table.Outcomes[..^1]);
        int[] choices = new int[outcomes.Length];
        do
        {
            incumbent.Offer(table.Respond(table.Parties - 1, table.Strategy(choices)), choices);
        }
        while (MixedRadix.Advance(choices, outcomes));
    }
}
