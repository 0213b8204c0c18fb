using System.Globalization;
using System.Text.RegularExpressions;
using TsirelsonSymbolic.Language;

namespace TsirelsonSymbolic.Formats;

/// <summary>A piece of a table's text, and where it starts.</summary>
internal readonly record struct Cell(string Text, int Offset)
{
    public bool IsBlank => Text.Length == 0;

    public int End => Offset + Text.Length;

    /// <summary>In quotes and of a bounded length, for a message.</summary>
    public string Quoted =>
        "'" + string.Concat(Text.Take(60).Select(c => char.IsControl(c) || char.IsSurrogate(c) ? ' ' : c)) + (Text.Length > 60 ? "...'" : "'");

    public Cell Slice(int start, int end) => new(Text[start..end], Offset + start);

    public Cell Trim() => new(Text.Trim(), Offset + Text.Length - Text.AsSpan().TrimStart().Length);
}

/// <summary>The text of a matrix with comments blanked and one spelling for minus, space and rule. Every character keeps its place.</summary>
internal sealed partial class TableText
{
    private readonly SourceText source;

    public TableText(SourceText source)
    {
        this.source = source;
        Clean = Comment().Replace(string.Concat(source.Text.Select(Plain)), comment => new string(' ', comment.Length));
    }

    public string Clean { get; }

    public List<string> Notes { get; } = [];

    /// <summary>The lines that are not blank.</summary>
    public IEnumerable<Cell> Lines =>
        Line().Matches(Clean).Select(line => new Cell(line.Value, line.Index)).Where(line => !string.IsNullOrWhiteSpace(line.Text));

    /// <summary>The value in a comment such as <c># notation: cg</c>.</summary>
    public Cell? Header(string key) =>
        HeaderLine().Matches(source.Text).Where(line => line.Groups[1].Value.Equals(key, StringComparison.OrdinalIgnoreCase))
        .Select(line => (Cell?)new Cell(line.Groups[2].Value, line.Groups[2].Index).Trim()).FirstOrDefault();

    public SourcePosition PositionOf(int offset)
    {
        ReadOnlySpan<char> before = source.Text.AsSpan(0, offset);
        int start = before.LastIndexOf('\n') + 1, end = source.Text.IndexOf('\n', offset);
        return new(source.Name, before.Count('\n') + 1, offset - start + 1, source.Text[start..(end < 0 ? ^0 : end)]);
    }

    public TsirelsonException Error(string message, int offset) => TsirelsonException.BadInput(message, PositionOf(offset));

    /// <summary>Gives this place to a refusal that has none. The line is looked up only then, since entries are many.</summary>
    public T At<T>(int offset, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (TsirelsonException e) when (e.Diagnostics[0].Position is null)
        {
            throw new TsirelsonException(e.Failure, [e.Diagnostics[0] with { Position = PositionOf(offset) }]);
        }
    }

    public void Skip(IReadOnlyList<Cell> titles)
    {
        const int MostShown = 3;
        Notes.AddRange(
            titles.Take(MostShown).Select(title => $"skipped line {PositionOf(title.Offset).Line} as a title or header: {title.Trim().Quoted}"));
        if (titles.Count > MostShown)
        {
            Notes.Add($"skipped {titles.Count - MostShown} more such lines");
        }
    }

    private static char Plain(char c) => c switch
    {
        '−' or '–' or '‐' or '‑' or '‒' or '－' or '─' or '━' or '═' or '—' => '-',
        '│' or '┃' or '║' or '‖' => '|',
        >= '┌' and <= '╬' => '+',
        '“' or '”' => '"',
        not ('\n' or '\t') when char.IsWhiteSpace(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format => ' ',
        _ => c,
    };

    // A spreadsheet's #N/A or #DIV/0! is a broken entry, and 50 % is no number with a comment. The last is Julia's heading.
    [GeneratedRegex(@"#(?!N/A|NV\b|[A-Z/0]{3,8}[!?]|#{2,40}[,;\t]).*|^[ \t]*(%|//).*|(?<=[;\]] {0,40})%.*|^\d+×\d+ .*:$", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"^[#%] *(\w+):(.*)", RegexOptions.Multiline)]
    private static partial Regex HeaderLine();

    [GeneratedRegex(".+")]
    private static partial Regex Line();
}
