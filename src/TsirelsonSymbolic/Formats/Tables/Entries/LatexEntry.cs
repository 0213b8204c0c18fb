using System.Text;
using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Formats;

/// <summary>
/// Spells a cell of a LaTeX table in the language: fractions, square roots and powers, without fonts and spacing.
/// Any other command stays as it is, for a label or to be refused as an entry.
/// </summary>
internal sealed class LatexEntry
{
    private readonly string code;
    private int next;
    private int depth;

    private LatexEntry(string code) => this.code = code;

    public static string Translate(string code)
    {
        var entry = new LatexEntry(code);
        string spelled = entry.Sequence().Trim();
        return entry.next < code.Length ? throw TsirelsonException.BadInput("this cell closes a brace that it did not open") : spelled;
    }

    private static string Operand(string text) => text.All(char.IsAsciiDigit) || text.All(char.IsAsciiLetter) ? text : $"({text})";

    // Up to the end of the cell or of the group.
    private string Sequence()
    {
        var spelled = new StringBuilder();
        while (next < code.Length && code[next] != '}')
        {
            bool isCommand = code[next] == '\\';
            char last = spelled.Length > 0 ? spelled[^1] : ' ';
            string item = Item();
            if (isCommand && char.IsAsciiDigit(last) && item is ['(', .. var fraction, ')'] && fraction.All(c => c == '/' || char.IsAsciiDigit(c)))
            {
                throw TsirelsonException.BadInput("a number before a fraction may be added to it or multiply it; write one fraction");
            }

            spelled.Append(isCommand && char.IsLetter(last) && item is [var first, ..] && char.IsLetter(first) ? " " + item : item);
        }

        return spelled.ToString();
    }

    // One character, group or command with its arguments.
    private string Item()
    {
        if (++depth > Limits.Nesting)
        {
            throw Limits.Exceeded("the nesting of an expression", Limits.Nesting);
        }

        string item = code[next++] switch
        {
            '{' => Group(),
            '\\' => Command(),
            '^' => "^" + Operand(Argument()),
            '$' or '~' => "",
            '\n' => " ",
            var other => other.ToString(),
        };
        depth--;
        return item;
    }

    private string Group()
    {
        string inside = Sequence();
        return next++ < code.Length ? inside : throw TsirelsonException.BadInput("a brace in this cell is never closed");
    }

    private string Argument()
    {
        while (next < code.Length && char.IsWhiteSpace(code[next]))
        {
            next++;
        }

        return next < code.Length && code[next] != '}'
            ? Item().Trim()
            : throw TsirelsonException.BadInput("a command in this cell lacks its argument");
    }

    private string Command()
    {
        int start = next;
        while (next < code.Length && char.IsAsciiLetter(code[next]))
        {
            next++;
        }

        next = Math.Min(Math.Max(next, start + 1), code.Length);
        string name = code[start..next];
        return name switch
        {
            "frac" or "dfrac" or "tfrac" or "nicefrac" or "sfrac" => $"({Operand(Argument())}/{Operand(Argument())})",
            "sqrt" when !code.AsSpan(next).TrimStart().StartsWith('[') => $"sqrt({Argument()})",
            "cdot" or "times" => "*",
            "dots" or "cdots" or "ldots" or "vdots" or "ddots" => "...",
            "mathbf" or "textbf" or "mathrm" or "textrm" or "text" or "mbox" or "boldsymbol" or "bm" or "num" => Argument(),
            "phantom" or "hphantom" or "vphantom" or "hspace" => Skipped(1),
            "multicolumn" => Skipped(2) + Argument(),
            "left" or "right" or "displaystyle" or "textstyle" or "bf" or "rm" or "quad" or "," or ";" or ":" or "!" or " " or "(" or ")" => "",
            "sin" or "cos" or "tan" or "cot" or "sec" or "csc" or "exp" => name,
            _ => Names.IsGreek(name) ? name : "\\" + name,
        };
    }

    private string Skipped(int arguments)
    {
        for (int k = 0; k < arguments; k++)
        {
            Argument();
        }

        return "";
    }
}
