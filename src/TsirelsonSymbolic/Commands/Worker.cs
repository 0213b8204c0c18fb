using System.Runtime.ExceptionServices;

namespace TsirelsonSymbolic.Commands;

/// <summary>Runs a job under its token, on a stack that is large enough for anything within the limits, whatever the caller's is.</summary>
internal static class Worker
{
    private const int StackBytes = 256 << 20;

    public static T Run<T>(Func<T> work, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Work, StackBytes) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void Work()
        {
            try
            {
                result = Cancellation.Run(work, token);
            }
            catch (Exception e)
            {
                failure = ExceptionDispatchInfo.Capture(e);
            }
        }
    }
}
