using TsirelsonSymbolic.LocalBounds;

namespace TsirelsonSymbolic.Commands;

/// <summary>How to search for a local bound. The defaults are those of <c>tsirelson local</c>.</summary>
public sealed record LocalOptions
{
    /// <summary>Whether to find the least value of the expression, rather than the greatest.</summary>
    public bool Minimize { get; init; }

    /// <summary>Null for one a core. The result does not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>The part of the search to do, if not all. See <see cref="LocalResult.ShardFile"/>.</summary>
    public Shard? Shard { get; init; }

    /// <summary>Told the best value so far, in words, and the fraction done. It may be called from any thread.</summary>
    public Action<string, double?>? Progress { get; init; }
}
