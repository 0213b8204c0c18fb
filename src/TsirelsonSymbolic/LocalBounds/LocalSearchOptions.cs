using TsirelsonSymbolic.LocalBounds.Search;

namespace TsirelsonSymbolic.LocalBounds;

/// <summary>How to search for a local bound.</summary>
internal sealed record LocalSearchOptions
{
    /// <summary>The number of threads, by default one for each core. It changes neither the bound nor the strategy.</summary>
    public int? Threads { get; init; }

    /// <summary>The part of the search to do, if not all. The result then has an upper bound, and a part to merge.</summary>
    public Shard? Shard { get; init; }

    /// <summary>
    /// Ends the search early, with the best strategy so far and a proven upper bound.
    /// Without it the search obeys the ambient token, and throws.
    /// </summary>
    public CancellationToken Stop { get; init; }

    /// <summary>Called a few times a second in a long search, from one of its threads at a time.</summary>
    public Action<LocalSearchProgress>? Progress { get; init; }

    /// <summary>The kernel's own settings, for tests and benchmarks.</summary>
    public SearchSettings Kernel { get; init; } = new();
}
