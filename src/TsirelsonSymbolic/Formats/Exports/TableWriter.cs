using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>An exact table whose comments state its notation and outcomes, so that it reads back with no options.</summary>
internal static class TableWriter
{
    public static string Write(Export export, Notation notation)
    {
        NotatedTable table = NotatedTable.Of(export.Table, notation);
        string[] cells = ScalarTexts.Of(table.Entries, entry => ClosedForm.Text(entry).Replace(" ", "", StringComparison.Ordinal));
        string comments = export.Comments("#", $"notation: {notation.Name()}", $"outcomes: {OutcomeCounts.Text(table.Outcomes)}", Legend(table));
        return $"{comments}\n{(table.Outcomes.Count == 2 ? Matrix(table, cells) : ListLayout.Nested(cells, table.Shape))}";
    }

    private static string Legend(NotatedTable table) =>
        (table.Outcomes.Count == 2 ? "Rows are Alice's. " : "One axis for each party, the first outermost. ") + table.Notation switch
        {
            Notation.CollinsGisin => "The constant and marginals come first; each input's last outcome is dropped.",
            Notation.FullCorrelator => "The constant and marginals come first; the first outcome is +1.",
            _ => "A block for each choice of inputs; the first block includes the constant.",
        };

    private static string Matrix(NotatedTable table, string[] cells)
    {
        string[][] rows = [.. cells.Chunk(table.Shape[1])];
        int[] widths = [.. Enumerable.Range(0, table.Shape[1]).Select(column => rows.Max(row => Math.Max(2, row[column].Length)))];
        HashSet<int> above = RulesOf(table, 0), before = RulesOf(table, 1);
        string Line(Func<int, string> cell, string space, string rule) =>
            cell(0) + string.Concat(Enumerable.Range(1, widths.Length - 1).Select(k => (before.Contains(k) ? rule : space) + cell(k))) + "\n";
        string horizontalRule = Line(k => new string('-', widths[k]), "-", "-+-");
        return string.Concat(rows.Select((row, r) => (above.Contains(r) ? horizontalRule : "") + Line(k => row[k].PadLeft(widths[k]), " ", " | ")));
    }

    /// <summary>Where blocks start. A table with one place for each input stays a plain matrix, which any program loads.</summary>
    private static HashSet<int> RulesOf(NotatedTable table, int party)
    {
        int dropped = table.Notation.Dropped();
        int[] sizes = [.. table.Outcomes.SelectMany(inputs => inputs).Select(count => count - dropped)];
        HashSet<int> starts = [];

        // Rules cannot show an input that has no place.
        if (sizes.Max() > 1 && sizes.Min() > 0)
        {
            int place = table.Notation.Border();
            foreach (int count in table.Outcomes[party])
            {
                starts.Add(place);
                place += count - dropped;
            }
        }

        starts.Remove(0);
        return starts;
    }
}
