using System.Globalization;
using System.Text.RegularExpressions;

namespace TsirelsonSymbolic.Formats;

/// <summary>The source of a LaTeX <c>array</c>, <c>tabular</c> or matrix, or only its rows. Its rules count as those of plain text do.</summary>
internal sealed partial class LatexGridReader
{
    private readonly TableText text;
    private readonly string code;

    private LatexGridReader(TableText text) => (this.text, code) = (text, Comment().Replace(text.Clean, TableText.Blank));

    /// <summary>Null if the text has no such environment, and its last line no <c>&amp;</c> before an entry.</summary>
    public static Grid? TryRead(TableText text, Headings headings)
    {
        if (!text.Clean.Contains('&', StringComparison.Ordinal))
        {
            return null;
        }

        var reader = new LatexGridReader(text);
        if (Begin().Match(reader.code) is { Success: true } begin)
        {
            return headings.Strip(reader.ReadEnvironment(begin), '&');
        }

        string lastRow = reader.code.Split('\n').LastOrDefault(line => line.Any(char.IsAsciiDigit), "");
        return NextEntry().IsMatch(lastRow) ? headings.Strip(reader.Rows(new(reader.code, 0), []), '&') : null;
    }

    private static IEnumerable<Cell> Split(Regex separator, Cell whole)
    {
        int start = 0;
        foreach (Match found in separator.Matches(whole.Text))
        {
            yield return whole.Slice(start, found.Index);
            start = found.Index + found.Length;
        }

        yield return whole.Slice(start, whole.Text.Length);
    }

    private List<Row> ReadEnvironment(Match begin)
    {
        int start = begin.Index + begin.Length;
        string closing = $@"\end{{{begin.Groups["name"]}}}";
        int end = code.IndexOf(closing, start, StringComparison.Ordinal);
        if (end < 0)
        {
            throw text.Error($"this has no {closing}", begin.Index);
        }

        if (Begin().Match(code, start) is { Success: true } second)
        {
            throw text.Error("a file holds one table, and this is a second", second.Index);
        }

        ReadBefore(Undressed(0, begin.Index));
        ReadAfter(Undressed(end + closing.Length, code.Length));
        return Rows(new(code[start..end], start), ColumnBlocks(Cell.Of(begin.Groups["columns"])));
    }

    private Cell Undressed(int start, int end) => new Cell(Dressing().Replace(code[start..end], TableText.Blank), start).Trim();

    private void ReadBefore(Cell before)
    {
        if (before.IsBlank)
        {
            return;
        }

        if (!before.Text.EndsWith('=') && !before.Text.EndsWith(@"\equiv", StringComparison.Ordinal))
        {
            throw text.Error(
                "only the table is read, and what stands before it might change it; remove this, or work it into the entries", before.Offset);
        }

        text.Skip([before]);
    }

    private void ReadAfter(Cell after)
    {
        string rest = after.Text.TrimEnd('.', ',', ';', ' ', '\n');
        if (rest.Length == 0)
        {
            return;
        }

        if (Relation().Match(rest) is not { Success: true } relation)
        {
            throw text.Error("only the table is read, and what follows it might change it; remove this, or work it into the entries", after.Offset);
        }

        text.Notes.Add($"the file states the bound {Cell.Quote(rest)}{(relation.Groups["below"].Success ? Reading.MinimumHint : "")}");
    }

    /// <summary>For each column of a specification such as <c>c|*{3}{r}</c>, the number of rules before it.</summary>
    private List<int> ColumnBlocks(Cell specification)
    {
        if (Insertion().Match(specification.Text) is { Success: true } insertion)
        {
            throw text.Error(
                "this puts text between the cells, which may join them; write each entry in one cell", specification.Offset + insertion.Index);
        }

        static string Repeated(Match times) =>
            string.Concat(Enumerable.Repeat(times.Groups[2].Value, int.Parse(times.Groups[1].Value, CultureInfo.InvariantCulture)));
        List<int> blocks = [];
        int rules = 0;
        foreach (char c in Argument().Replace(Repetition().Replace(specification.Text, Repeated), ""))
        {
            rules += c is '|' or ':' ? 1 : 0;
            if (char.IsAsciiLetter(c))
            {
                blocks.Add(rules);
            }
        }

        return blocks;
    }

    private List<Row> Rows(Cell body, List<int> blocks)
    {
        List<Row> rows = [];
        int band = 0;
        foreach (Cell ruled in Split(RowEnd().IsMatch(body.Text) ? RowEnd() : LineEnd(), body))
        {
            Cancellation.Check();
            band += Rule().IsMatch(ruled.Text) ? 1 : 0;
            Cell line = (ruled with { Text = Rule().Replace(ruled.Text, TableText.Blank) }).Trim();
            int BlockOf(int column) => column < blocks.Count ? blocks[column] : blocks.LastOrDefault();
            rows.Add(new(line, [.. Split(CellEnd(), line).Select((cell, column) => (Translated(cell.Trim()), BlockOf(column)))], band));
        }

        return rows;
    }

    private Cell Translated(Cell cell) => cell with { Text = text.Source.At(cell.Offset, () => LatexEntry.Translate(cell.Text)) };

    [GeneratedRegex(@"(?<!\\)%.*")]
    private static partial Regex Comment();

    [GeneratedRegex(
        """
        \\begin\{ ( (?<name>[pbB]?(small)?matrix\*?) \} (\[[lcr]\])?
                  | (?<name>array|tabular) \} (\[[tcb]\])? \s{0,9} \{ (?<columns>(?>[^{}]|\{(?>[^{}]|\{[^{}]{0,99}\}){0,99}\}){0,9999}) \} )
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Begin();

    [GeneratedRegex(@"&[ \t$]{0,40}[-+0-9\\]")]
    private static partial Regex NextEntry();

    // What may stand around a table without changing it.
    [GeneratedRegex(
        """
          \\(begin|end)\{(table|equation|align|eqnarray|gather|displaymath|center|ruledtabular|document)\*?\}(\[[a-zH!]{1,6}\])?
        | \\(caption|label|tag|documentclass|usepackage|renewcommand|setlength)(\[[^\]]{0,99}\])?
              (\{(?>[^{}]|\{(?>[^{}]|\{[^{}]{0,999}\}){0,999}\}){0,9999}\}){1,2}
        | \\(centering|small|footnotesize|scriptsize|nonumber|displaystyle|q?quad)\b
        | \\(left|right|[bB]igg?[lr]?)\ ?[(\[.)\]]
        | \\[\[\](),;:!\ ] | [$&~]
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Dressing();

    [GeneratedRegex(@"^(\\le|<|≤|(?<below>\\ge|>|≥))")]
    private static partial Regex Relation();

    [GeneratedRegex(@"[@!<>]\{[ $]{0,9}[-.,/0-9]")]
    private static partial Regex Insertion();

    [GeneratedRegex(@"\*\{([0-9]{1,2})\}\{((?>[^{}]|\{[^{}]{0,40}\}){0,40})\}")]
    private static partial Regex Repetition();

    [GeneratedRegex(@"\{(?>[^{}]|\{[^{}]*\})*\}|\[[^\[\]]*\]")]
    private static partial Regex Argument();

    [GeneratedRegex(@"\\\\(\[[-0-9. ]{1,9}[a-z]{2}\])?|\\(cr|tabularnewline)\b")]
    private static partial Regex RowEnd();

    [GeneratedRegex(@"\n")]
    private static partial Regex LineEnd();

    [GeneratedRegex(@"(?<!\\)&")]
    private static partial Regex CellEnd();

    [GeneratedRegex(@"\\(hline|hdashline|toprule|midrule|colrule|bottomrule|botrule)(?![a-zA-Z])|\\(cline|cmidrule)(\([lr]{1,2}\))?\{[-0-9]{1,9}\}")]
    private static partial Regex Rule();
}
