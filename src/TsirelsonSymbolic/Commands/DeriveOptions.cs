namespace TsirelsonSymbolic.Commands;

/// <summary>How to derive. The defaults are those of <c>tsirelson derive</c>.</summary>
public sealed record DeriveOptions
{
    /// <summary>Values for a file's <c>param</c> and <c>let</c> names, each an expression of the language.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>Whether to leave out the local bound, the one step that takes exponential time.</summary>
    public bool SkipLocalBound { get; init; }

    /// <summary>Threads for the local bound; null for one a core. The result does not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether identities need hold only within <see cref="Tolerance"/>, for rounded decimals. The result is then approximate.</summary>
    public bool Numeric { get; init; }

    /// <summary>With <see cref="Numeric"/>, how far an identity may be off.</summary>
    public double Tolerance { get; init; } = 1e-3;

    /// <summary>Told what is being done and, where it is known, the fraction done. It may be called from any thread.</summary>
    public Action<string, double?>? Progress { get; init; }
}
