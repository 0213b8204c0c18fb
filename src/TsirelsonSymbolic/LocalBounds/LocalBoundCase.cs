using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds;

/// <summary>One piece of a local bound that depends on one parameter. A missing end is infinite.</summary>
internal sealed record LocalBoundCase(Scalar Value, IReadOnlyList<IReadOnlyList<int>> Strategy, Breakpoint? From, Breakpoint? To);
