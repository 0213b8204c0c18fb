namespace TsirelsonSymbolic.Formats;

/// <summary>What to write, and in which notation.</summary>
/// <param name="Format">The notation.</param>
/// <param name="Standalone">For LaTeX: a whole document.</param>
/// <param name="Steps">For text and LaTeX: the derivation too.</param>
/// <param name="Title">Plain text.</param>
internal sealed record WriterOptions(OutputFormat Format = OutputFormat.Text, bool Standalone = false, bool Steps = false, string? Title = null);
