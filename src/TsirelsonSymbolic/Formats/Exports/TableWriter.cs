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
        return $"{comments}\n{(table.Outcomes.Count == 2 ? Matrix(table, cells) : ScalarTexts.Nested(cells, table.Shape))}";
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
            string.Concat(widths.Select((_, k) => (k == 0 ? "" : before.Contains(k) ? rule : space) + cell(k)));
        return string.Concat(rows.Select((row, r) =>
            (above.Contains(r) ? Line(k => new string('-', widths[k]), "-", "-+-") + "\n" : "") + Line(k => row[k].PadLeft(widths[k]), " ", " | ")
                + "\n"));
    }

    /// <summary>Where blocks start. A table with one place for each input stays a plain matrix, which any program loads.</summary>
    private static HashSet<int> RulesOf(NotatedTable table, int party)
    {
        int dropped = table.Notation.Dropped(), place = table.Notation.Border();
        IEnumerable<int> sizes = table.Outcomes.SelectMany(inputs => inputs).Select(count => count - dropped);
        return sizes.All(size => size == 1) || sizes.Contains(0) ? []
            : [.. table.Outcomes[party].Select(count => (place += count - dropped) - (count - dropped)).Where(start => start > 0)];
    }
}
