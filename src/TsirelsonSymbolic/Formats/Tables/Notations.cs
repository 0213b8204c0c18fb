namespace TsirelsonSymbolic.Formats;

/// <summary>The short names that the field gives its notations.</summary>
public static class Notations
{
    private static readonly string[] ShortNames = ["correlator", "fc", "cg", "fp"];

    /// <summary>All of them, in the order of <see cref="Notation"/>.</summary>
    public static IReadOnlyList<string> Names { get; } = Array.AsReadOnly(ShortNames);

    /// <summary>The notation of this short name, or null if there is none.</summary>
    public static Notation? Find(string? name) =>
        Array.IndexOf(ShortNames, name?.ToLowerInvariant()) is >= 0 and int index ? (Notation)index : null;

    /// <summary>The notation that a file names, shortly or as papers do.</summary>
    internal static Notation? FindInWords(string words) => string.Concat(words.Where(char.IsLetter)).ToUpperInvariant() switch
    {
        "CORRELATORS" => Notation.Correlator,
        "COLLINSGISIN" => Notation.CollinsGisin,
        "FULLPROBABILITY" or "FULLPROBABILITIES" => Notation.FullProbability,
        var other => Find(other),
    };

    internal static string Name(this Notation notation) => ShortNames[(int)notation];

    internal static string Description(this Notation notation) => notation switch
    {
        Notation.Correlator => "correlators without marginals",
        Notation.FullCorrelator => "correlators with a border of marginals",
        Notation.CollinsGisin => "Collins-Gisin probabilities",
        _ => "full probabilities",
    };

    internal static bool IsCorrelator(this Notation notation) => notation is Notation.Correlator or Notation.FullCorrelator;

    /// <summary>The places on an axis before the first input's: 1 or 0.</summary>
    internal static int Border(this Notation notation) => notation is Notation.FullCorrelator or Notation.CollinsGisin ? 1 : 0;

    /// <summary>How many fewer places than outcomes an input has.</summary>
    internal static int Dropped(this Notation notation) => notation == Notation.FullProbability ? 0 : 1;
}
