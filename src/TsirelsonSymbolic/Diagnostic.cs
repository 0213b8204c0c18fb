namespace TsirelsonSymbolic;

/// <summary>One message for the user: the cause and, where one is known, the cure.</summary>
/// <param name="Message">What is wrong. It may run over several lines.</param>
/// <param name="Position">Where, if the problem came from text.</param>
public sealed record Diagnostic(string Message, SourcePosition? Position = null)
{
    private const int WidestExcerpt = 160;

    /// <summary>The message as the command prints it: <c>FILE:LINE:COLUMN: cause</c>, the line, and a caret.</summary>
    public override string ToString()
    {
        if (Position is not { } at)
        {
            return Message;
        }

        int column = Math.Clamp(at.Column - 1, 0, at.Text.Length);
        int start = at.Text.Length > WidestExcerpt ? Math.Max(0, column - (WidestExcerpt / 2)) : 0;
        string excerpt = at.Text[start..Math.Min(at.Text.Length, start + WidestExcerpt)].Replace('\t', ' ');
        string[] lines = Message.Split('\n');
        return string.Join('\n', [
            $"{at.File}:{at.Line}:{at.Column}: {lines[0]}",
            "    " + excerpt,
            "    " + new string(' ', column - start) + "^",
            .. lines[1..]]);
    }

    /// <summary>The start of a formula that may be too long for a message.</summary>
    internal static string Shortened(string text, int longest) => text.Length > longest ? text[..longest] + " ..." : text;
}
