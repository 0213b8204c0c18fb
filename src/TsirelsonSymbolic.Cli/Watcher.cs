namespace TsirelsonSymbolic.Cli;

/// <summary>Repeats a job whenever a file changes. It polls, since editors that save by renaming and network drives defeat notifications.</summary>
internal static class Watcher
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(0.2);

    /// <summary>Runs until Ctrl-C, and returns the exit code of the last run.</summary>
    public static int Run(Terminal terminal, string path, Func<Terminal, int> job)
    {
        while (true)
        {
            // A save in the middle of a run interrupts it: its result would be stale.
            using var changed = CancellationTokenSource.CreateLinkedTokenSource(terminal.Interrupt);
            var stamp = StampOf(path);
            Task watching = Task.Run(() =>
            {
                while (!changed.Token.WaitHandle.WaitOne(Period))
                {
                    if (stamp is null || (StampOf(path) is { } now && now != stamp))
                    {
                        changed.Cancel();
                    }
                }
            });
            int code = job(stamp is null ? terminal : terminal with { Interrupt = changed.Token });
            if (stamp is not null && !changed.IsCancellationRequested)
            {
                terminal.Error.WriteLine($"Watching {path}; Ctrl-C stops.");
            }

            watching.Wait();
            if (stamp is null || terminal.Interrupt.IsCancellationRequested)
            {
                return code;
            }
        }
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
