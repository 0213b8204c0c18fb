namespace TsirelsonSymbolic;

/// <summary>A place in the user's text.</summary>
/// <param name="File">The file's name as the user gave it.</param>
/// <param name="Line">The line, from 1.</param>
/// <param name="Column">The column, from 1.</param>
/// <param name="Text">The whole line, to show in a message.</param>
public sealed record SourcePosition(string File, int Line, int Column, string Text);
