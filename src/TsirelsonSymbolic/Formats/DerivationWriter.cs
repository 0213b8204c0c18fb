using TsirelsonSymbolic.Bell;

namespace TsirelsonSymbolic.Formats;

/// <summary>Writes a result. The text ends in a newline.</summary>
internal static class DerivationWriter
{
    /// <param name="derivation">The result.</param>
    /// <param name="largestResidual">That of the numeric check; null if none ran.</param>
    /// <param name="options">What to write.</param>
    /// <param name="generalise">Finds the same result with its parameters free, in case that reads better.</param>
    public static string Write(
        Derivation derivation, double? largestResidual, WriterOptions options, Func<Derivation, Generalisation?>? generalise = null) =>
        Write(Presenter.Present(derivation, options, generalise: generalise), largestResidual, options);

    public static string Write(Presentation presentation, double? largestResidual, WriterOptions options) => options.Format switch
    {
        OutputFormat.Json => JsonResult.Write(presentation, largestResidual),
        OutputFormat.Latex => LatexPage.Write(Outline.Of(presentation, largestResidual, correlators: true), options),
        _ => TextPage.Write(Outline.Of(presentation, largestResidual), options),
    };
}
