namespace TsirelsonSymbolic;

/// <summary>The engine's refusal to give a result, with messages meant for the user.</summary>
public sealed class TsirelsonException : Exception
{
    internal TsirelsonException(Failure failure, IReadOnlyList<Diagnostic> diagnostics)
        : base(string.Join('\n', diagnostics))
    {
        Failure = failure;
        Diagnostics = diagnostics;
    }

    /// <summary>The kind of refusal.</summary>
    public Failure Failure { get; }

    /// <summary>One message or more, in the order of the text.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    internal static TsirelsonException Refuted(string message, SourcePosition? at = null) => new(Failure.Refuted, [new(message, at)]);

    internal static TsirelsonException BadInput(string message, SourcePosition? at = null) => new(Failure.BadInput, [new(message, at)]);

    internal static TsirelsonException Undecided(string message, SourcePosition? at = null) => new(Failure.Undecided, [new(message, at)]);

    /// <summary>The same refusal at the same places, in other words and perhaps of another kind.</summary>
    internal TsirelsonException Reworded(Func<string, string> reword, Failure? failure = null) =>
        new(failure ?? Failure, [.. Diagnostics.Select(d => d with { Message = reword(d.Message) })]);

    /// <summary>Runs <paramref name="work"/>, giving this position to refusals that have none.</summary>
    internal static T At<T>(SourcePosition? position, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (TsirelsonException e) when (position is not null && e.Diagnostics[0].Position is null)
        {
            throw new TsirelsonException(e.Failure, [.. e.Diagnostics.Select(d => d with { Position = d.Position ?? position })]);
        }
    }
}
