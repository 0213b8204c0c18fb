namespace TsirelsonSymbolic.Cli;

/// <summary>Repeats a job whenever a file changes. It polls, since editors that save by renaming and network drives defeat notifications.</summary>
internal static class Watcher
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(0.2);

    /// <summary>Runs until Ctrl-C, and returns the exit code of the last run.</summary>
    public static int Run(Terminal terminal, string path, Func<Terminal, int> job)
    {
        // With no such file the job says so, or derives the example of that name.
        if (StampOf(path) is not { } stamp)
        {
            return job(terminal);
        }

        while (true)
        {
            // A save in the middle of a run interrupts it: its result would be stale.
            using var changed = CancellationTokenSource.CreateLinkedTokenSource(terminal.Interrupt);
            var seen = stamp;
            var watching = Task.Run(() => AwaitChange(path, seen, changed));
            int code = job(terminal with { Interrupt = changed.Token });
            if (!changed.IsCancellationRequested)
            {
                terminal.Error.WriteLine($"Watching {Terminal.Printable(path)}; Ctrl-C stops.");
            }

            stamp = watching.Result;
            if (terminal.Interrupt.IsCancellationRequested)
            {
                return code;
            }
        }
    }

    /// <summary>Gives the new stamp. A file that is missing for a moment, while an editor renames it, has not changed yet.</summary>
    private static (DateTime, long) AwaitChange(string path, (DateTime, long) seen, CancellationTokenSource changed)
    {
        while (!changed.Token.WaitHandle.WaitOne(Period))
        {
            if (StampOf(path) is { } now && now != seen)
            {
                changed.Cancel();
                return now;
            }
        }

        return seen;
    }

    private static (DateTime, long)? StampOf(string path)
    {
        try
        {
            using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            return (File.GetLastWriteTimeUtc(file), RandomAccess.GetLength(file));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
