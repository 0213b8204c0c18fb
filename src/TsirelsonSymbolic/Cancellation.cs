namespace TsirelsonSymbolic;

/// <summary>
/// Carries the caller's token into arithmetic, whose overloaded operators cannot take one.
/// Every loop that can run long calls <see cref="Check"/>.
/// </summary>
internal static class Cancellation
{
    private static readonly AsyncLocal<CancellationToken> Ambient = new();

    public static CancellationToken Token => Ambient.Value;

    public static void Check() => Ambient.Value.ThrowIfCancellationRequested();

    /// <summary>Lets the rest of the current job run on, because it has answered the cancellation with a partial result.</summary>
    public static void Absorb() => Ambient.Value = CancellationToken.None;

    public static T Run<T>(Func<T> work, CancellationToken token)
    {
        CancellationToken outer = Ambient.Value;
        Ambient.Value = token.CanBeCanceled ? token : outer;
        try
        {
            return work();
        }
        finally
        {
            Ambient.Value = outer;
        }
    }
}
