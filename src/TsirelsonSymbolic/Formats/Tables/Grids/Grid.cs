namespace TsirelsonSymbolic.Formats;

/// <summary>The cells of a matrix, or of an array of higher rank, before they have a meaning.</summary>
/// <param name="Shape">The length of each axis.</param>
/// <param name="Cells">The first index slowest. Only the corner may be blank.</param>
internal sealed record Grid(int[] Shape, IReadOnlyList<Cell> Cells)
{
    /// <summary>For each axis of a ruled matrix, the sizes of its blocks.</summary>
    public int[][]? Blocks { get; init; }

    /// <summary>Semicolons part the cells, as they do where the comma is the decimal mark.</summary>
    public bool HasSemicolons { get; init; }

    /// <summary>Rows of equal length, or else a refusal at the first that differs from most.</summary>
    public static Grid OfRows(IReadOnlyList<IReadOnlyList<Cell>> rows, TableText text)
    {
        int width = rows.Reverse().CountBy(row => row.Count).MaxBy(group => group.Value).Key;
        if (rows.Index().FirstOrDefault(row => row.Item.Count != width) is not (int index, { } odd))
        {
            return new([rows.Count, width], [.. rows.SelectMany(row => row)]);
        }

        // A copy from a PDF may have a space after its minus signs, and then the row that differs need not be the faulty one.
        if (rows.SelectMany(row => row).FirstOrDefault(cell => EntrySpelling.MayBeSeveral(cell.Text)) is { Text: not null } joined)
        {
            throw text.Error(
                $"the rows are not equally long, perhaps because of {joined.Quoted}: {EntrySpelling.Trouble(joined.Text)}", joined.Offset);
        }

        string cure = index switch
        {
            0 when odd.Count == width - 1 => "; if it lacks the corner of a border, write 0 there; if it is a header, put # before it",
            0 => "; if it is a title, put # before it",
            _ => "",
        };
        throw text.Error($"this row has {odd.Count} {(odd.Count == 1 ? "entry" : "entries")}, but others have {width}{cure}", odd[0].Offset);
    }
}
