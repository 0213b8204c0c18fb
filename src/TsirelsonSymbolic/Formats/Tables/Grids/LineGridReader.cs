using System.Text.RegularExpressions;

namespace TsirelsonSymbolic.Formats;

/// <summary>A matrix with one row a line: plain text, CSV, or blocks ruled with <c>|</c> and <c>-</c>.</summary>
internal sealed partial class LineGridReader(TableText text, Labels labels, Headings headings)
{
    public Grid Read()
    {
        List<Cell> lines = [.. text.Lines.Where(line => !NoCells().IsMatch(line.Text))];
        char separator = Separator(lines);
        List<Row> rows = [];
        int band = 0;
        foreach (Cell line in lines)
        {
            Cancellation.Check();
            if (IsRule(line))
            {
                band++;
            }
            else
            {
                rows.Add(Split(line, separator, band));
            }
        }

        Grid grid = headings.Strip(rows, separator);
        if (grid.Shape[0] == 1 && separator == ';')
        {
            throw text.Error("in a single line, a semicolon may end a row or an entry; for rows, put the matrix in [ ]", rows[^1].Line.Offset);
        }

        RefusePlaceholders(lines, grid);
        NoteGap(rows[^grid.Shape[0]..], grid);
        return grid;
    }

    private static bool IsRule(Cell line) => RuleCharacters().IsMatch(line.Text) && line.Text.Count(c => c is '-' or '=' or '_') > 1;

    private static Row Split(Cell whole, char separator, int band)
    {
        Cell line = whole.Slice(0, whole.Text.TrimEnd(';', ',', '|', ' ', '\t').Length);
        List<Cell> CellsOf(Cell block) => separator == ' ' ? CellSplitter.AtSpaces(block) : CellSplitter.At(separator, block);

        // Separators beside a rule part nothing, but an empty block is an empty cell.
        IEnumerable<Cell> CellsBetweenRules(Cell block) =>
            CellsOf(block.Slice(0, block.Text.TrimEnd(separator).Length)).SkipWhile(cell => cell.IsBlank).DefaultIfEmpty(block);

        List<Cell> blocks = CellSplitter.At('|', line);
        List<(Cell Cell, int Block)> cells = blocks.Count == 1
            ? [.. CellsOf(line).Select(cell => (CellSplitter.Unquoted(cell), 0))]
            : [.. blocks.SelectMany((block, k) => CellsBetweenRules(block).Select(cell => (CellSplitter.Unquoted(cell), k)))];
        return new(whole, cells[..(cells.FindLastIndex(placed => !placed.Cell.IsBlank) + 1)], band);
    }

    // That of the last row of entries, since titles and remarks have punctuation of their own.
    private char Separator(List<Cell> lines)
    {
        bool HoldsEntries(Cell line) => labels.AreMostlyEntries(Split(line, CellSplitter.SeparatorOf(line), 0).Filled);
        List<Cell> rows = lines.FindAll(line => !IsRule(line));
        int last = rows.FindLastIndex(HoldsEntries);
        return rows.Count == 0 ? ' ' : CellSplitter.SeparatorOf(last < 0 ? rows[^1] : rows[last]);
    }

    // Such a line was taken for a rule or a title. Only Markdown's rule under a header is known to be one.
    private void RefusePlaceholders(List<Cell> lines, Grid grid)
    {
        foreach (Cell line in lines.Where(line => Placeholders().IsMatch(line.Text)))
        {
            bool isMarkdown = line.Text.Contains('|', StringComparison.Ordinal) && line.Offset < grid.Cells[0].Offset;
            if (!isMarkdown && line.Text.Count(c => c is '-' or '.') == grid.Shape[1])
            {
                throw text.Error("this line may be a rule or a row of absent terms; write 0 for each term, or remove it", line.Trim().Offset);
            }
        }
    }

    // Empty rows are harmless, unless they part what could be whole tables.
    private void NoteGap(List<Row> body, Grid grid)
    {
        bool FollowsGap(int k) =>
            body[k].Band == body[k - 1].Band && text.Clean.AsSpan(body[k - 1].Line.End..body[k].Line.Offset).Count('\n') > 1;
        int[] starts = [0, .. Enumerable.Range(1, body.Count - 1).Where(FollowsGap), body.Count];
        if (starts.Length == 2 || starts.Zip(starts.Skip(1)).Any(part => part.Second - part.First == 1))
        {
            return;
        }

        int second = body[starts[1]].Line.Trim().Offset;
        if (grid.Shape[1] == 1)
        {
            throw text.Error("this looks like a matrix that was copied column by column; write one row a line, without gaps", second);
        }

        int line = text.Source.PositionOf(second).Line;
        text.Notes.Add($"the rows from line {line} on were read as part of the same table, despite the gap above them");
    }

    // Separators alone, or the bracket that a PDF sets around a matrix.
    [GeneratedRegex(@"^(?>[\s,;|""]*)[()]?\s*$")]
    private static partial Regex NoCells();

    [GeneratedRegex(@"^[-=_+|: \t]*$")]
    private static partial Regex RuleCharacters();

    [GeneratedRegex(@"^(?>[\s,;|]*)(?>[-.]([\s,;|]+|$))+$")]
    private static partial Regex Placeholders();
}
