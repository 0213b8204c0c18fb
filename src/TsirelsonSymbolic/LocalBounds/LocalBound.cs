using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds;

/// <summary>The maximum of a Bell expression over deterministic strategies.</summary>
/// <param name="Value">
/// The maximum. With parameters it may be a <see cref="Maximum"/> of closed forms. If the search was stopped, the best value found.
/// </param>
/// <param name="Strategy">Per party and input, the outcome (from 0) that reaches the value; null if that depends on the parameters.</param>
internal sealed record LocalBound(Scalar Value, IReadOnlyList<IReadOnlyList<int>>? Strategy)
{
    /// <summary>Set only if the search was stopped or covered one shard: the maximum is then proved to lie between the value and this.</summary>
    public Scalar? UpperBound { get; init; }

    /// <summary>Set only if the search finished one shard: what to keep for <see cref="ShardResult.Merge"/>.</summary>
    public ShardResult? Part { get; init; }

    /// <summary>With one parameter and more than one piece: the pieces, from left to right.</summary>
    public IReadOnlyList<LocalBoundCase> Cases { get; init; } = [];
}
