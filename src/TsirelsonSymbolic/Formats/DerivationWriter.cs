using TsirelsonSymbolic.Bell;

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

/// <param name="Format">The notation.</param>
/// <param name="Standalone">For LaTeX: a whole document.</param>
/// <param name="Steps">For text and LaTeX: the derivation too.</param>
/// <param name="Title">Plain text.</param>
internal sealed record WriterOptions(OutputFormat Format = OutputFormat.Text, bool Standalone = false, bool Steps = false, string? Title = null);

/// <summary>Writes a result. The text ends in a newline.</summary>
internal static class DerivationWriter
{
    /// <summary>The residual is that of the numeric check; null if none ran.</summary>
    public static string Write(Derivation derivation, double? largestResidual, WriterOptions options) =>
        Write(Presenter.Present(derivation, options), largestResidual, options);

    public static string Write(Presentation presentation, double? largestResidual, WriterOptions options) => options.Format switch
    {
        OutputFormat.Json => JsonResult.Write(presentation, largestResidual),
        OutputFormat.Latex => LatexPage.Write(Outline.Of(presentation, largestResidual, correlators: true), options),
        _ => TextPage.Write(Outline.Of(presentation, largestResidual), options),
    };
}
