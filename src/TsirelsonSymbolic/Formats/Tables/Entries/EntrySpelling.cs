using System.Text.RegularExpressions;

namespace TsirelsonSymbolic.Formats;

/// <summary>How spreadsheets, Python, Julia, MATLAB and Mathematica spell an entry, and what becomes of one that they damage.</summary>
internal static partial class EntrySpelling
{
    // Word processors and spreadsheets put these in place of a typed fraction. Each has three characters in the second text.
    private const string Vulgar = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞";
    private const string VulgarSpelled = "1/21/32/31/43/41/52/53/54/51/65/61/83/85/87/8";

    /// <summary>Whether a text is meant as an entry, though perhaps a faulty one.</summary>
    public static bool IsAttempt(string text) => EntryLike().IsMatch(text) || Date().IsMatch(text) || Garbled().IsMatch(text);

    /// <summary>Whether spaces in an entry may part it into several.</summary>
    public static bool MayBeSeveral(string entry) => SeveralNumbers().IsMatch(entry);

    /// <summary>What is wrong with an entry that is either no expression, or one that is unlikely to be meant. Null if nothing is.</summary>
    public static string? Trouble(string entry) => entry switch
    {
        "" or "-" or "." or "·" or "⋅" => "write 0 for a term that is absent",
        _ when entry.Contains("...", StringComparison.Ordinal) || entry.AsSpan().ContainsAny("…⋮⋯⋱") =>
            "the table was shortened when it was printed; save it in full",
        _ when Missing().IsMatch(entry) => "it marks a missing or broken value",
        _ when Date().IsMatch(entry) => "it looks like a date, or like two numbers run together",
        _ when Garbled().IsMatch(entry) => "its first character was lost in a code page; save the file as UTF-8",
        _ when Bracketed().IsMatch(entry) => "a spreadsheet writes negative numbers so; use a minus sign, or drop the brackets",
        _ when MayBeSeveral(entry) =>
            "it may be one number or several; use one kind of separator, and no space after a sign or between thousands",
        _ when FlattenedPower().IsMatch(entry) => "a power of ten seems to have lost its superscript; write it as in 5e-3",
        _ when Grouped().IsMatch(entry) => "use one kind of separator, and no mark between thousands",
        [.., '-'] => "put the minus sign in front",
        [.., '%'] => "write a percentage as a plain number",
        _ => null,
    };

    /// <summary>The entry in the language's spelling.</summary>
    public static string Translate(string entry)
    {
        entry = RealPart().Replace(Module().Replace(entry, ""), "$1");
        entry = PrecisionMark().Replace(entry, "").Replace("//", "/", StringComparison.Ordinal);
        entry = OtherExponent().Replace(entry, "e");
        entry = BarePoint().Replace(Fraction().Replace(entry, "($1/$2)"), "");
        entry = VulgarFraction().Replace(entry, sign => $"({VulgarSpelled.AsSpan(3 * Vulgar.IndexOf(sign.Value, StringComparison.Ordinal), 3)})");
        entry = entry.Replace(@"\[Pi]", "Pi", StringComparison.Ordinal);
        return IsWolfram(entry)
            ? Capitalised().Replace(entry, name => name.Value.ToLowerInvariant()).Replace('[', '(').Replace(']', ')')
            : entry;
    }

    /// <summary>Whether a text has one of Mathematica's functions or constants. A space there multiplies.</summary>
    public static bool IsWolfram(string text) => Capitalised().IsMatch(text);

    [GeneratedRegex(
        """
          ^[-+(.\s]*[0-9√π\#] | ^[-+=$'±(]*[½⅓⅔¼¾⅕-⅞] | ^[-+=$'±]+[0-9]      # starts as a number does
        | ^[-+(]+[a-z]\S*$ | ^[^\s*/^+]*[*/^+]\S*$                           # has a sign or an operator
        | (sqrt|exp|sin|cos|tan|cot|sec|csc|abs|max|min|root|fraction|rational|float64|int64)[(\[]
        | ^(nan|inf|na|null|none|missing|true|false|err:[0-9]+|\w+\.pi)$
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex EntryLike();

    [GeneratedRegex("^([-+]?(nan|inf|infinity)|n/?a|null|none|missing|err:[0-9]+|#.*)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Missing();

    [GeneratedRegex(
        """
        ^( [0-9]+/[0-9]+/[0-9]+ | [0-9]+-[0-9]+(-[0-9]+)? | [0-9]+(-|\.\ ?)[A-Z][a-z]{2}
         | (Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[-\ ][0-9]{1,2} )$
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Date();

    // What a minus sign or a root becomes when it is saved in a code page that lacks it, or read in another.
    [GeneratedRegex(@"^([?\uFFFDÐû]{1,3}|â[ˆ€].)[0-9./]+$")]
    private static partial Regex Garbled();

    [GeneratedRegex(@"^\([0-9.,]+\)$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^[-+]?[0-9.,/]+(\s+([-+]\s*)?[0-9.,/]+)+$|^[^()]*[0-9]\s+[-+]?[0-9]|\s[-+][^\s()]*$", RegexOptions.NonBacktracking)]
    private static partial Regex SeveralNumbers();

    [GeneratedRegex(@"[×·] ?10(-[0-9]|[1-9][0-9]?$)")]
    private static partial Regex FlattenedPower();

    [GeneratedRegex(@"^[-+]?[0-9]+([.,'’_][0-9]+)+$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"\b(np|numpy|math|sp|sympy)\.((float|int)(32|64))?")]
    private static partial Regex Module();

    // NumPy's savetxt writes a complex array so, even if it is real.
    [GeneratedRegex(@"^\(?([-+]?[0-9.]+(e[-+][0-9]+)?)[-+]0(\.0*)?(e\+00)?j\)?$")]
    private static partial Regex RealPart();

    [GeneratedRegex("(?<=[0-9.])`[0-9.]*")]
    private static partial Regex PrecisionMark();

    // Mathematica's 5*^-1, and Julia's 0.5f0.
    [GeneratedRegex(@"\*\^|(?<=^[-+]?[0-9]{1,40}\.[0-9]{1,40})f(?=-?[0-9]+$)")]
    private static partial Regex OtherExponent();

    [GeneratedRegex(@"\b(?:Fraction|Rational)\((-?[0-9]+), ?([0-9]+)\)")]
    private static partial Regex Fraction();

    // After a digit it would be a mixed number.
    [GeneratedRegex($"(?<![0-9] ?)[{Vulgar}]")]
    private static partial Regex VulgarFraction();

    [GeneratedRegex(@"(?<=[0-9])\.(?![0-9.])")]
    private static partial Regex BarePoint();

    [GeneratedRegex(@"\b((Sqrt|Exp|Sin|Cos|Tan|Cot|Sec|Csc|Abs|Max|Min)(?=\[)|Pi\b)")]
    private static partial Regex Capitalised();
}
