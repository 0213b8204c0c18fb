using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Weight · Operand† Operand, summed over the ranges.</summary>
internal sealed record ShownSquare(Formula Operand, Formula Weight)
{
    public IReadOnlyList<IndexRange> For { get; init; } = [];
}
