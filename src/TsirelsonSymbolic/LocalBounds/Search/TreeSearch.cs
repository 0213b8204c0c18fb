using System.Numerics;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>Chooses the bounds and splits the search into tasks. Both depend on the table and the number of shards alone.</summary>
internal sealed class TreeSearch<T, TVector, TLanes>(SearchPlan plan, SearchSettings settings, Incumbent incumbent, Pace pace)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    where TVector : struct
    where TLanes : struct, ILanes<TVector, T>
{
    private const ulong Unsplit = 0;
    private const long FirstTailNodes = 1L << 20;
    private const long MostTailNodes = 1L << 30;

    // Enough tasks to balance threads and shards, and few enough that starting them costs nothing.
    private const long FewestTasksPerShard = 256;
    private const long MostTasks = 1 << 18;
    private const long NodesPerTask = 1024;

    // With outer parties the nodes are not estimated.
    private const long AssumedOuterNodes = 1 << 22;

    /// <summary>Searches, and returns a digest of how the search was split.</summary>
    public ulong Run()
    {
        if (plan.Circle.Length > 1)
        {
            return SearchRotations();
        }

        BestResponses.Improve(plan.Table, incumbent, plan.IsLarge ? settings.StartEntries >> 8 : 0, pace);
        return SearchOuterStrategies(plan.IsLarge ? settings.Threads : 1);
    }

    private long Tasks(double nodes) => Math.Max((long)Math.Min(nodes / NodesPerTask, MostTasks), FewestTasksPerShard * settings.Shard.Count);

    private ulong SearchRotations()
    {
        var walker = new Walker<T, TVector, TLanes>(plan, pace);
        var rotations = new Rotations<T>(plan, walker.Probe);
        BestResponses.Improve(plan.Table, incumbent, Math.Min(settings.StartEntries, 16L * plan.Table.Entries.Length), pace);
        double work = rotations.Guess(incumbent.Threshold([]));

        // Sparse and lopsided tables have tails whose optima leave almost nothing to search. Every shard repeats the attempt,
        // so it gets only work^(3/4) nodes among them all. If it finishes, nothing is left to split.
        var tails = new Tails<T, TVector, TLanes>(plan, walker);
        double tailNodes = Math.Min(Math.Sqrt(work * Math.Sqrt(work)) / settings.Shard.Count, MostTailNodes);
        bool TailsFinish(double nodes)
        {
            walker.Budget = settings.TriesTails ? (long)nodes + (64L * plan.Chain.Length * plan.Chain.Length) : -1;
            tails.Search(plan.Forms.All, incumbent);
            return walker.Budget >= 0;
        }

        if (TailsFinish(Math.Min(tailNodes, FirstTailNodes)))
        {
            return Unsplit;
        }

        BestResponses.Improve(plan.Table, incumbent, Math.Min(settings.StartEntries, work * plan.Forms.Columns.Width / 128), pace);
        if (tailNodes > 2 * FirstTailNodes && TailsFinish(tailNodes))
        {
            return Unsplit;
        }

        return SearchRoutes(rotations.Routes, rotations.Balance(incumbent.Threshold([])));
    }

    // A task is one node of one route, at the least depth that gives enough of them.
    private ulong SearchRoutes(Route<T>[] routes, double nodes)
    {
        int depth = 0;
        long heads = 1;
        while (depth < routes.Length - 1 && heads * routes.Length < Tasks(nodes))
        {
            depth++;
            heads = routes.Max(route => route.Heads(depth));
        }

        long tasks = heads * routes.Length;
        SharedTasks.Run(tasks, settings.Threads, settings.Shard, () =>
        {
            var walker = new Walker<T, TVector, TLanes>(plan, pace);
            return task =>
            {
                pace.Fraction = (double)task / tasks;
                (long head, long rotation) = Math.DivRem(task, routes.Length);
                if (head < routes[rotation].Heads(depth))
                {
                    walker.Search(routes[rotation], depth, head, incumbent);
                }
            };
        });
        return Digest([tasks, .. routes[0].Rest, .. plan.Circle.SelectMany(inputs => inputs)]);
    }

    // A tree for each strategy of the outer parties, which may be none. Each thread reloads a tree of its own.
    private ulong SearchOuterStrategies(int threads)
    {
        int[] outcomes = plan.OuterOutcomes;
        int head = 0;
        long tasks = 1;
        while (head < outcomes.Length && tasks < Tasks(AssumedOuterNodes))
        {
            tasks *= outcomes[head++];
        }

        SharedTasks.Run(tasks, threads, settings.Shard, () =>
        {
            var outerParties = new OuterParties(plan);
            var walker = new Walker<T, TVector, TLanes>(plan, pace);
            var tails = new Tails<T, TVector, TLanes>(plan, walker);
            return task =>
            {
                pace.Fraction = (double)task / tasks;
                Span<int> outer = walker.Choices.AsSpan(0, outcomes.Length);
                MixedRadix.Unrank(task, outer[..head], outcomes);
                do
                {
                    pace.Poll();
                    tails.Search(outerParties.Form(outer), incumbent);
                }
                while (MixedRadix.Advance(outer[head..], outcomes.AsSpan(head)));
            };
        });
        return Digest([tasks]);
    }

    private static ulong Digest(long[] numbers) => numbers.Aggregate(0UL, (digest, number) => (digest * 0x100000001B3) + (ulong)number);
}
