using System.Text;
using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Formats;

/// <summary>Plain text for LaTeX: nothing in it is ever a command, and pdflatex needs no package for it.</summary>
internal static class LatexText
{
    // The letters beyond ASCII that the default font encoding has.
    private const string Accented =
        "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ" + "ĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž–—‘’“”";

    private const int LongestWord = 16;

    public static string Escape(string text)
    {
        var latex = new StringBuilder();
        int word = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            word = Rune.IsWhiteSpace(rune) ? 0 : word + 1;
            latex.Append(word > 0 && word % LongestWord == 0 ? @"\allowbreak{}" : "");
            latex.Append(rune.Value == '-' && latex is [.., '-'] ? "{}-" : Escape(rune));
        }

        return latex.ToString();
    }

    /// <summary>The math symbol for a spelled Greek letter; null for any other name.</summary>
    public static string? Greek(string name) => name switch
    {
        "Gamma" or "Delta" or "Theta" or "Lambda" or "Xi" or "Pi" or "Sigma" or "Upsilon" or "Phi" or "Psi" or "Omega" => $@"\{name}",
        not "omicron" when name.All(char.IsAsciiLetterLower) && Names.IsGreek(name) => $@"\{name}",
        _ => null,
    };

    private static string Escape(Rune rune) => rune.Value switch
    {
        '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{rune}",
        '\\' => @"\textbackslash{}",
        '^' or '~' => $@"\{rune}{{}}",
        '<' or '>' or '|' => $"${rune}$",
        '"' => "''",
        '`' => "{`}",
        '†' => @"$\dagger$",
        '′' => "$'$",
        '×' => @"$\times$",
        _ when Rune.IsWhiteSpace(rune) || Rune.IsControl(rune) => " ",
        _ when rune.IsAscii || Accented.Contains(rune.ToString(), StringComparison.Ordinal) => rune.ToString(),
        _ => Names.Canonical(rune.ToString()) switch
        {
            [>= '0' and <= '9'] digit => $"$_{digit}$",
            var name when Greek(name) is { } letter => $"${letter}$",
            var name when Ascii.IsValid(name) => name,
            _ => $"U+{rune.Value:X4}",
        },
    };
}
