namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>
/// Drops outcomes without changing the maximum. Entries are only ever compared for equality,
/// so they may be labels that stand for numbers of any kind.
/// </summary>
internal static class Reduction
{
    /// <summary>The outcomes to keep and the order of the parties, and for two parties whether the table <see cref="SearchPlan.IsEven"/>.</summary>
    public static (Selection Kept, bool IsEven) Of(IntegerTable table)
    {
        Selection kept = Selection.All(table);
        for (int party = 0; party < table.Parties; party++)
        {
            long[] hashes = Hashes(table, party);
            for (int input = 0; input < table.Outcomes[party].Length; input++)
            {
                kept.Outcomes[party][input] = DistinctOutcomes(table, party, input, hashes);
            }
        }

        int[][] counts = Array.ConvertAll(kept.Outcomes, inputs => Array.ConvertAll(inputs, outcomes => outcomes.Length));
        kept = kept with { Parties = Ordering.Parties(counts) };
        int largest = kept.Parties[^1];
        if (table.Parties == 2)
        {
            return (kept, SurvivesFlip(table, 0, 1));
        }

        // Without marginals two parties may flip all their outcomes together, so one of them may fix one outcome.
        for (int party = 0; party < table.Parties; party++)
        {
            int free = Array.FindIndex(kept.Outcomes[party], outcomes => outcomes.Length == 2);
            if (party != largest && free >= 0 && SurvivesFlip(table, party, largest))
            {
                kept.Outcomes[party][free] = [0];
            }
        }

        return (kept, false);
    }

    // For each event, a hash of its entries, so that only likely twins are compared.
    private static long[] Hashes(IntegerTable table, int party)
    {
        long[] hashes = new long[table.Events(party)];
        long[] entries = table.Entries;
        int run = table.Stride(party);
        for (int at = 0, e = 0; at < entries.Length; e = (e + 1) % hashes.Length)
        {
            for (int end = at + run; at < end; at++)
            {
                hashes[e] = (hashes[e] * 0x100000001B3) + entries[at];
            }
        }

        return hashes;
    }

    private static int[] DistinctOutcomes(IntegerTable table, int party, int input, long[] hashes)
    {
        List<int> distinct = [];
        int first = table.Event(party, input, 0);
        for (int outcome = 0; outcome < table.Outcomes[party][input]; outcome++)
        {
            int e = first + outcome;
            int twin = Array.IndexOf(hashes, hashes[e], first);
            if (twin == e || !AreAlike(table, party, twin, e))
            {
                distinct.Add(outcome);
            }
        }

        return [.. distinct];
    }

    private static bool AreAlike(IntegerTable table, int party, int first, int second)
    {
        int run = table.Stride(party);
        for (int start = 0; start < table.Entries.Length; start += run * table.Events(party))
        {
            if (!table.Entries.AsSpan(start + (first * run), run).SequenceEqual(table.Entries.AsSpan(start + (second * run), run)))
            {
                return false;
            }
        }

        return true;
    }

    private static bool SurvivesFlip(IntegerTable table, int first, int second)
    {
        if (table.Outcomes[first].AsSpan().ContainsAnyExcept(2) || table.Outcomes[second].AsSpan().ContainsAnyExcept(2))
        {
            return false;
        }

        Selection flip = Selection.All(table);
        Array.Fill(flip.Outcomes[first], [1, 0]);
        Array.Fill(flip.Outcomes[second], [1, 0]);
        return flip.Apply(table).Entries.AsSpan().SequenceEqual(table.Entries);
    }
}
