namespace TsirelsonSymbolic.Operators;

/// <summary>One use of a rule: the terms before it equal those after it.</summary>
internal sealed record Rewriting(string Rule, IReadOnlyList<IndexedTerm> Before, IReadOnlyList<IndexedTerm> After)
{
    public Rewriting(string rule, IndexedTerm before, IEnumerable<IndexedTerm> after)
        : this(rule, [before], [.. after])
    {
    }

    /// <summary>For a shift or a reflection, what is written in place of the index.</summary>
    public (int Index, Affine Value)? Change { get; init; }
}
