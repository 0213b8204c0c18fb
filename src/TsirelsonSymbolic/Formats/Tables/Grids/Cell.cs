using System.Text.RegularExpressions;

namespace TsirelsonSymbolic.Formats;

/// <summary>A piece of a table's text, and where it starts.</summary>
internal readonly record struct Cell(string Text, int Offset)
{
    private const int LongestQuote = 60;

    public bool IsBlank => Text.Length == 0;

    public int End => Offset + Text.Length;

    public string Quoted => Quote(Text);

    /// <summary>What a pattern found in the whole text.</summary>
    public static Cell Of(Capture found) => new(found.Value, found.Index);

    /// <summary>In quotes, on one line and of a bounded length, for a message.</summary>
    public static string Quote(string text)
    {
        string shown = string.Concat(text.Take(LongestQuote).Select(c => char.IsControl(c) || char.IsSurrogate(c) ? ' ' : c));
        return text.Length > LongestQuote ? $"'{shown}...'" : $"'{shown}'";
    }

    public Cell Slice(int start, int end) => new(Text[start..end], Offset + start);

    public Cell Trim() => new(Text.Trim(), Offset + Text.Length - Text.AsSpan().TrimStart().Length);
}
