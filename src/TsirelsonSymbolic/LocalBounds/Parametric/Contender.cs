namespace TsirelsonSymbolic.LocalBounds.Parametric;

/// <summary>A deterministic strategy with its value, and the slices of the range on which it is not yet proved to lose.</summary>
internal sealed record Contender(Candidate Value, int[][] Strategy, UInt128 Slices);
