namespace TsirelsonSymbolic.Commands;

/// <summary>What makes a point of a sweep the best.</summary>
/// <param name="Title">As the summary prints it.</param>
/// <param name="Figure">The number that is compared; null where a point has none.</param>
/// <param name="Sign">1 if more is better, −1 if less is.</param>
internal sealed record Goal(string Title, Func<SweepPoint, double?> Figure, int Sign)
{
    public static Goal HighestRatio { get; } = new("highest ratio", point => point.Ratio, 1);

    public static Goal LowestVisibility { get; } = new("lowest visibility", point => point.Visibility, -1);

    public double? Merit(SweepPoint point) => Sign * Figure(point);
}
