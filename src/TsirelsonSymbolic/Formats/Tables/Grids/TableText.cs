using System.Globalization;
using System.Text.RegularExpressions;
using TsirelsonSymbolic.Language;

namespace TsirelsonSymbolic.Formats;

/// <summary>The text of a matrix with comments blanked and one spelling for minus, space and rule. Every character keeps its place.</summary>
internal sealed partial class TableText
{
    private const int MostTitlesShown = 3;

    public TableText(SourceText source)
    {
        Source = source;
        string uncommented = Comment().Replace(source.Text, found => found.Groups["broken"].Success ? found.Value : Blank(found));
        OtherLayouts.Refuse(source, uncommented);
        Clean = string.Concat(uncommented.Select(Plain));
    }

    public SourceText Source { get; }

    public string Clean { get; }

    /// <summary>What was skipped or assumed so far.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The lines that are not blank.</summary>
    public IEnumerable<Cell> Lines => Line().Matches(Clean).Select(Cell.Of).Where(line => !string.IsNullOrWhiteSpace(line.Text));

    /// <summary>Spaces to stand in the place of a match.</summary>
    public static string Blank(Match found) => new(' ', found.Length);

    /// <summary>The value in a comment such as <c># notation: cg</c>, also once a spreadsheet has quoted and padded it.</summary>
    public Cell? Header(string key)
    {
        Group? value = HeaderLine().Matches(Source.Text)
            .FirstOrDefault(line => line.Groups["key"].Value.Equals(key, StringComparison.OrdinalIgnoreCase))?.Groups["value"];
        return value is null ? null : new Cell(value.Value.TrimEnd(',', ';', '"', ' ', '\t'), value.Index).Trim();
    }

    public TsirelsonException Error(string message, int offset) => Source.Error(message, offset);

    /// <summary>Notes that these lines were not read.</summary>
    public void Skip(IReadOnlyList<Cell> titles)
    {
        foreach (Cell title in titles.Take(MostTitlesShown).Select(title => title.Trim()))
        {
            Notes.Add($"skipped line {Source.PositionOf(title.Offset).Line} as a title or header: {title.Quoted}");
        }

        if (titles.Count > MostTitlesShown)
        {
            Notes.Add($"skipped {titles.Count - MostTitlesShown} more such lines");
        }
    }

    private static char Plain(char c) => c switch
    {
        '−' or '–' or '‐' or '‑' or '‒' or '﹣' or '─' or '━' or '═' or '—' => '-',
        '│' or '┃' or '║' or '‖' => '|',
        >= '┌' and <= '╬' => '+',
        '“' or '”' => '"',
        >= '！' and <= '～' => (char)(c - '！' + '!'),

        // The pieces of tall brackets, as SymPy prints them and as they are copied from a PDF.
        (>= '⎛' and <= '⎭') or (>= '\uF8EB' and <= '\uF8FE') => ' ',
        not ('\n' or '\t') when char.IsWhiteSpace(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format => ' ',
        _ => c,
    };

    [GeneratedRegex(
        """
        # No comments: a spreadsheet's broken values in any language, its too narrow column, and the heading of its row numbers.
          (?<broken> \#N/A | \#NV\b | \#\p{Lu}/\p{Lu}\b | \#[¡¿]?[\p{Lu}/0]{3,12}[!?]
                   | (?<=[,;\t])\#{3,40}(?=[,;\t]|$) | \#{3,40}(?=[,;\t]+[-0-9]) | ^\#(?=[,;]"?\p{L}) )
        | (?<!\\)\#.*                                           # but LaTeX's escaped one is text
        | ^"\#\ .*                                              # a spreadsheet quotes a comment that has a comma
        | ^(?>[^\S\n]*)(%|//).*
        | (?<=[;\]]\ {0,40})%.*                                 # but 50 % is no number with a comment
        | ^(?>\ *)\(\*.*\*\)                                    # Mathematica
        | ^(?>\ *)\d+×\d+\ (.*:|\w+\ matrix)$                   # the headings of Julia and MATLAB
        | ^(>>>?|julia>)(?>\ *)$ | ^```\w*$                     # an empty prompt, a code fence
        | ^\[(?>\ {3,})\]$                                      # between the rows that SymPy prints
        | ^Out\[\d+\]//\w+Form=
        """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Comment();

    [GeneratedRegex("""^(?>[ \t"]*)(?>[#%]+|//)(?>[ \t]*)(?<key>(?>\w+)) ?[:=](?<value>.*)""", RegexOptions.Multiline)]
    private static partial Regex HeaderLine();

    [GeneratedRegex(".+")]
    private static partial Regex Line();
}
