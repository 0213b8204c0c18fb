using System.Text;
using Antlr4.Runtime;
using TsirelsonSymbolic.Language.Syntax;
using static TsirelsonSymbolic.Language.Generated.BellParser;

namespace TsirelsonSymbolic.Language.Parsing;

/// <summary>Refuses what belongs to no statement: Python, LaTeX, stray characters, and letters whose code page is unknown.</summary>
internal static class ForeignTokens
{
    public static void Refuse(List<IToken> tokens, SourceMap map)
    {
        if (AboutPython(tokens) is { } python)
        {
            throw map.Error(python, tokens[0]);
        }

        if (tokens.Find(token => token.Type == LATEX) is { } command)
        {
            throw map.Error($"'{command.Text}' is LaTeX, which is not read here; {InsteadOfLatex(command.Text[1..])}", command);
        }

        foreach (IToken token in tokens)
        {
            if (map.EncodingIsGuessed && token.Type is NAME or STRAY && !Ascii.IsValid(token.Text))
            {
                throw map.Error(
                    $"the file is not in Unicode, so the letters of '{token.Text}' depend on its code page; save it as UTF-8", token);
            }

            if (token.Type == STRAY)
            {
                throw map.Error(AboutStray(token.Text[0]), token);
            }
        }
    }

    private static string? AboutPython(List<IToken> tokens) => tokens switch
    {
        [{ Type: FOR }, ..] => "'for' ends the line of its statement, as in measure m[x] for x in 1..3",
        [{ Text: "def" }, { Type: NAME }, { Type: CALL }, ..] => "a function is written let f(x) = ...",
        [{ Text: "import" }, { Type: NAME }, ..] or [{ Text: "from" }, _, { Text: "import" }, ..] =>
            "this is not Python, and nothing is imported: sqrt, kron and the other functions are built in",
        _ => null,
    };

    private static string InsteadOfLatex(string command) => command switch
    {
        "frac" or "dfrac" or "tfrac" => "write (a)/(b)",
        "sqrt" or "sin" or "cos" or "tan" or "cot" or "sec" or "csc" or "exp" or "max" or "min" => $"write {command}(x)",
        "sum" or "prod" => $"write {command}(e for k in 1..n)",
        "cdot" or "times" => "write *",
        "otimes" => "write kron(a, b) or ⊗",
        "dagger" or "dag" => "write dag(x) or †",
        "left" or "right" => "write the bracket alone",
        "begin" or "end" => "write a matrix as [[a, b], [c, d]]",
        "ket" or "rangle" => "write a ket as [a, b]",
        "sigma" => "write sigma, or sx, sy, sz for the Pauli matrices",
        _ when Names.IsGreek(command) => $"write {command}, without the backslash",
        _ => "write plain formulas such as sqrt(2)/2 and exp(i*theta)",
    };

    private static string AboutStray(char c) => c switch
    {
        '{' or '}' => "braces are LaTeX, which is not read here; group with ( ), as in x^(k+1), and index with [ ], as in A[1]",
        '$' => "'$' is LaTeX, which is not read here; leave it out",
        '\\' => "unexpected '\\'; a line runs on while a bracket is open",
        ';' => "unexpected ';'; write one statement a line, and a matrix as [[a, b], [c, d]]",
        '%' => "unexpected '%'; a comment starts with '#'",
        '@' => "unexpected '@'; the matrix product is '*'",
        '⟨' => $"unexpected '⟨'; {SyntaxErrors.NoAngleBrackets}",
        '|' or '⟩' => $"unexpected '{c}'; write abs(x) for a modulus, [a, b] for a ket and proj(ket) for its projector",
        '\'' or '′' or '’' => $"unexpected {c}; write dag(x) or † for the adjoint",
        ':' => "unexpected ':'; a range is written LO..HI",
        '.' => "unexpected '.'; functions take no prefix, as in sqrt(2) and transpose(m)",
        '°' => "unexpected '°'; angles are in radians, as in pi/4",
        '∑' or '∏' => $"unexpected '{c}'; write {(c == '∑' ? "sum" : "prod")}(e for k in 1..n)",
        '!' => "unexpected '!'; for a factorial, write prod(k for k in 1..n)",
        '¼' or '½' or '¾' or (>= '⅐' and <= '⅞') => $"unexpected '{c}'; write a fraction with '/', as in 1/2",
        (>= '\uFF01' and <= '\uFF5E') => $"'{c}' is a full-width character; type '{(char)(c - 0xFEE0)}'",
        '±' => "unexpected '±'; write each sign on its own, or (-1)^k",
        '?' or '\uFFFD' => $"unexpected '{c}'; if a symbol stood here, it was lost in saving: save the file as UTF-8",
        _ when char.IsSurrogate(c) => "unexpected character, such as a bold or script letter; retype it as plain text",
        _ when char.IsControl(c) => $"unexpected character U+{(int)c:X4}; retype it as plain text",
        _ => $"unexpected character '{c}' (U+{(int)c:X4})",
    };
}
