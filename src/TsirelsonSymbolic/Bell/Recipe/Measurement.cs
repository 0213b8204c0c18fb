using TsirelsonSymbolic.Matrices;

namespace TsirelsonSymbolic.Bell;

/// <summary>One of Alice's inputs: commuting normal operators, or with weights M a basis of kets or projectors.</summary>
internal sealed record Measurement(IReadOnlyList<Matrix> Matrices, Matrix? Weights, SourcePosition? Position);
