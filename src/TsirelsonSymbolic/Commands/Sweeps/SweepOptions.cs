namespace TsirelsonSymbolic.Commands;

/// <summary>What a sweep varies, and what it holds fixed. A name applies to those of the files that have it.</summary>
public sealed record SweepOptions
{
    /// <summary>
    /// One or two of <c>name=LO..HI</c>, <c>name=LO..HI:STEPS</c>, <c>name=A,B,C</c>, or <c>name</c> for a parameter's whole range.
    /// </summary>
    public required IReadOnlyList<string> Vary { get; init; }

    /// <summary>Values for other <c>param</c> and <c>let</c> names, each an expression of the language.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>Threads for each local bound; null for one a core.</summary>
    public int? Threads { get; init; }

    /// <summary>Told what is being done, and the fraction done.</summary>
    public Action<string, double?>? Progress { get; init; }
}
