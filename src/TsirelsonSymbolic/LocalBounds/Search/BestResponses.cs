namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>A good strategy, quickly: the parties take turns to respond best, from seeded random starts.</summary>
internal static class BestResponses
{
    /// <summary>Improves on the incumbent for about as long as it takes to read so many entries of the table.</summary>
    public static void Improve(IntegerTable table, Incumbent incumbent, double entries, Pace pace)
    {
        var random = new SeededRandom();
        int[][] best = table.Strategy(incumbent.Choices);
        for (int start = 0; (double)start * table.Entries.Length < entries; start++)
        {
            pace.Poll();

            // The starts forget all of the best so far, then a half, a quarter and an eighth.
            int[][] strategy = Array.ConvertAll(best, outcomes => (int[])outcomes.Clone());
            for (int party = 0; party < table.Parties - 1; party++)
            {
                for (int input = 0; input < strategy[party].Length; input++)
                {
                    if (random.NextFraction() * (1 << (start % 4)) < 1)
                    {
                        strategy[party][input] = (int)(random.NextFraction() * table.Outcomes[party][input]);
                    }
                }
            }

            long value = Climb(table, strategy);
            best = value >= incumbent.Value ? strategy : best;
            incumbent.OfferStart(value, IntegerTable.Flatten(strategy[..^1]));
        }
    }

    /// <summary>Changes the strategy until no party can do better alone, and returns its value.</summary>
    public static long Climb(IntegerTable table, int[][] strategy)
    {
        long value = Collector.Bottom;
        for (int party = table.Parties - 1, idle = 0; idle < table.Parties - 1; party = (party + 1) % table.Parties)
        {
            long next = table.Respond(party, strategy);
            idle = next > value ? 0 : idle + 1;
            value = next;
        }

        // Ties may have moved the others, and only their choices are kept.
        return table.Respond(table.Parties - 1, strategy);
    }
}
