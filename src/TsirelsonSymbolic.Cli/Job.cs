using System.CommandLine;
using System.Globalization;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Cli;

/// <summary>
/// One run of a command. It ends on Ctrl-C or <c>--timeout</c> even if the work never looks at its token,
/// and it turns every exception into a message and an exit code.
/// </summary>
internal sealed class Job
{
    private const int StackBytes = 256 << 20;

    // In seconds. A timer cannot wait much longer, and nobody will.
    private const double LongestTimeout = 2_000_000;

    // How long cancelled work has to print what it has found so far.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly Lock writing = new();
    private bool abandoned;

    private Job(Terminal terminal, CancellationToken token)
    {
        Terminal = terminal;
        Token = token;
        Progress = new ProgressLine(terminal);
    }

    public static Option<double?> Timeout { get; } = new("--timeout")
    {
        Description = "Stop after this many seconds, with exit code 3.",
        HelpName = "SECONDS",
        Recursive = true,
        CustomParser = result => CommonOptions.Positive(result, "a number of seconds"),
    };

    public Terminal Terminal { get; }

    /// <summary>Cancelled by Ctrl-C and by the timeout.</summary>
    public CancellationToken Token { get; }

    public ProgressLine Progress { get; }

    /// <summary>Runs a command's <paramref name="work"/>, which returns its exit code or throws.</summary>
    public static int Run(Terminal terminal, ParseResult arguments, Func<Job, int> work)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(terminal.Interrupt);
        double? seconds = arguments.GetValue(Timeout);
        if (seconds < LongestTimeout)
        {
            stop.CancelAfter(TimeSpan.FromSeconds(seconds.Value));
        }

        var job = new Job(terminal, stop.Token);
        using var clock = terminal.IsInteractive ? new Timer(_ => job.Progress.Refresh(), null, 1000, 1000) : null;
        var done = new TaskCompletionSource<int?>();
        new Thread(() => done.SetResult(job.Guarded(work)), StackBytes) { IsBackground = true }.Start();
        WaitHandle.WaitAny([((IAsyncResult)done.Task).AsyncWaitHandle, stop.Token.WaitHandle]);
        if (done.Task.Wait(Grace) && done.Task.Result is { } code)
        {
            return code;
        }

        lock (job.writing)
        {
            job.abandoned = true;
        }

        job.Progress.Close();
        terminal.Complain(terminal.Interrupt.IsCancellationRequested
            ? "interrupted"
            : string.Create(CultureInfo.InvariantCulture, $"undecided: stopped by --timeout after {seconds} s"));
        return (int)Failure.Undecided;
    }

    /// <summary>Prints a result on standard output or, given a path, replaces that file in one step.</summary>
    public void Write(string text, string? path = null)
    {
        Progress.Clear();
        text = text.Length == 0 || text.EndsWith('\n') ? text : text + "\n";
        if (path is null or "-")
        {
            Terminal.Out.Write(text);
            return;
        }

        // The process may not exit between the temporary file and its renaming.
        lock (writing)
        {
            if (!abandoned)
            {
                OutputFile.Write(path, text);
            }
        }
    }

    /// <summary>Says that a search gave only an interval, and returns the exit code for that.</summary>
    public int Stopped((Scalar Lower, Scalar Upper) interval)
    {
        Terminal.Complain($"undecided: the search was stopped; the bound lies in the interval [{interval.Lower}, {interval.Upper}]");
        return (int)Failure.Undecided;
    }

    /// <summary>The exit code, or null if the work was cancelled.</summary>
    private int? Guarded(Func<Job, int> work)
    {
        try
        {
            int code = work(this);
            Progress.Close();
            return code;
        }
        catch (Exception e)
        {
            Progress.Close();
            return Report(e);
        }
    }

    private int? Report(Exception error)
    {
        switch (error)
        {
            case AggregateException { InnerException: { } inner }:
                return Report(inner);
            case OperationCanceledException:
                return null;
            case TsirelsonException refusal:
                foreach (Diagnostic diagnostic in refusal.Diagnostics)
                {
                    Terminal.Complain(diagnostic);
                }

                return (int)refusal.Failure;
            case UsageException:
                Terminal.Complain(error.Message);
                return (int)Failure.BadInput;
            default:
                Terminal.Complain(error switch
                {
                    OutOfMemoryException => "undecided: out of memory",
                    IOException or UnauthorizedAccessException => $"cannot read or write: {error.Message}",
                    _ => $"undecided: an internal fault, please report it with your input ({error.GetType().Name}: {error.Message})",
                });
                return (int)Failure.Undecided;
        }
    }
}
