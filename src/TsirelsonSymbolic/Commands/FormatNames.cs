namespace TsirelsonSymbolic.Commands;

/// <summary>The names of the forms that a result is written in.</summary>
internal static class FormatNames
{
    /// <summary>The project's own forms, as opposed to other programs'.</summary>
    public static IReadOnlyList<string> Own { get; } = ["text", "latex", "json"];

    /// <param name="format">What was asked for.</param>
    /// <param name="known">What the job can write.</param>
    /// <param name="purpose">For the message, where the format exists for other jobs: " for a table".</param>
    public static void Require(string format, IReadOnlyList<string> known, string purpose = "")
    {
        if (!known.Contains(format))
        {
            throw TsirelsonException.BadInput($"there is no format '{format}'{purpose}; the formats are {string.Join(", ", known)}");
        }
    }
}
