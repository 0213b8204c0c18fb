using System.Globalization;
using TsirelsonSymbolic.Formats;

namespace TsirelsonSymbolic.Commands;

/// <summary>Chooses how a sweep is drawn: what to show, which name runs across, and curves or heat maps.</summary>
internal sealed class SweepPlot
{
    // A second name with more values than this is drawn as a heat map, not as curves.
    private const int MostCurves = 10;
    private const int LongestExactLabel = 8;

    private static readonly Measure[] Comparisons =
        [new("quantum bound / local bound", point => point.Ratio), new("critical visibility", point => point.Visibility)];

    private static readonly Measure[] Bounds = [new("quantum bound", point => point.QuantumBound), new("local bound", point => point.LocalBound)];

    private readonly IReadOnlyList<SweepAxis> axes;
    private readonly IReadOnlyList<SweepPoint> points;
    private readonly string[] files;
    private readonly int across;
    private readonly int? other;

    public SweepPlot(IReadOnlyList<SweepAxis> axes, IReadOnlyList<SweepPoint> points)
    {
        (this.axes, this.points) = (axes, points);
        files = [.. points.Select(point => point.File).Distinct()];

        // The first continuous axis, or else the longest.
        across = Enumerable.Range(0, axes.Count).MaxBy(k => axes[k].IsContinuous ? int.MaxValue : axes[k].Values.Count);
        other = axes.Count == 2 ? 1 - across : null;
    }

    public string Draw()
    {
        Measure[] measures = Array.FindAll(Array.Exists(Comparisons, IsPresent) ? Comparisons : Bounds, IsPresent);
        return other is { } up && axes[up].Values.Count > MostCurves ? AsHeatMaps(measures, up) : AsCurves(measures);
    }

    private bool IsPresent(Measure measure) => points.Any(point => measure.Of(point) is not null);

    private string AsHeatMaps(Measure[] measures, int up)
    {
        HeatMap Map(string file, Measure measure) => new(
            files.Length > 1 ? $"{Title(file)}: {measure.Label}" : measure.Label,
            [.. points.Where(point => point.File == file).Select(point => (point.Values[across], point.Values[up], measure.Of(point)))]);
        return HeatMaps.Draw(Axis(across), Axis(up), [.. files.Select(file => Array.ConvertAll(measures, measure => Map(file, measure)))]);
    }

    private string AsCurves(Measure[] measures)
    {
        SweepPoint[][] curves =
        [
            .. points.GroupBy(point => (point.File, other is { } k ? point.Values[k] : 0))
                .Select(curve => curve.OrderBy(point => point.Values[across]).ToArray()),
        ];
        LinePlot Plot(Measure measure) =>
            new(measure.Label, [.. curves.Select(curve => Array.ConvertAll(curve, point => (point.Values[across], measure.Of(point))))]);
        return LinePlots.Draw(Axis(across), [.. curves.Select(curve => Label(curve[0]))], !axes[across].IsContinuous, [.. measures.Select(Plot)]);
    }

    private PlotAxis Axis(int k) => new(Figure.Pretty(axes[k].Name))
    {
        IsAngle = axes[k].IsAngle,
        IsInteger = !axes[k].IsContinuous && points.All(point => double.IsInteger(point.Values[k])),
    };

    /// <summary>The name without folder and extension, if that tells the files apart.</summary>
    private string Title(string file) =>
        files.DistinctBy(Path.GetFileNameWithoutExtension).Count() == files.Length ? Path.GetFileNameWithoutExtension(file) : file;

    private string Label(SweepPoint point)
    {
        if (other is not { } k)
        {
            return Title(point.File);
        }

        string setting = $"{Figure.Pretty(axes[k].Name)} = {ValueLabel(axes[k], point.Values[k])}";
        return files.Length > 1 ? $"{Title(point.File)}, {setting}" : setting;
    }

    private static string ValueLabel(SweepAxis axis, double x)
    {
        string exact = axis.Values.First(value => value.ToComplex().Real == x).ToString();
        return exact.Length <= LongestExactLabel && exact.Contains("pi", StringComparison.Ordinal)
            ? exact.Replace("pi", "π", StringComparison.Ordinal).Replace("*", "", StringComparison.Ordinal)
            : x.ToString("g4", CultureInfo.InvariantCulture);
    }

    private sealed record Measure(string Label, Func<SweepPoint, double?> Of);
}
