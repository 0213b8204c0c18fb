namespace TsirelsonSymbolic.Formats;

/// <summary>One panel. Its curves are in the legend's order, each from left to right; a missing value is a gap.</summary>
internal sealed record LinePlot(string Label, IReadOnlyList<(double X, double? Y)[]> Curves);

/// <summary>Panels side by side that share their horizontal axis and their legend.</summary>
internal static class LinePlots
{
    private const double LegendLine = 20;
    private const double CharacterWidth = 7.5;

    // Okabe and Ito's colours, which colour-blind readers can tell apart. The dashes serve in black and white.
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];
    private static readonly string[] Dashes = ["none", "7 3", "2 2", "9 3 2 3", "4 4"];

    /// <summary>With <paramref name="markers"/> every point is marked; otherwise only one that stands between gaps.</summary>
    public static string Draw(PlotAxis across, IReadOnlyList<string> legend, bool markers, IReadOnlyList<LinePlot> panels)
    {
        var figure = new Figure();
        double left = 0;
        foreach (var (label, curves) in panels)
        {
            (double X, double? Y)[] all = [.. curves.SelectMany(curve => curve)];
            left += Figure.LeftMargin;
            Scale x = Scale.Over(across, [.. all.Select(p => p.X)], markers ? 0.04 : 0, left, left + Figure.PanelWidth);
            Scale y = Scale.Over(
                new(label), [.. all.Select(p => p.Y).OfType<double>()], 0.05, Figure.TopMargin + Figure.PanelHeight, Figure.TopMargin);
            figure.Frame(x, y, grid: true);
            foreach (var (k, curve) in curves.Index())
            {
                Curve(figure, k, Array.ConvertAll(curve, p => p.Y is { } value ? (x[p.X], y[value]) : ((double, double)?)null), markers);
            }

            left += Figure.PanelWidth + LegendLine;
        }

        foreach (var (k, label) in legend.Index())
        {
            double y = Figure.TopMargin + ((k + 0.5) * LegendLine);
            Curve(figure, k, [(left, y), (left + 28, y)], markers);
            figure.Text(left + 36, y + 4.5, label, "start");
        }

        return figure.ToSvg(left + 48 + (CharacterWidth * legend.Max(label => label.Length)),
            Figure.TopMargin + Math.Max(Figure.PanelHeight + Figure.BottomMargin, (legend.Count + 1) * LegendLine));
    }

    private static void Curve(Figure figure, int index, (double X, double Y)?[] points, bool markers)
    {
        string colour = Colours[index % Colours.Length];
        bool IsGap(int k) => k < 0 || k >= points.Length || points[k] is null;
        string path = string.Concat(
            points.Select((p, k) => p is var (x, y) ? Figure.Invariant($"{(IsGap(k - 1) ? 'M' : 'L')}{x:0.##} {y:0.##}") : ""));
        string pen = $"stroke=\"{colour}\" stroke-width=\"1.8\" stroke-linejoin=\"round\" stroke-dasharray=\"{Dashes[index % Dashes.Length]}\"";
        figure.Add($"<path d=\"{path}\" fill=\"none\" {pen}/>");
        foreach (var (x, y) in points.Where((_, k) => markers || (IsGap(k - 1) && IsGap(k + 1))).OfType<(double, double)>())
        {
            figure.Add($"<circle cx=\"{x:0.##}\" cy=\"{y:0.##}\" r=\"3\" fill=\"{colour}\"/>");
        }
    }
}
