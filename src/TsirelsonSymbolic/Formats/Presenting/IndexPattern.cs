using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Formulas written once, with the indices that tell them apart as names. One that fits no pattern has no ranges.</summary>
/// <param name="Body">In the names of the ranges.</param>
/// <param name="For">Every combination of their values stands for exactly one member.</param>
/// <param name="Members">Each one's position in the list, and its values of the indices.</param>
internal sealed record IndexPattern(Formula Body, IReadOnlyList<IndexRange> For, IReadOnlyList<(int Position, int[] Values)> Members);
