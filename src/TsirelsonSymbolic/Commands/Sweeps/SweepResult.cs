using System.Globalization;
using TsirelsonSymbolic.Formats;

namespace TsirelsonSymbolic.Commands;

/// <summary>What a sweep found. Immutable.</summary>
public sealed class SweepResult
{
    internal const string HighestRatio = "highest ratio";
    internal const string LowestVisibility = "lowest visibility";

    // A second name with more values than this is drawn as a heat map, not as curves.
    private const int MostCurves = 10;

    private readonly IReadOnlyList<SweepAxis> axes;
    private readonly IReadOnlyList<(string Title, SweepPoint Point)> best;

    internal SweepResult(IReadOnlyList<SweepAxis> axes, IReadOnlyList<SweepPoint> points, IReadOnlyList<(string, SweepPoint)> best) =>
        (this.axes, Points, this.best) = (axes, points, best);

    /// <summary>What was varied.</summary>
    public IReadOnlyList<string> Names => [.. axes.Select(axis => axis.Name)];

    /// <summary>File by file, the first name varying slowest.</summary>
    public IReadOnlyList<SweepPoint> Points { get; }

    /// <summary>For each curve that has one, its point of highest ratio, refined between the points of the grid.</summary>
    public IReadOnlyList<SweepPoint> HighestRatios => [.. best.Where(b => b.Title == HighestRatio).Select(b => b.Point)];

    /// <summary>For each curve that has one, its point of lowest critical visibility, refined likewise.</summary>
    public IReadOnlyList<SweepPoint> LowestVisibilities => [.. best.Where(b => b.Title == LowestVisibility).Select(b => b.Point)];

    private string[] Files => [.. Points.Select(p => p.File).Distinct()];

    /// <summary>A header, and a row for each point.</summary>
    public string ToCsv()
    {
        static string Number(double? x) => x?.ToString("g10", CultureInfo.InvariantCulture) ?? "";
        IEnumerable<IEnumerable<string>> rows = Points.Select(p => (IEnumerable<string>)
            [Cell(p.File), .. p.Values.Select(x => Number(x)), Number(p.QuantumBound), Number(p.LocalBound), Number(p.Ratio), Number(p.Visibility),
                Cell(p.Note ?? "")]);
        return string.Concat(rows.Prepend(["file", .. Names.Select(Cell), "quantum_bound", "local_bound", "ratio", "visibility", "note"])
            .Select(row => string.Join(',', row) + "\n"));
    }

    /// <summary>The ratio beside the visibility or, if no file has either, the bounds.</summary>
    public string ToSvg()
    {
        Measure[] measures =
            Array.FindAll<Measure>([new("quantum bound / local bound", p => p.Ratio), new("critical visibility", p => p.Visibility)], IsPresent);
        measures = measures.Length > 0
            ? measures
            : Array.FindAll<Measure>([new("quantum bound", p => p.QuantumBound), new("local bound", p => p.LocalBound)], IsPresent);
        int across = Enumerable.Range(0, axes.Count).MaxBy(k => (axes[k].IsContinuous, axes[k].IsContinuous ? 0 : axes[k].Values.Count)),
            other = axes.Count - 1 - across;
        string[] files = Files, stems = [.. files.Select(file => Path.GetFileNameWithoutExtension(file))];
        string Title(string file) => stems.Distinct().Count() == files.Length ? stems[Array.IndexOf(files, file)] : file;
        PlotAxis Axis(int k) =>
            new(Figure.Pretty(axes[k].Name))
            {
                IsAngle = axes[k].IsAngle,
                IsInteger = !axes[k].IsContinuous && Points.All(p => double.IsInteger(p.Values[k]))
            };
        if (axes.Count == 2 && axes[other].Values.Count > MostCurves)
        {
            return HeatMaps.Draw(Axis(across), Axis(other), [.. files.Select(file => measures.Select(m => new HeatMap(
                files.Length > 1 ? $"{Title(file)}: {m.Label}" : m.Label,
                    [.. Points.Where(p => p.File == file).Select(p => (p.Values[across], p.Values[other], m.Of(p)))])).ToArray())]);
        }

        string Label(SweepPoint p) => string.Join(", ", [
            .. files.Length > 1 || axes.Count == 1 ? [Title(p.File)] : (string[])[],
            .. axes.Count == 2 ? [$"{Figure.Pretty(axes[other].Name)} = {ValueLabel(other, p.Values[other])}"] : (string[])[]]);
        IGrouping<(string, double), SweepPoint>[] curves = [.. Points.GroupBy(p => (p.File, axes.Count == 2 ? p.Values[other] : 0))];
        return LinePlots.Draw(Axis(across), [.. curves.Select(curve => Label(curve.First()))], !axes[across].IsContinuous, [.. measures.Select(m =>
            new LinePlot(m.Label, [.. curves.Select(curve => curve.Select(p => (p.Values[across], m.Of(p))).OrderBy(p => p.Item1).ToArray())]))]);
    }

    /// <summary>The best points, and how many points could not be derived.</summary>
    public override string ToString()
    {
        bool several = Files.Length > 1;
        string Where(SweepPoint p) => Describe(Names, p.Values) + (several ? $" in {p.File}" : "");
        SweepPoint[] refused = [.. Points.Where(p => p.Refusal is not null)];
        return string.Join('\n', [
            .. best.Select(
                b => string.Create(CultureInfo.InvariantCulture,
                    $"{b.Title,-17} {(b.Title == HighestRatio ? b.Point.Ratio : b.Point.Visibility),-11:g9} at {Where(b.Point)}")),
            .. refused.Take(1).Select(p => $"{refused.Length} of {Points.Count} points are empty; the first is {Where(p)}: {p.Note}")]);
    }

    internal static string Describe(IEnumerable<string> names, IEnumerable<double> values) =>
        string.Join(", ", names.Zip(values, (name, x) => string.Create(CultureInfo.InvariantCulture, $"{name} = {x:g7}")));

    /// <summary>Text that a spreadsheet will not take for a formula, quoted where it must be.</summary>
    private static string Cell(string text)
    {
        text = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(",\"\r\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    private bool IsPresent(Measure measure) => Points.Any(p => measure.Of(p) is not null);

    private string ValueLabel(int axis, double x) => axes[axis].Values.First(value => value.ToComplex().Real == x)
        .ToString() is { Length: <= 8 } exact && exact.Contains("pi", StringComparison.Ordinal)
        ? exact.Replace("pi", "π", StringComparison.Ordinal).Replace("*", "", StringComparison.Ordinal)
        : x.ToString("g4", CultureInfo.InvariantCulture);

    private sealed record Measure(string Label, Func<SweepPoint, double?> Of);
}
