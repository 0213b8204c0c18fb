using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Matrices;

/// <summary>A joint eigenspace, with one eigenvalue for each of the matrices.</summary>
internal sealed record Eigenspace(IReadOnlyList<Scalar> Eigenvalues, Matrix Projector);
