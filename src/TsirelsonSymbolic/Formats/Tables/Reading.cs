using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>A file as it was understood.</summary>
/// <param name="Table">Its coefficients, in the file's own notation.</param>
/// <param name="Notes">What was skipped or assumed, and what the file claims. The result repeats these, so that nothing is silent.</param>
internal sealed record Reading(NotatedTable Table, IReadOnlyList<string> Notes)
{
    /// <summary>Ends the note on a bound that the file states from below.</summary>
    public const string MinimumHint = ", a minimum, which --minimize finds";

    /// <summary>The parameters that are still free.</summary>
    public Domain Domain { get; init; } = new();
}
