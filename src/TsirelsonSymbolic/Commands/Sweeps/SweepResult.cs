using System.Globalization;

namespace TsirelsonSymbolic.Commands;

/// <summary>What a sweep found. Immutable.</summary>
public sealed class SweepResult
{
    private readonly IReadOnlyList<SweepAxis> axes;
    private readonly IReadOnlyList<(Goal Goal, SweepPoint Point)> best;

    internal SweepResult(IReadOnlyList<SweepAxis> axes, IReadOnlyList<SweepPoint> points, IReadOnlyList<(Goal, SweepPoint)> best) =>
        (this.axes, Points, this.best) = (axes, points, best);

    /// <summary>What was varied.</summary>
    public IReadOnlyList<string> Names => [.. axes.Select(axis => axis.Name)];

    /// <summary>File by file, the first name varying slowest.</summary>
    public IReadOnlyList<SweepPoint> Points { get; }

    /// <summary>For each curve that has one, its point of highest ratio, refined between the points of the grid.</summary>
    public IReadOnlyList<SweepPoint> HighestRatios => BestFor(Goal.HighestRatio);

    /// <summary>For each curve that has one, its point of lowest critical visibility, refined likewise.</summary>
    public IReadOnlyList<SweepPoint> LowestVisibilities => BestFor(Goal.LowestVisibility);

    /// <summary>A header, and a row for each point.</summary>
    public string ToCsv() => SweepCsv.Write(Names, Points);

    /// <summary>The ratio beside the visibility or, if no file has either, the bounds.</summary>
    public string ToSvg() => new SweepPlot(axes, Points).Draw();

    /// <summary>The best points, and how many points could not be derived.</summary>
    public override string ToString()
    {
        bool hasSeveralFiles = Points.Any(point => point.File != Points[0].File);
        string Where(SweepPoint point) => Describe(Names, point.Values) + (hasSeveralFiles ? $" in {point.File}" : "");
        string Line(Goal goal, SweepPoint point) =>
            string.Create(CultureInfo.InvariantCulture, $"{goal.Title,-17} {goal.Figure(point),-11:g9} at {Where(point)}");
        List<string> lines = [.. best.Select(b => Line(b.Goal, b.Point))];
        if (Points.Where(point => point.Refusal is not null).ToArray() is [var first, ..] refused)
        {
            lines.Add($"{refused.Length} of {Points.Count} points are empty; the first is {Where(first)}: {first.Note}");
        }

        return string.Join('\n', lines);
    }

    internal static string Describe(IEnumerable<string> names, IEnumerable<double> values) =>
        string.Join(", ", names.Zip(values, (name, x) => string.Create(CultureInfo.InvariantCulture, $"{name} = {x:g7}")));

    private SweepPoint[] BestFor(Goal goal) => [.. best.Where(b => b.Goal == goal).Select(b => b.Point)];
}
