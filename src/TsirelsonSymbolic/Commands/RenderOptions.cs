using TsirelsonSymbolic.Formats;

namespace TsirelsonSymbolic.Commands;

/// <summary>How to print a result.</summary>
public sealed record RenderOptions
{
    /// <summary>One of <see cref="Result.Formats"/>.</summary>
    public string Format { get; init; } = "text";

    /// <summary>Whether LaTeX is a whole document, rather than a fragment for a paper.</summary>
    public bool Standalone { get; init; }

    /// <summary>Whether text and LaTeX show the derivation step by step.</summary>
    public bool Steps { get; init; }

    /// <summary>The title of a standalone document, as plain text.</summary>
    public string? Title { get; init; }

    internal WriterOptions ForWriter() => new(Enum.Parse<OutputFormat>(Format, ignoreCase: true), Standalone, Steps, Title);

    /// <summary>Writes a result in this format: as an export, or else in the result's own way.</summary>
    internal string Write(Func<Export> export, Func<RenderOptions, string> own, CancellationToken token)
    {
        FormatNames.Require(Format, Result.Formats);
        return Worker.Run(() => Export.Formats.Contains(Format) ? (export() with { Title = Title }).Write(Format) : own(this), token);
    }
}
