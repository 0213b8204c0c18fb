namespace TsirelsonSymbolic.Formats;

/// <summary>One panel: values on a grid. A cell with no value stays blank.</summary>
internal sealed record HeatMap(string Title, IReadOnlyList<(double X, double Y, double? Value)> Cells);

/// <summary>Rows of panels over the same two axes, each with its own colour bar.</summary>
internal static class HeatMaps
{
    private const double BarRoom = 96;
    private const double BarWidth = 14;
    private const int BarShades = 64;

    // Five samples of viridis (van der Walt and Smith), whose lightness rises evenly.
    private static readonly int[][] Ramp = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];

    public static string Draw(PlotAxis across, PlotAxis up, IReadOnlyList<HeatMap[]> rows)
    {
        const double Width = Figure.LeftMargin + Figure.PanelWidth + BarRoom, Height = Figure.TopMargin + Figure.PanelHeight + Figure.BottomMargin;
        var figure = new Figure();
        foreach (var (r, row) in rows.Index())
        {
            foreach (var (c, (title, cells)) in row.Index())
            {
                double left = (c * Width) + Figure.LeftMargin, top = (r * Height) + Figure.TopMargin;
                Dictionary<double, (double From, double To)> columns = Extents(cells.Select(cell => cell.X)),
                    lines = Extents(cells.Select(cell => cell.Y));
                Scale x = Scale.Over(across, [.. columns.Values.SelectMany(e => new[] { e.From, e.To })], 0, left, left + Figure.PanelWidth);
                Scale y = Scale.Over(up, [.. lines.Values.SelectMany(e => new[] { e.From, e.To })], 0, top + Figure.PanelHeight, top);
                Scale shade = Scale.Over(new(title), [.. cells.Select(cell => cell.Value).OfType<double>()], 0, 0, 1);
                foreach (var (atX, atY, value) in cells.Where(cell => cell.Value is not null))
                {
                    Cell(figure, (x[columns[atX].From], x[columns[atX].To]), (y[lines[atY].From], y[lines[atY].To]), shade[value!.Value]);
                }

                figure.Frame(x, y, grid: false);
                figure.Text(left + (Figure.PanelWidth / 2), top - 10, title);
                Bar(figure, x.End + BarWidth, shade with { Start = y.Start, End = y.End });
            }
        }

        return figure.ToSvg(rows[0].Length * Width, rows.Count * Height);
    }

    /// <summary>Each value's cell reaches halfway to its neighbours.</summary>
    private static Dictionary<double, (double From, double To)> Extents(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Distinct().Order()];
        double Edge(int k) => sorted.Length == 1 ? sorted[0] + k - 0.5
            : k == 0 ? sorted[0] - ((sorted[1] - sorted[0]) / 2)
            : k == sorted.Length ? sorted[^1] + ((sorted[^1] - sorted[^2]) / 2)
            : (sorted[k - 1] + sorted[k]) / 2;
        return sorted.Index().ToDictionary(v => v.Item, v => (Edge(v.Index), Edge(v.Index + 1)));
    }

    private static void Bar(Figure figure, double left, Scale scale)
    {
        double height = (scale.End - scale.Start) / BarShades;
        for (int k = 0; k < BarShades; k++)
        {
            Cell(figure, (left, left + BarWidth), (scale.Start + (k * height), scale.Start + ((k + 1) * height)), (k + 0.5) / BarShades);
        }

        foreach (var (at, label) in scale.Ticks())
        {
            figure.Add($"<path d=\"M{left + BarWidth:0.##} {at:0.##}h4\" stroke=\"black\"/>");
            figure.Text(left + BarWidth + 7, at + 4.5, label, "start");
        }
    }

    private static void Cell(Figure figure, (double From, double To) x, (double From, double To) y, double shade)
    {
        double position = Math.Clamp(shade, 0, 1) * (Ramp.Length - 1);
        int below = Math.Min((int)position, Ramp.Length - 2);
        string colour = Convert.ToHexString([.. Ramp[below].Zip(Ramp[below + 1], (a, b) => (byte)double.Lerp(a, b, position - below))]);
        string outline = Figure.Invariant($"M{x.From:0.##} {y.From:0.##}H{x.To:0.##}V{y.To:0.##}H{x.From:0.##}z");
        figure.Add($"<path d=\"{outline}\" fill=\"#{colour}\" shape-rendering=\"crispEdges\"/>");
    }
}
