namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>Stops a search on request, and tells how far it is. Every thread polls it.</summary>
internal sealed class Pace(SearchSettings settings, Incumbent incumbent)
{
    private const int MillisecondsBetweenReports = 250;

    private readonly Lock gate = new();
    private long nextReport = Environment.TickCount64 + MillisecondsBetweenReports;

    /// <summary>The share of the main search's tasks that has been handed out.</summary>
    public double Fraction { get; set; }

    public void Poll()
    {
        settings.Token.ThrowIfCancellationRequested();
        if (settings.Progress is { } progress && Environment.TickCount64 >= nextReport)
        {
            lock (gate)
            {
                if (Environment.TickCount64 >= nextReport)
                {
                    progress(Fraction, incumbent.Value);
                    nextReport = Environment.TickCount64 + MillisecondsBetweenReports;
                }
            }
        }
    }
}
