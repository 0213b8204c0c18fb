namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>Runs tasks on threads, stops them on request, and tells how far they are.</summary>
internal sealed class Pace(SearchSettings settings, Incumbent incumbent)
{
    private const int MillisecondsBetweenReports = 250;

    private readonly Lock _gate = new();
    private long _nextReport = Environment.TickCount64 + MillisecondsBetweenReports;

    /// <summary>The share of the main search's tasks that has been handed out.</summary>
    public double Fraction { get; set; }

    public void Poll()
    {
        settings.Token.ThrowIfCancellationRequested();
        if (settings.Progress is { } progress && Environment.TickCount64 >= _nextReport)
        {
            lock (_gate)
            {
                if (Environment.TickCount64 >= _nextReport)
                {
                    progress(Fraction, incumbent.Value);
                    _nextReport = Environment.TickCount64 + MillisecondsBetweenReports;
                }
            }
        }
    }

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
