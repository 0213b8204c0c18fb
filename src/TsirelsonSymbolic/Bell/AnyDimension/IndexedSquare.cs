using TsirelsonSymbolic.Operators;

namespace TsirelsonSymbolic.Bell;

/// <summary>Weight · P†P, summed over the loops.</summary>
internal sealed record IndexedSquare(IndexedSum P, IndexedSum Weight, IReadOnlyList<IndexLoop> Loops, SourcePosition? Position)
{
    /// <summary>By linearity and the adjoint alone.</summary>
    public IndexedSum Expanded => Loops.Reverse().Aggregate(Weight * P.Adjoint() * P, (sum, loop) => sum.Over(loop));
}
