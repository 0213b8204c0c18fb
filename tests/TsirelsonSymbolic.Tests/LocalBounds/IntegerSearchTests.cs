using System.Collections.Concurrent;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.LocalBounds.Search;
using static TsirelsonSymbolic.Tests.LocalBounds.SampleTables;

namespace TsirelsonSymbolic.Tests.LocalBounds;

public class IntegerSearchTests
{
    public static TheoryData<int> LaneWidths => [8, 16, 32, 64];

    [Theory]
    [MemberData(nameof(LaneWidths))]
    public void Every_lane_width_vector_size_and_method_agrees_with_enumeration(int laneBits)
    {
        var random = new Random(laneBits);
        int onTheseLanes = 0;
        for (int trial = 0; trial < 30; trial++)
        {
            int range = laneBits == 8 ? 1 : 1 << (laneBits / 2);
            IntegerTable table =
                Integers(RandomScenario(random), () => laneBits == 8 ? random.Next(4) / 3 : random.Next(-range / 4, (range / 4) + 9));
            onTheseLanes += new SearchPlan(table, false, Rotations with { NarrowestLaneBits = laneBits }).LaneBits == laneBits ? 1 : 0;
            AssertAllAgree(table, laneBits);
        }

        Assert.InRange(onTheseLanes, 20, 30);
    }

    [Theory]
    [MemberData(nameof(LaneWidths))]
    public void Tables_on_both_sides_of_a_lanes_limit_are_right(int laneBits)
    {
        var random = new Random(laneBits);
        for (int trial = 0; trial < 12; trial++)
        {
            // Aligned rows bring the sums as near to their bounds as they can come.
            int[][] outcomes = [.. trial % 3 == 2 ? new[] { Inputs(1, 2) } : [], Inputs(8, 2), Inputs(1 + (trial % 2), 2 + (trial / 6))];
            int width = outcomes[^1].Sum();
            double[] shape = [.. Enumerable.Range(0, BellTable.Size(outcomes))
                .Select(i => ((i + (i / width)) % 2 == 0 ? 1 : -1) * (1 - (random.NextDouble() * (trial % 4) / 2)))];
            IntegerTable Scaled(long scale) => new(outcomes, [.. shape.Select(entry => (long)(entry * scale))]);
            (long fits, long tooLarge) = (0, IntegerTable.LargestMagnitude / 32);
            while (fits + 1 < tooLarge)
            {
                long middle = (fits + tooLarge) / 2;
                (fits, tooLarge) = new SearchPlan(Scaled(middle), false, Rotations).LaneBits <= laneBits ? (middle, tooLarge) : (fits, middle);
            }

            AssertAllAgree(Scaled(fits), 8);
            AssertAllAgree(Scaled(tooLarge), 8);
        }
    }

    [Fact]
    public void Rotations_find_an_optimum_that_beats_the_start_by_only_one()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 300; trial++)
        {
            // In a sparse table F of an arc is hardly more than its contribution, so the quotas are met with nothing to spare.
            IntegerTable table = Integers([Inputs(random.Next(8, 22), 2), Inputs(12, 2)], () => random.Next(24) == 0 ? random.Next(1, 3) : 0);
            long maximum = IntegerSearch.Maximize(table, false, Tails).Value;
            var incumbent = new Incumbent(maximum - 1, new int[table.Outcomes[0].Length]);
            BranchAndBound.Run(new SearchPlan(table, false, Rotations), Rotations, incumbent, new Pace(Rotations, incumbent));
            Assert.Equal(maximum, incumbent.Value);
        }
    }

    [Fact]
    public void Threads_and_vectors_change_neither_the_strategy_nor_the_split()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 24; trial++)
        {
            // Coefficients of 0 and 1 make many strategies tie.
            int[][] outcomes = trial % 2 == 0 ? [Inputs(20, 2), Inputs(6, 2)] : [Inputs(7, 2), Inputs(7, 2), Inputs(2, 2)];
            IntegerTable table = Integers(outcomes, () => random.Next(6) / 5);
            IntegerOptimum alone = IntegerSearch.Maximize(table, false, Rotations);
            foreach ((int threads, int bits) in new[] { (2, 128), (3, 256), (7, 512) })
            {
                IntegerOptimum shared = IntegerSearch.Maximize(table, false, Rotations with { Threads = threads, VectorBits = bits });
                Assert.Equal(alone.Strategy, shared.Strategy);
                Assert.Equal(alone.Split, shared.Split);
            }
        }
    }

    [Fact]
    public void Every_strategy_within_the_margin_is_visited_by_some_shard()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 30; trial++)
        {
            IntegerTable table = Integers(RandomScenario(random), () => random.Next(-9, 10));
            long margin = random.Next(25);
            long least = Enumerate(table) - margin;
            int[] outcomes = IntegerTable.Flatten(table.Outcomes[..^1]);
            int[] choices = new int[outcomes.Length];
            HashSet<string> expected = [];
            do
            {
                if (table.Respond(table.Parties - 1, table.Strategy(choices)) >= least)
                {
                    expected.Add(string.Join(' ', choices));
                }
            }
            while (MixedRadix.Advance(choices, outcomes));

            foreach (SearchSettings method in Methods)
            {
                ConcurrentBag<string> visited = [];
                int shards = 1 + (trial % 3);
                for (int shard = 1; shard <= shards; shard++)
                {
                    SearchSettings settings = method with { Threads = 2, Shard = new(shard, shards) };
                    IntegerSearch.VisitNearOptima(
                        table, false, margin, settings, found => visited.Add(string.Join(' ', IntegerTable.Flatten(found[..^1]))));
                }

                Assert.Subset(visited.ToHashSet(), expected);
            }
        }
    }

    [Fact]
    public void The_quick_upper_bound_is_never_below_the_maximum_and_is_it_given_enough_work()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 30; trial++)
        {
            IntegerTable table = Integers(RandomScenario(random), () => random.Next(-9, 10));
            long maximum = Enumerate(table);
            Assert.True(IntegerSearch.UpperBound(table, new(), workBits: random.Next(12)) >= maximum);
            Assert.Equal(maximum, IntegerSearch.UpperBound(table, new()));
        }
    }

    [Fact]
    public void The_walk_allocates_nothing()
    {
        var random = new Random(4);
        IntegerTable table = Integers([Inputs(20, 2), Inputs(20, 2)], () => random.Next(-9, 10));
        var plan = new SearchPlan(table, false, Tails);
        var best = new TailOptimum(20);
        var walker = new Walker<int, System.Runtime.Intrinsics.Vector128<int>, Lanes128<int>>(plan, new Pace(Tails, new Incumbent(0, [])));
        var tails = new Tails<int, System.Runtime.Intrinsics.Vector128<int>, Lanes128<int>>(plan, walker);
        tails.Search(plan.Forms.All, best);
        best.Value = Collector.Bottom;

        long before = GC.GetAllocatedBytesForCurrentThread();
        tails.Search(plan.Forms.All, best);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(IntegerSearch.Maximize(table, false, Rotations).Value, best.Value);
    }

    private static void AssertAllAgree(IntegerTable table, int laneBits)
    {
        long expected = Enumerate(table);
        foreach (SearchSettings method in Methods)
        {
            foreach (int vectorBits in new[] { 128, 256, 512 })
            {
                IntegerOptimum found = IntegerSearch.Maximize(table, false, method with { NarrowestLaneBits = laneBits, VectorBits = vectorBits });
                Assert.Equal(expected, found.Value);
                Assert.True(found.IsComplete);
            }
        }
    }
}
