namespace TsirelsonSymbolic.Formats;

/// <summary>A sentence that leads into equations. Arguments of the sentence that are formulas are set as such.</summary>
internal sealed record Passage(FormattableString Lead, IReadOnlyList<Equation> Equations);
