namespace TsirelsonSymbolic.Formats;

/// <summary>The notations in which a result can be written.</summary>
internal enum OutputFormat
{
    /// <summary>For a terminal, with formulas in the syntax of <c>.bell</c> files.</summary>
    Text,

    /// <summary>For a paper; it needs only amsmath and amssymb.</summary>
    Latex,

    /// <summary>For programs, with the table of probabilities and every projector.</summary>
    Json,
}
