namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>Shares numbered tasks among shards, and a shard's among its threads.</summary>
internal static class SharedTasks
{
    /// <summary>Does those of <paramref name="count"/> tasks that belong to the shard. Each thread makes its own worker.</summary>
    public static void Run(long count, int threads, Shard shard, Func<Action<long>> makeWorker)
    {
        long rounds = (count + shard.Count - 1) / shard.Count;
        long next = -1;
        void Work()
        {
            try
            {
                Action<long> worker = makeWorker();
                for (long round; (round = Interlocked.Increment(ref next)) < rounds;)
                {
                    long task = shard.Task(round);
                    if (task < count)
                    {
                        worker(task);
                    }
                }
            }
            finally
            {
                // A thread that fails takes the remaining tasks with it.
                Interlocked.Exchange(ref next, rounds);
            }
        }

        Task[] helpers = new Task[Math.Min(threads, rounds) - 1];
        for (int i = 0; i < helpers.Length; i++)
        {
            helpers[i] = Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }

        try
        {
            Work();
        }
        finally
        {
            if (helpers.Length > 0)
            {
                Task.WhenAll(helpers).GetAwaiter().GetResult();
            }
        }
    }
}
