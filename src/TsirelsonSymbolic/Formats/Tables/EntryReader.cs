using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>
/// The exact value of an entry: a decimal, a fraction, or an expression as the language, Python, Julia, MATLAB or Mathematica spells it.
/// </summary>
internal sealed partial class EntryReader(EntryScope scope)
{
    private readonly Dictionary<string, Scalar> known = [];

    public static bool HasDecimalComma(string entry) => DecimalComma().IsMatch(entry);

    /// <summary>Whether a cell is a label or a word of a title, rather than an entry or an attempt at one.</summary>
    public static bool IsWord(Cell cell, IEnumerable<string> names) =>
        !cell.IsBlank && !EntryLike().IsMatch(cell.Text) && (cell.Text.Contains(' ', StringComparison.Ordinal)
            || !cell.Text.Split('-').Select(Names.Canonical).Any(name => Names.IsGreek(name) || names.Select(Names.Canonical).Contains(name)));

    /// <summary>The real number that a text stands for. A refusal has no position.</summary>
    public Scalar Read(string entry)
    {
        if (!known.TryGetValue(entry, out Scalar? value))
        {
            Cancellation.Check();
            known[entry] = value = PlainNumber(entry) ?? Expression(entry);
        }

        return value;
    }

    /// <summary>The cells of one table, which must agree on the decimal mark.</summary>
    public Scalar[] Read(Grid grid, TableText text)
    {
        RequireOneDecimalMark(grid, text);
        return [.. grid.Cells.Select(cell => text.At(cell.Offset, () => Read(HasDecimalComma(cell.Text) ? cell.Text.Replace(',', '.') : cell.Text)))];
    }

    private static void RequireOneDecimalMark(Grid grid, TableText text)
    {
        Cell[] commas = [.. grid.Cells.Where(cell => HasDecimalComma(cell.Text))];
        Cell[] points = [.. grid.Cells.Where(cell => DecimalPoint().IsMatch(cell.Text))];
        if (commas.Length > 0 && points.Length > 0)
        {
            throw text.Error($"{commas[0].Quoted} has a comma, but {points[0].Quoted} a point; use one decimal mark, and none between thousands",
                commas[0].Offset);
        }

        // The mark that the file's separator makes likely needs no further evidence.
        Cell[] unlikely = grid.HasSemicolons ? points : commas;
        if (unlikely.Length > 0 && unlikely.All(cell => Thousands().IsMatch(cell.Text)))
        {
            throw text.Error(
                $"the mark in {unlikely[0].Quoted} may part decimals or thousands; add a final 0 for decimals, or remove the mark for thousands",
                unlikely[0].Offset);
        }
    }

    private static Scalar? PlainNumber(string entry)
    {
        if (Number().Match(entry) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        static BigInteger Integer(string digits) => BigInteger.Parse(digits, CultureInfo.InvariantCulture);
        int exponent = (parts["exponent"].Success ? (int)Integer(parts["exponent"].Value) : 0) - parts["decimals"].Length;
        BigInteger above = Integer(parts["whole"].Value + parts["decimals"].Value) * BigInteger.Pow(10, Math.Max(exponent, 0));
        BigInteger below = (parts["below"].Success ? Integer(parts["below"].Value) : 1) * BigInteger.Pow(10, Math.Max(-exponent, 0));
        return below.IsZero ? null : Scalar.Of(new Rational(above, below));
    }

    // Each of these is either no expression, or one that is unlikely to be meant.
    private static string? Trouble(string entry) =>
        entry.Length == 0 ? "write 0 for a term that is absent"
        : entry.Contains("...", StringComparison.Ordinal) || entry.AsSpan().ContainsAny("…⋮⋯⋱")
            ? "the table was shortened when it was printed; save it in full"
        : Missing().IsMatch(entry) ? "it marks a missing or broken value"
        : Date().IsMatch(entry) ? "it looks like a date, or like two numbers run together"
        : Bracketed().IsMatch(entry) ? "a spreadsheet writes negative numbers so; use a minus sign, or drop the brackets"
        : SeveralNumbers().IsMatch(entry)
            ? "it may be one number or several; use one kind of separator, and no space after a sign or between thousands"
        : entry.EndsWith('-') ? "put the minus sign in front"
        : Grouped().IsMatch(entry) ? "use one kind of separator, and no mark between thousands"
        : null;

    private static string Translate(string entry)
    {
        entry = Module().Replace(entry, "").Replace("//", "/", StringComparison.Ordinal).Replace("*^", "e", StringComparison.Ordinal);
        entry = BarePoint().Replace(Fraction().Replace(entry, "($1/$2)"), "");
        return Capitalised().IsMatch(entry)
            ? Capitalised().Replace(entry, name => name.Value.ToLowerInvariant()).Replace('[', '(').Replace(']', ')')
            : entry;
    }

    private Scalar Expression(string entry)
    {
        try
        {
            return Trouble(entry) is { } trouble ? throw TsirelsonException.BadInput(trouble) : scope.Evaluate(Translate(entry));
        }
        catch (TsirelsonException e)
        {
            string what = entry.Length == 0 ? "an empty cell" : "the entry " + new Cell(entry, 0).Quoted;
            throw new TsirelsonException(
                e.Failure == Failure.Refuted ? Failure.BadInput : e.Failure, [new($"cannot read {what}: {e.Diagnostics[0].Message}")]);
        }
    }

    // Longer numbers go through the language, which knows the limits.
    [GeneratedRegex(
        @"^(?=[-+]?\.?[0-9])(?<whole>[-+]?[0-9]{0,999})(\.(?<decimals>[0-9]{0,999}))?([eE](?<exponent>[-+]?[0-9]{1,3}))?(//?(?<below>[0-9]{1,999}))?$")]
    private static partial Regex Number();

    [GeneratedRegex(@"^[-+]?[0-9]+,[0-9]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"^[-+]?[0-9]*\.[0-9]")]
    private static partial Regex DecimalPoint();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^[-+]?[0-9]+([.,'’_][0-9]+)+$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^([0-9]+/[0-9]+/[0-9]+|[0-9]+-[0-9]+(-[0-9]+)?|[0-9]+-[A-Z][a-z]{2})$")]
    private static partial Regex Date();

    [GeneratedRegex(@"^\([0-9.,]+\)$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^[-+]?[0-9.,/]+(\s+([-+]\s*)?[0-9.,/]+)+$|^[^()]*[0-9]\s+[-+]?[0-9]|\s[-+][^\s()]*$", RegexOptions.NonBacktracking)]
    private static partial Regex SeveralNumbers();

    [GeneratedRegex("^([-+]?(nan|inf|infinity)|n/?a|null|none|missing|#.*)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Missing();

    [GeneratedRegex(
        @"^[-+(.\s]*[0-9√π#]|^[-+(]+[a-z]\S*$|^[^\s*/^+]*[*/^+]\S*$|(sqrt|exp|sin|cos|tan|cot|sec|csc|abs|max|min|root|fraction|rational|float64|int64)[(\[]|^(nan|inf|na|null|none|missing|\w+\.pi)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex EntryLike();

    [GeneratedRegex(@"\b(np|numpy|math|sp|sympy)\.((float|int)(32|64))?")]
    private static partial Regex Module();

    [GeneratedRegex(@"\b(?:Fraction|Rational)\((-?[0-9]+), ?([0-9]+)\)")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"(?<=[0-9])\.(?![0-9.])")]
    private static partial Regex BarePoint();

    [GeneratedRegex(@"\b((Sqrt|Exp|Sin|Cos|Tan|Cot|Sec|Csc|Abs|Max|Min)(?=\[)|Pi\b)")]
    private static partial Regex Capitalised();
}
