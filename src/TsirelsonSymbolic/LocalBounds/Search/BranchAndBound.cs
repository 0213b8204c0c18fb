using System.Numerics;
using System.Runtime.Intrinsics;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>Runs the search on the plan's lanes and the machine's vectors.</summary>
internal static class BranchAndBound
{
    public static ulong Run(SearchPlan plan, SearchSettings settings, Incumbent incumbent, Pace pace)
    {
        Func<SearchPlan, SearchSettings, Incumbent, Pace, ulong> run = plan.LaneBits switch
        {
            8 => Run<sbyte>,
            16 => Run<short>,
            32 => Run<int>,
            _ => Run<long>,
        };
        return run(plan, settings, incumbent, pace);
    }

    private static ulong Run<T>(SearchPlan plan, SearchSettings settings, Incumbent incumbent, Pace pace)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        Func<ulong> run = settings.VectorBits switch
        {
            512 => () => new BranchAndBound<T, Vector512<T>, Lanes512<T>>(plan, settings, incumbent, pace).Run(),
            256 => () => new BranchAndBound<T, Vector256<T>, Lanes256<T>>(plan, settings, incumbent, pace).Run(),
            _ => () => new BranchAndBound<T, Vector128<T>, Lanes128<T>>(plan, settings, incumbent, pace).Run(),
        };
        return run();
    }
}

/// <summary>Chooses the bounds and splits the search into tasks. Both depend on the table and the number of shards alone.</summary>
internal sealed class BranchAndBound<T, TVector, TLanes>(SearchPlan plan, SearchSettings settings, Incumbent incumbent, Pace pace)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    where TVector : struct
    where TLanes : struct, ILanes<TVector, T>
{
    private const long FirstTailNodes = 1L << 20;
    private const long MostTailNodes = 1L << 30;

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

    // Enough tasks to balance threads and shards, and few enough that starting them costs nothing.
    private long Tasks(double work) => Math.Max((long)Math.Clamp(work / 1024, 256, 1 << 18), 256L * settings.Shard.Count);

    private ulong SearchRotations()
    {
        var walker = new Walker<T, TVector, TLanes>(plan, pace);
        var rotations = new Rotations<T>(plan, walker.Probe);
        BestResponses.Improve(plan.Table, incumbent, Math.Min(settings.StartEntries, 16L * plan.Table.Entries.Length), pace);
        double work = rotations.Guess(incumbent.Threshold([]));

        // Sparse and lopsided tables have tails whose optima leave almost nothing to search. Every shard repeats the attempt.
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
            return 0;
        }

        BestResponses.Improve(plan.Table, incumbent, Math.Min(settings.StartEntries, work * plan.Forms.Columns.Width / 128), pace);
        if (tailNodes > 2 * FirstTailNodes && TailsFinish(tailNodes))
        {
            return 0;
        }

        work = rotations.Balance(incumbent.Threshold([]));
        Route<T>[] routes = rotations.Routes;
        int depth = 0;
        long heads = 1;
        while (depth < routes.Length - 1 && heads * routes.Length < Tasks(work))
        {
            depth++;
            heads = routes.Max(route => route.Heads(depth));
        }

        long tasks = heads * routes.Length;
        Pace.Run(tasks, settings.Threads, settings.Shard, () =>
        {
            var own = new Walker<T, TVector, TLanes>(plan, pace);
            return task =>
            {
                pace.Fraction = (double)task / tasks;
                (long head, long rotation) = Math.DivRem(task, routes.Length);
                if (head < routes[rotation].Heads(depth))
                {
                    own.Search(routes[rotation], depth, head, incumbent);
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
        while (head < outcomes.Length && tasks < Tasks(work: 1 << 22))
        {
            tasks *= outcomes[head++];
        }

        Pace.Run(tasks, threads, settings.Shard, () =>
        {
            var outerParties = new OuterParties(plan);
            var walker = new Walker<T, TVector, TLanes>(plan, pace);
            var tails = new Tails<T, TVector, TLanes>(plan, walker);
            return task =>
            {
                pace.Fraction = (double)task / tasks;
                Span<int> outer = walker.Choices.AsSpan(0, outcomes.Length);
                IntegerTable.Unrank(task, outer[..head], outcomes);
                do
                {
                    pace.Poll();
                    tails.Search(outerParties.Form(outer), incumbent);
                }
                while (IntegerTable.Advance(outer[head..], outcomes.AsSpan(head)));
            };
        });
        return Digest([tasks]);
    }

    private static ulong Digest(long[] numbers) => numbers.Aggregate(0UL, (digest, number) => (digest * 0x100000001B3) + (ulong)number);
}
