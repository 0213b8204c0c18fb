using System.Globalization;
using System.Text.RegularExpressions;

namespace TsirelsonSymbolic.Formats;

/// <summary>
/// A matrix with one row a line: plain text, CSV, or blocks ruled with <c>|</c> and <c>-</c>; with titles, a header and row labels.
/// </summary>
internal sealed partial class LineGridReader(TableText text, Func<Cell, bool> isWord)
{
    /// <param name="Line">The whole line.</param>
    /// <param name="Cells">Its cells, each with the number of | before it.</param>
    /// <param name="Band">The number of ruled lines above it.</param>
    private sealed record Row(Cell Line, List<(Cell Cell, int Block)> Cells, int Band)
    {
        public Cell[] Filled => [.. Cells.Select(c => c.Cell).Where(cell => !cell.IsBlank)];
    }

    public Grid Read()
    {
        Cell[] lines = [.. text.Lines.Where(line => !OnlySeparators().IsMatch(line.Text))];
        Cell last = lines.LastOrDefault(line => !IsRule(line));
        if (last.Text is null)
        {
            throw text.Error("there is no table here", 0);
        }

        char separator = CellSplitter.SeparatorOf(last);
        List<Row> rows = [];
        int band = 0;
        foreach (Cell line in lines)
        {
            Cancellation.Check();
            band += IsRule(line) ? 1 : 0;
            rows.AddRange(IsRule(line) ? [] : [new(line, Split(line, separator), band)]);
        }

        rows = WithoutTitles(rows.FindAll(row => row.Filled.Length > 0), separator);
        if (rows.Count == 1 && separator == ';')
        {
            throw text.Error("in a single line, a semicolon may end a row or an entry; for rows, put the matrix in [ ]", rows[0].Line.Offset);
        }

        DropMargins(rows, separator);
        DropLabels(rows);
        Grid grid = Grid.OfRows([.. rows.Select(row => row.Cells.ConvertAll(c => c.Cell))], text);
        int[] columns = Runs(rows[^1].Cells.Select(c => c.Block));
        return rows.Find(row => !Runs(row.Cells.Select(c => c.Block)).SequenceEqual(columns)) is { } odd
            ? throw text.Error("the | in this row are not where the last row has them", odd.Line.Offset)
            : grid with { Blocks = [Runs(rows.Select(row => row.Band)), columns], HasSemicolons = separator == ';' };
    }

    private static bool IsRule(Cell line) => RuleCharacters().IsMatch(line.Text) && line.Text.Count(c => c is '-' or '=' or '_') > 1;

    private static int[] Runs(IEnumerable<int> blocks) => [.. blocks.CountBy(block => block).Select(run => run.Value)];

    private static List<(Cell, int)> Split(Cell line, char separator)
    {
        line = line.Slice(0, line.Text.TrimEnd(';', ',', '|', ' ', '\t').Length);
        List<Cell> blocks = CellSplitter.At('|', line);
        IEnumerable<Cell> CellsOf(Cell block) => separator == ' ' ? CellSplitter.AtSpaces(block) : CellSplitter.At(separator, block);
        List<(Cell Cell, int Block)> cells = blocks.Count == 1
            ? [.. CellsOf(line).Select(cell => (CellSplitter.Unquoted(cell), 0))]
            : [.. blocks.SelectMany((block, k) => CellsOf(block.Slice(0, block.Text.TrimEnd(separator).Length))
                .SkipWhile(cell => cell.IsBlank).DefaultIfEmpty(block).Select(cell => (CellSplitter.Unquoted(cell), k)))];
        return cells[..(cells.FindLastIndex(c => !c.Cell.IsBlank) + 1)];
    }

    // A frame or an indentation leaves blank columns in front, and aligning with tabs leaves them anywhere.
    private static void DropMargins(List<Row> rows, char separator)
    {
        HashSet<int> filled = [.. rows.SelectMany(row => row.Cells.Index().Where(c => !c.Item.Cell.IsBlank).Select(c => c.Index))];
        int first = filled.Min();
        for (int k = 0; k < rows.Count; k++)
        {
            rows[k] = rows[k] with { Cells = [.. rows[k].Cells.Where((_, column) => separator == '\t' ? filled.Contains(column) : column >= first)] };
        }
    }

    private static bool Counts(IEnumerable<Cell> cells) =>
        cells.Select(cell => cell.Text).ToArray() is { Length: > 1 } numbers && numbers[0] is "0" or "1"
        && numbers.Index().All(n => n.Item == (n.Index + numbers[0][0] - '0').ToString(CultureInfo.InvariantCulture));

    private List<Row> WithoutTitles(List<Row> rows, char separator)
    {
        Cell[] last = rows.Count > 0 ? rows[^1].Filled : [];
        bool IsTitle(Row row)
        {
            // A line as wide as the rows, with even one entry in it, is more likely a row with a slip.
            Cell[] cells = row.Filled;
            int words = cells.Count(isWord);
            return words == cells.Length || (isWord(cells[0]) && cells.Length != last.Length && (!isWord(last[0]) || 2 * words > cells.Length));
        }

        int titles = rows.TakeWhile(IsTitle).Count();
        if (titles == rows.Count)
        {
            throw text.Error("there is no table here: no line is a row of numbers", rows.Count > 0 ? rows[0].Line.Offset : 0);
        }

        if (rows.Skip(titles).FirstOrDefault(IsTitle) is { } stray)
        {
            throw text.Error("this line is not a row of numbers; a file holds one table, and a remark needs # before it", stray.Filled[0].Offset);
        }

        RefuseTotals(rows.Take(titles).Select(row => row.Filled).Where(cells => cells.Length > 1).Select(cells => cells[^1]));
        if (titles > 0 && rows[titles - 1].Cells is [.., var unused] header
            && rows.Skip(titles).All(row => row.Cells.Count < header.Count && row.Line.Text.TrimEnd(' ') is [.., var end] && end == separator))
        {
            throw text.Error($"the column {unused.Cell.Quoted} is empty; write 0 for terms that are absent, or remove it", unused.Cell.Offset);
        }

        text.Skip([.. rows.Take(titles).Select(row => row.Line)]);
        return rows[titles..];
    }

    private void DropLabels(List<Row> rows)
    {
        Cell[] labels = [.. rows.Select(row => row.Cells[0].Cell)];
        bool countsAcross = Counts(rows[0].Filled);
        if (labels[0].IsBlank && countsAcross && Counts(labels.Skip(1)))
        {
            text.Skip([rows[0].Line]);
            rows.RemoveAt(0);
        }
        else if (labels.All(isWord))
        {
            RefuseTotals(labels);
            if (labels.GroupBy(label => label.Text).FirstOrDefault(same => same.Count() > 1)?.Last() is { } repeated)
            {
                throw text.Error(
                    $"{repeated.Quoted} is no number, and as a row's label it occurs twice; remove the labels, or give the name a value with --set",
                    repeated.Offset);
            }
        }
        else
        {
            text.Notes.AddRange(countsAcross && rows[0].Filled.Length > 2
                ? ["the first row counts upwards but was read as coefficients; if it is a header, put # before it"]
                : []);
            text.Notes.AddRange(Counts(labels) && labels.Length > 2
                ? ["the first column counts upwards but was read as coefficients; if it numbers the rows, remove it"]
                : []);
            return;
        }

        text.Notes.Add($"skipped the first column as labels: {rows[0].Cells[0].Cell.Quoted} to {labels[^1].Quoted}");
        rows.ForEach(row => row.Cells.RemoveAt(0));
        if (rows.Find(row => row.Cells.Count == 0) is { } empty)
        {
            throw text.Error("this row has a label and no entries", empty.Line.Offset);
        }
    }

    private void RefuseTotals(IEnumerable<Cell> labels)
    {
        if (labels.FirstOrDefault(label => Total().IsMatch(label.Text)) is { Text: not null } total)
        {
            throw text.Error($"{total.Quoted} seems to label sums, which are no coefficients; remove that row or column", total.Offset);
        }
    }

    [GeneratedRegex(@"^[\s,;|""]*$")]
    private static partial Regex OnlySeparators();

    [GeneratedRegex(@"^[-=_+|: \t]*$")]
    private static partial Regex RuleCharacters();

    [GeneratedRegex("^(totals?|sums?):?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Total();
}
