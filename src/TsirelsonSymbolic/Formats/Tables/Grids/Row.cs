namespace TsirelsonSymbolic.Formats;

/// <summary>A line of a table, cut into cells: a title, a header, or a row of entries with or without a label.</summary>
/// <param name="Line">The whole line.</param>
/// <param name="Cells">Its cells, each with the number of vertical rules before it.</param>
/// <param name="Band">The number of horizontal rules above it.</param>
internal sealed record Row(Cell Line, List<(Cell Cell, int Block)> Cells, int Band)
{
    public Cell First => Cells[0].Cell;

    public IEnumerable<Cell> All => Cells.Select(placed => placed.Cell);

    public Cell[] Filled => [.. All.Where(cell => !cell.IsBlank)];
}
