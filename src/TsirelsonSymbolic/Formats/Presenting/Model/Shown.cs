using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>A formula, and the abbreviations that it uses.</summary>
internal sealed record Shown(Formula Formula, IReadOnlyList<Definition> Where);
