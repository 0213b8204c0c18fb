namespace TsirelsonSymbolic.Formats;

/// <summary>What the entries of a table are the coefficients of. Rows are Alice's and columns Bob's.</summary>
public enum Notation
{
    /// <summary><c>correlator</c>: ⟨A_x B_y⟩ for outcomes ±1, with no marginals.</summary>
    Correlator,

    /// <summary><c>fc</c>: correlators with a border. The corner is the constant, the first column holds ⟨A_x⟩ and the first row ⟨B_y⟩.</summary>
    FullCorrelator,

    /// <summary><c>cg</c>: probabilities without each input's last outcome, with the same border of marginals.</summary>
    CollinsGisin,

    /// <summary><c>fp</c>: all p(a,b|x,y), in one block for each pair of inputs.</summary>
    FullProbability,
}

/// <summary>The short names that the field gives its notations.</summary>
public static class Notations
{
    private static readonly string[] ShortNames = ["correlator", "fc", "cg", "fp"];

    /// <summary>All of them, in the order of <see cref="Notation"/>.</summary>
    public static IReadOnlyList<string> Names { get; } = Array.AsReadOnly(ShortNames);

    /// <summary>The notation of this short name, or null if there is none.</summary>
    public static Notation? Find(string? name) => Array.IndexOf(ShortNames, name?.ToLowerInvariant()) is >= 0 and int index ? (Notation)index : null;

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
