using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds;

/// <summary>An end of a piece. If it has no closed form, it is where the neighbouring pieces are equal, near the approximation.</summary>
internal sealed record Breakpoint(Scalar? Exact, double Approximation);
