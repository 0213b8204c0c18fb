using System.Globalization;
using System.Text.RegularExpressions;
using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Formats;

/// <summary>Tells the words of titles and labels from entries. In doubt a cell is an entry: those are refused, and words are skipped.</summary>
/// <param name="settings">The names that have values, and so are entries.</param>
internal sealed partial class Labels(IEnumerable<string> settings)
{
    private readonly HashSet<string> names = [.. settings.Select(Names.Canonical)];

    /// <summary>Whether the cells are 0, 1, … or 1, 2, …, and at least this many.</summary>
    public static bool CountUpwards(IEnumerable<Cell> cells, int fewest)
    {
        string[] numbers = [.. cells.Select(cell => cell.Text)];
        int first = numbers is ["1", ..] ? 1 : 0;
        return numbers.Length >= fewest && numbers.Index().All(n => n.Item == (first + n.Index).ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>Whether two or more labels differ only in their digits, as B1 and B2 do.</summary>
    public static bool AreSeries(IEnumerable<Cell> labels)
    {
        string[] stems = [.. labels.Select(label => string.Concat(label.Text.Where(c => !char.IsNumber(c))))];
        return stems.Length > 1 && stems.All(stem => stem == stems[0]);
    }

    /// <summary>Whether the labels are a series with one number each, all distinct, that do not ascend.</summary>
    public static bool AreShuffled(Cell[] labels)
    {
        string[] numbers = [.. labels.Select(label => OneNumber().Match(label.Text).Groups[1].Value)];
        return AreSeries(labels) && !numbers.Contains("") && numbers.Distinct().Count() == numbers.Length
            && !numbers.SequenceEqual(numbers.OrderBy(number => int.Parse(number, CultureInfo.InvariantCulture)));
    }

    /// <summary>Whether the labels are a series, and the corner before them is no part of it.</summary>
    public static bool StandsApart(Cell corner, Cell[] labels) => AreSeries(labels) && !AreSeries([corner, labels[0]]);

    /// <summary>
    /// Whether the corner before these labels heads a numbering: it is blank, <c>x\y</c>, <c>index</c> or the like.
    /// An x may also be the first of the labels x, y, z.
    /// </summary>
    public static bool HeadsNumbering(Cell corner, Cell[] labels) =>
        corner.IsBlank || TwoAxes().IsMatch(corner.Text) || Index().IsMatch(corner.Text)
        || (corner.Text is "x" or "y" or "Alice" or "Bob" && StandsApart(corner, labels));

    public static bool IsTotal(Cell label) => Total().IsMatch(label.Text);

    public static bool IsBound(Cell label) => label.Text.TrimEnd(':').EndsWith("bound", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a line starts as "Table 2" does, which would otherwise pass for a label and an entry.</summary>
    public static bool IsCaption(Cell line) => Caption().IsMatch(line.Text);

    /// <summary>Whether a cell is a label or a word of a title, rather than an entry or an attempt at one.</summary>
    public bool IsWord(Cell cell)
    {
        bool LooksLikeWord() => cell.Text == "#" || TwoAxes().IsMatch(cell.Text) || !EntrySpelling.IsAttempt(cell.Text);
        bool HasParameter() => cell.Text.Split('-', '/').Select(Names.Canonical).Any(name => Names.IsGreek(name) || names.Contains(name));
        return !cell.IsBlank && !char.IsAsciiDigit(cell.Text[0]) && LooksLikeWord()
            && (cell.Text.Contains(' ', StringComparison.Ordinal) || !HasParameter());
    }

    /// <summary>Whether at least half of the cells are entries.</summary>
    public bool AreMostlyEntries(Cell[] cells) => cells.Length > 0 && 2 * cells.Count(IsWord) <= cells.Length;

    [GeneratedRegex("^[^0-9]*([0-9]{1,9})[^0-9]*$")]
    private static partial Regex OneNumber();

    [GeneratedRegex(@"^(\p{L}+ ?\\ ?\p{L}+|[xyABab] ?/ ?[xyABab]|Alice ?/ ?Bob)$")]
    private static partial Regex TwoAxes();

    [GeneratedRegex(@"^(#|[Ii]ndex|[Ii][Dd]|[Rr]ow|N[or]\.?|[Ii]nput|[Ss]etting|Unnamed: 0)$")]
    private static partial Regex Index();

    [GeneratedRegex(
        "^((grand |sub)?totals?|totale|sums?|summe|somme|somma|suma|gesamt|итого|合计|合計):?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Total();

    [GeneratedRegex("""^(?>[\s"]*)(Table|TABLE|Tab\.|Tabelle|Tabella|Tabla|Tableau|Matrix|Inequality|Eq\.|Equation|Example|Run) +\(?[0-9]""")]
    private static partial Regex Caption();
}
