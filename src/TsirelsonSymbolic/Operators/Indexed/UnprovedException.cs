using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>A sum that should vanish for all values of the parameters, and was not proved to. Whether it is false is still open.</summary>
internal sealed class UnprovedException(string claim, IndexedSum remainder, IReadOnlyList<IndexLoop> loops, SourcePosition? position)
    : Exception(claim)
{
    public IndexedSum Remainder { get; } = remainder;

    /// <summary>The loops around the claim.</summary>
    public IReadOnlyList<IndexLoop> Loops { get; } = loops;

    public SourcePosition? Position { get; } = position;

    /// <summary>Where each term of the remainder lives.</summary>
    public IEnumerable<IndexRegion> Regions =>
        Remainder.Terms.Select(t => Remainder.Space.Facts.With(t.Constraints).With(Loops.SelectMany(l => l.Constraints)));

    /// <summary>False if the remainder is plainly empty, or plainly zero, at these values of the integer parameters.</summary>
    public bool MayFailAt(IReadOnlyDictionary<int, Affine> values)
    {
        bool IsInhabited(IndexedTerm term) =>
            !new IndexRegion(term.Constraints.Concat(Loops.SelectMany(l => l.Constraints)).Select(c => c.Substitute(values))).IsEmpty;
        bool Survives(IndexedTerm term)
        {
            // Only a rational function is quick to evaluate at a large value.
            Scalar coefficient = term.Coefficient.Variables.All(v => v is Parameter) ? term.Coefficient : Scalar.One;
            IndexedTerm there = (term with { Coefficient = coefficient, Word = [] }).Substitute(Remainder.Space, values);
            return !there.Coefficient.IsPlainlyZero && !there.Guards.Any(g => g.Fails);
        }

        return Remainder.Terms.Any(term => IsInhabited(term) && Attempt.Or(true, () => Survives(term)));
    }
}
