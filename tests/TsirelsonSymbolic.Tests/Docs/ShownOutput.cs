using System.Text.RegularExpressions;

namespace TsirelsonSymbolic.Tests.Docs;

/// <summary>Compares what a page shows with what was printed. Blank lines, trailing spaces and rounding errors do not count.</summary>
internal static partial class ShownOutput
{
    /// <summary>A line <c>...</c> stands for any lines, and <c>...</c> within a line for any part of it.</summary>
    public static bool Matches(string shown, string printed)
    {
        string pattern = string.Concat(Lines(shown).Select(line =>
            line.Trim() == "..." ? @"(?:.*\n)*" : string.Join(".*", line.Split("...").Select(Regex.Escape)) + @"\n"));
        return Regex.IsMatch(string.Concat(Lines(printed).Select(line => line + "\n")), $@"\A{pattern}\z");
    }

    private static IEnumerable<string> Lines(string text) =>
        text.Split('\n').Select(line => RoundingError().Replace(line.TrimEnd(), "0")).Where(line => line.Length > 0);

    [GeneratedRegex(@"\b\d(\.\d+)?[eE]-0?1[0-9]\b")]
    private static partial Regex RoundingError();
}
