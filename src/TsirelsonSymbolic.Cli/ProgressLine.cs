using System.Diagnostics;
using System.Globalization;

namespace TsirelsonSymbolic.Cli;

/// <summary>One line on standard error that is redrawn in place. It is silent in a pipe and for short jobs. Thread-safe.</summary>
internal sealed class ProgressLine(Terminal terminal)
{
    private const int BarCells = 20;
    private const int Width = 78;
    private static readonly TimeSpan FirstDelay = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(0.1);

    private readonly Lock drawing = new();
    private readonly long started = Stopwatch.GetTimestamp();
    private TimeSpan due = FirstDelay;
    private (string Activity, double? Fraction)? latest;
    private bool drawn;

    /// <summary>Shows what is being done, after a bar if the <paramref name="fraction"/> done, from 0 to 1, is known.</summary>
    public void Show(string activity, double? fraction = null)
    {
        if (terminal.IsInteractive)
        {
            lock (drawing)
            {
                latest = (activity, fraction);
                Refresh();
            }
        }
    }

    /// <summary>Draws the latest activity again, so that the clock runs during a step that reports nothing.</summary>
    public void Refresh()
    {
        lock (drawing)
        {
            TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
            if (elapsed >= due && latest is var (activity, fraction))
            {
                string line = string.Create(CultureInfo.InvariantCulture, $"{Bar(fraction)}{elapsed.TotalSeconds:F0} s  {activity}");
                terminal.Error.Write($"\r{line[..Math.Min(line.Length, Width)]}\e[K");
                (due, drawn) = (elapsed + Period, true);
            }
        }
    }

    /// <summary>Erases the line, so that other output can follow.</summary>
    public void Clear()
    {
        lock (drawing)
        {
            latest = null;
            if (drawn)
            {
                terminal.Error.Write("\r\e[K");
                drawn = false;
            }
        }
    }

    /// <summary>Erases the line for good, whatever work still runs.</summary>
    public void Close()
    {
        lock (drawing)
        {
            due = TimeSpan.MaxValue;
            Clear();
        }
    }

    private static string Bar(double? fraction)
    {
        if (fraction is not (>= 0 and <= 1))
        {
            return "";
        }

        int full = (int)(fraction.Value * BarCells);
        return string.Create(CultureInfo.InvariantCulture, $"{new string('█', full)}{new string('░', BarCells - full)} {fraction * 100,3:F0}%  ");
    }
}
