namespace TsirelsonSymbolic.Formats;

/// <summary>Takes the titles, the header and the row labels off a table, and notes each. What is left is the grid of its entries.</summary>
/// <param name="text">The file.</param>
/// <param name="labels">What counts as a word.</param>
/// <param name="notation">The notation, if it is stated.</param>
internal sealed class Headings(TableText text, Labels labels, Notation? notation)
{
    private bool HasBorder => notation?.Border() == 1;

    // A border's marginals may well be 0, 1 or 1, 2, and without that border the table would have a single input.
    private int FewestNumbered => HasBorder ? 3 : 2;

    /// <param name="rows">All lines with cells.</param>
    /// <param name="separator">What parted the cells.</param>
    public Grid Strip(List<Row> rows, char separator)
    {
        rows = rows.FindAll(row => row.Filled.Length > 0);
        NameIdentity(rows);
        int titles = CountTitles(rows);
        Row? header = titles > 0 ? rows[titles - 1] : null;
        List<Row> body = rows[titles..];
        bool MayHeadColumns(Row title) => title.Filled.Length > 1 && title.Cells.Count >= body[^1].Cells.Count - 1;
        RefuseSummaries(rows.Take(titles).Where(MayHeadColumns).Select(title => title.Filled[^1]).Where(Labels.IsTotal));
        RefuseEmptyLastColumn(header, body, separator);
        text.Skip([.. rows.Take(titles).Select(row => row.Line)]);

        DropMargins(header is null ? body : [.. body, header], body, separator);
        if (header is null && separator != ' ')
        {
            DropDefaultHeader(body);
        }

        bool isNumbered = DropNumberedHeader(body);
        if (body.TrueForAll(row => labels.IsWord(row.First)))
        {
            RequireDistinctLabels(body);
            DropLabels(body);
        }
        else if (isNumbered || (header is not null && HasNumberedRows(header, body)))
        {
            DropLabels(body);
        }

        NoteCounting(header, body);
        NoteOrder([.. header?.Filled.TakeLast(body[^1].Cells.Count) ?? []]);
        Grid grid = Ruled(body) with { HasSemicolons = separator == ';' };
        RefuseColumnOfWords(body);
        return grid;
    }

    private static int[] Runs(IEnumerable<int> blocks) => [.. blocks.CountBy(block => block).Select(run => run.Value)];

    private static int[] ColumnBlocks(Row row) => Runs(row.Cells.Select(placed => placed.Block));

    // A border is often labelled 1, for the identity, or not at all. That is believed only where both axes do so.
    private void NameIdentity(List<Row> rows)
    {
        int border = rows.FindLastIndex(row => !labels.IsWord(row.First));
        if (!HasBorder || border < 1 || border > rows.Count - 3)
        {
            return;
        }

        static bool IsIdentity(Cell label) => label.Text is "1" or "";
        (Row header, Row row) = (rows[border - 1], rows[border]);
        int firstInput = header.Cells.Count - (rows[^1].Cells.Count - 2);
        if (firstInput is 1 or 2 && IsIdentity(row.First) && header.All.Take(firstInput).All(IsIdentity)
            && header.All.Skip(firstInput).All(labels.IsWord))
        {
            header.Cells.RemoveRange(0, firstInput);
            row.Cells[0] = (row.First with { Text = "identity" }, row.Cells[0].Block);
        }
    }

    private int CountTitles(List<Row> rows)
    {
        if (rows.Count == 0)
        {
            throw text.Error("there is no table here", 0);
        }

        Row sample = rows.FindLast(row => labels.AreMostlyEntries(row.Filled) && !Labels.IsCaption(row.Line)) ?? rows[^1];
        (int width, bool isLabelled, bool hasCaptions) = (sample.Filled.Length, labels.IsWord(sample.Filled[0]), Labels.IsCaption(sample.Line));
        bool IsTitle(Row row)
        {
            // A line as wide as the rows, with even one entry in it, is more likely a row with a slip.
            Cell[] cells = row.Filled;
            int words = cells.Count(labels.IsWord);
            return words == cells.Length || (!hasCaptions && Labels.IsCaption(row.Line))
                || (labels.IsWord(cells[0]) && cells.Length != width && (!isLabelled || 2 * words > cells.Length));
        }

        int titles = rows.TakeWhile(IsTitle).Count();
        if (titles == rows.Count)
        {
            throw text.Error("there is no table here: no line is a row of numbers", rows[0].Line.Offset);
        }

        return rows.Skip(titles).FirstOrDefault(IsTitle) is { } stray
            ? throw text.Error("this line is not a row of numbers; a file holds one table, and a remark needs # before it", stray.Filled[0].Offset)
            : titles;
    }

    private void RefuseSummaries(IEnumerable<Cell> summaries)
    {
        if (summaries.FirstOrDefault() is { Text: not null } label)
        {
            throw text.Error($"{label.Quoted} seems to label sums or bounds, which are no coefficients; remove that row or column", label.Offset);
        }
    }

    // Without a heading above it, an empty last column is only a trailing separator.
    private void RefuseEmptyLastColumn(Row? header, List<Row> body, char separator)
    {
        if (header?.Cells is [.., (var unused, _)] headings
            && body.TrueForAll(row => row.Cells.Count < headings.Count && row.Line.Text.TrimEnd(' ').EndsWith(separator)))
        {
            throw text.Error($"the column {unused.Quoted} is empty; write 0 for terms that are absent, or remove it", unused.Offset);
        }
    }

    // A frame or an indentation leaves blank columns in front, and aligning with tabs leaves them anywhere.
    private void DropMargins(List<Row> rows, List<Row> body, char separator)
    {
        HashSet<int> filled = [.. body.SelectMany(row => row.All.Index().Where(cell => !cell.Item.IsBlank).Select(cell => cell.Index))];
        int first = filled.Min();
        bool IsKept(int column) => separator == '\t' ? filled.Contains(column) : column >= first;

        // A column of zeros that was left blank would move the others, except among bare correlators.
        if (notation != Notation.Correlator && body[0].Cells.Index().Any(placed => !IsKept(placed.Index))
            && !body[0].Line.Text.Contains('|', StringComparison.Ordinal))
        {
            text.Notes.Add("skipped a column that is empty throughout; if it stands for zeros, write them");
        }

        foreach (Row row in rows)
        {
            (Cell, int)[] kept = [.. row.Cells.Where((_, column) => IsKept(column))];
            row.Cells.Clear();
            row.Cells.AddRange(kept);
        }
    }

    /// <summary>Drops a first row that numbers the columns. It is known by the labels or numbers under its corner.</summary>
    private bool DropNumberedHeader(List<Row> body)
    {
        Row top = body[0];
        Cell[] below = [.. body.Skip(1).Select(row => row.First)];
        bool lacksCorner = top.Cells.Count == body[^1].Cells.Count - 1;
        bool isLabelled = below.Length > 0 && below.All(labels.IsWord);
        if (!Labels.CountUpwards(top.All.Skip(lacksCorner ? 0 : 1), FewestNumbered) || !(isLabelled || Labels.CountUpwards(below, FewestNumbered)))
        {
            return false;
        }

        if (lacksCorner || Labels.HeadsNumbering(top.First, below) || (!isLabelled && labels.IsWord(top.First)))
        {
            text.Skip([top.Line]);
            body.RemoveAt(0);
            return true;
        }

        return labels.IsWord(top.First) && Labels.StandsApart(top.First, below)
            ? throw text.Error("this row may hold coefficients or number the columns; label it like the rest, or put # before it", top.First.Offset)
            : false;
    }

    // A data frame that is saved without its index keeps the header 0, 1, 2, …. It shows where a whole number below is spelled otherwise, as 1.0.
    private void DropDefaultHeader(List<Row> body)
    {
        if (body is not [{ First.Text: "0" } top, _, ..] || !Labels.CountUpwards(top.All, 3))
        {
            return;
        }

        string[] entries = [.. body.Skip(1).SelectMany(row => row.All).Select(cell => cell.Text)];
        bool areDecimals = entries.All(entry => entry.AsSpan().ContainsAny('.', ','));
        if (areDecimals && entries.Any(entry => entry.TrimEnd('0') is [.., '.' or ',']))
        {
            text.Skip([top.Line]);
            body.RemoveAt(0);
        }
        else if (areDecimals || body.Count == top.Cells.Count + 1)
        {
            throw text.Error("this row may hold coefficients or number the columns; write its 0 as +0, or put # before it", top.First.Offset);
        }
    }

    /// <summary>Whether the first column counts upwards, under a header that has no heading for it but that of an index.</summary>
    private bool HasNumberedRows(Row header, List<Row> body)
    {
        int width = body[^1].Cells.Count;
        if (width < 2 || !Labels.CountUpwards(body.Select(row => row.First), FewestNumbered))
        {
            return false;
        }

        // Any title may happen to be one word shorter than the rows.
        if (header.Cells.Count != width)
        {
            return header.Cells.Count == width - 1 && Labels.AreSeries(header.All);
        }

        Cell[] headings = [.. header.All.Skip(1)];
        if (Labels.HeadsNumbering(header.First, headings))
        {
            return headings.All(heading => !heading.IsBlank);
        }

        return !HasBorder && Labels.StandsApart(header.First, headings)
            ? throw text.Error(
                $"the column {header.First.Quoted} may hold coefficients or number the rows; head it like the rest, or remove it",
                header.First.Offset)
            : false;
    }

    private void RequireDistinctLabels(List<Row> body)
    {
        RefuseSummaries(body.Select(row => row.First).Where(label => Labels.IsTotal(label) || Labels.IsBound(label)));
        HashSet<string> seen = [];
        if (body.Find(row => !seen.Add(row.First.Text))?.First is { } repeated)
        {
            throw text.Error(
                $"{repeated.Quoted} is no number, and as a row's label it occurs twice; remove the labels, or give the name a value with --set",
                repeated.Offset);
        }
    }

    private void DropLabels(List<Row> body)
    {
        text.Notes.Add($"skipped the first column as labels: {body[0].First.Quoted} to {body[^1].First.Quoted}");
        NoteOrder([.. body.Select(row => row.First)]);
        body.ForEach(row => row.Cells.RemoveAt(0));
        if (body.Find(row => row.Cells.Count == 0) is { } empty)
        {
            throw text.Error("this row has a label and no entries", empty.Line.Offset);
        }
    }

    // Two numbers count upwards by chance too often to mention, unless the table would be square without them.
    private void NoteCounting(Row? header, List<Row> body)
    {
        int surplusRows = body.Count - body[^1].Cells.Count;
        if (header is null && Labels.CountUpwards(body[0].All, surplusRows == 1 ? 2 : 3))
        {
            text.Notes.Add("the first row counts upwards but was read as coefficients; if it is a header, put # before it");
        }

        if (Labels.CountUpwards(body.Select(row => row.First), surplusRows == -1 ? 2 : 3))
        {
            text.Notes.Add("the first column counts upwards but was read as coefficients; if it numbers the rows, remove it");
        }
    }

    // Only among bare correlators does the order of the rows and columns never matter.
    private void NoteOrder(Cell[] series)
    {
        if (notation != Notation.Correlator && Labels.AreShuffled(series))
        {
            text.Notes.Add($"the labels from {series[0].Quoted} on are not in order; rows and columns were read by their place");
        }
    }

    private void RefuseColumnOfWords(List<Row> body)
    {
        foreach (var (column, top) in body[0].All.Index())
        {
            if (body.Count > 1 && body.TrueForAll(row => labels.IsWord(row.Cells[column].Cell)))
            {
                throw text.Error(
                    "this column holds words, and only the first column may be labels; remove it, or give the names values with --set", top.Offset);
            }
        }
    }

    private Grid Ruled(List<Row> body)
    {
        Grid grid = Grid.OfRows([.. body.Select(row => row.All.ToList())], text);
        int[] columns = ColumnBlocks(body[^1]);
        return body.Find(row => !ColumnBlocks(row).SequenceEqual(columns)) is { } odd
            ? throw text.Error("the | in this row are not where the last row has them", odd.Line.Offset)
            : grid with { Blocks = [Runs(body.Select(row => row.Band)), columns] };
    }
}
