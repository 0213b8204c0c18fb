using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary><c>for Index in From..To</c>.</summary>
internal sealed record IndexRange(string Index, Formula From, Formula To);
