namespace TsirelsonSymbolic.Formats;

/// <summary>What a reader needs to know beyond the file.</summary>
public sealed record TableOptions
{
    /// <summary>The notation of a matrix that does not state its own.</summary>
    public Notation? Notation { get; init; }

    /// <summary>
    /// The numbers of outcomes of a matrix that does not show them: <c>3</c> for every input, <c>3,2</c> by party,
    /// or <c>(3 2 2) (3 3)</c> by party and input. The default is 2.
    /// </summary>
    public string? Outcomes { get; init; }

    /// <summary>Values, as expressions of the language, for parameters and for names in a table's entries.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();
}
