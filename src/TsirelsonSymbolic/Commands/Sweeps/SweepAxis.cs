using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Commands;

/// <summary>One <c>--vary</c>.</summary>
/// <param name="Name">Canonical.</param>
/// <param name="Values">Real constants. Those of a range ascend.</param>
/// <param name="IsContinuous">Whether the values sample an interval, so that those between them may be tried.</param>
/// <param name="IsAngle">Whether the ends are multiples of π, so that a plot marks the axis in those.</param>
internal sealed record SweepAxis(string Name, IReadOnlyList<Scalar> Values, bool IsContinuous, bool IsAngle);
