namespace TsirelsonSymbolic.Formats;

/// <summary>What an axis is called, and where it is marked: at multiples of π, at integers, or else at round decimals.</summary>
internal sealed record PlotAxis(string Label)
{
    public bool IsAngle { get; init; }

    public bool IsInteger { get; init; }
}
