namespace TsirelsonSymbolic.Operators;

/// <summary>A sum that should vanish for all values of the parameters, and was not proved to. Whether it is false is still open.</summary>
internal sealed class UnprovedException(string claim, IndexedSum remainder, IReadOnlyList<IndexLoop> loops, SourcePosition? position) : Exception(claim)
{
    public IndexedSum Remainder { get; } = remainder;

    /// <summary>The loops around the claim.</summary>
    public IReadOnlyList<IndexLoop> Loops { get; } = loops;

    public SourcePosition? Position { get; } = position;

    /// <summary>False if the remainder is plainly empty at these values of the integer parameters.</summary>
    public bool MayFailAt(IReadOnlyDictionary<int, Affine> values) => Remainder.Terms.Any(term =>
    {
        IndexedTerm frame = term with { Coefficient = 0, Word = [] };
        return !new IndexRegion(term.Constraints.Concat(Loops.SelectMany(l => l.Constraints)).Select(c => c.Substitute(values))).IsEmpty
            && !frame.Substitute(Remainder.Space, values).Guards.Any(g => g.Fails);
    });
}
