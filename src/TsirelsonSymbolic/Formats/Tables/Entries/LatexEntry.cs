using System.Text;
using System.Text.RegularExpressions;
using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Formats;

/// <summary>
/// Spells a cell of a LaTeX table in the language: fractions, square roots and powers, without fonts and spacing.
/// Any other command stays as it is, for a label or to be refused as an entry.
/// </summary>
internal sealed partial class LatexEntry
{
    private const string Gap = @"(?>([\s$~]|\\([,;:! ]|displaystyle|textstyle))*)";

    private readonly string code;
    private int next;
    private int depth;

    private LatexEntry(string code) => this.code = code;

    public static string Translate(string code)
    {
        var entry = new LatexEntry(code);
        string spelled = entry.Sequence().Trim();
        string? trouble = spelled switch
        {
            _ when entry.next < code.Length => "this cell closes a brace that it did not open",
            _ when Dash().IsMatch(spelled) => "-- is one dash in text, but two minus signs in a formula; write one minus sign or none",
            _ when PowerOfPower().IsMatch(spelled) => "a power of a power needs round brackets",
            _ => null,
        };
        return trouble is null ? spelled : throw TsirelsonException.BadInput(trouble);
    }

    private static string Operand(string text) => text.All(char.IsAsciiDigit) || text.All(char.IsAsciiLetter) ? text : $"({text})";

    // Up to the end of the cell or of the group.
    private string Sequence()
    {
        var spelled = new StringBuilder();
        char last = ' ';
        bool isAfterGap = false;
        while (next < code.Length && code[next] != '}')
        {
            bool isCommand = code[next] == '\\', isThousands = ThreeDigits().IsMatch(code, next);
            string item = Item();
            if (item.AsSpan().Trim() is not [var first, ..] visible)
            {
                spelled.Append(item);
                isAfterGap = true;
                continue;
            }

            if (char.IsAsciiDigit(last) && PlainFraction().IsMatch(visible))
            {
                throw TsirelsonException.BadInput("a number before a fraction may be added to it or multiply it; write one fraction");
            }

            // Two names stay two, and so do two numbers, unless the gap parts thousands.
            bool areNames = isCommand && char.IsLetter(last) && char.IsLetter(first);
            bool areNumbers = isAfterGap && !isThousands && char.IsAsciiDigit(last) && char.IsAsciiDigit(first);
            spelled.Append(areNames || areNumbers ? " " + item : item);
            (last, isAfterGap) = (visible[^1], false);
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
            '^' => IsBraceNext() ? $"^({Argument()})" : "^" + Operand(Argument()),
            '$' or '~' => "",
            '\n' => " ",
            var other => other.ToString(),
        };
        depth--;
        return item;
    }

    private bool IsBraceNext() => code.AsSpan(next).TrimStart().StartsWith('{');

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
            "left" or "right" => Skipped(code.AsSpan(next).TrimStart().StartsWith('.') ? 1 : 0),
            "displaystyle" or "textstyle" or "bf" or "rm" or "quad" or "," or ";" or ":" or "!" or " " or "(" or ")" => "",
            "sin" or "cos" or "tan" or "cot" or "sec" or "csc" or "exp" => Function(name),
            _ => Names.IsGreek(name) ? name : "\\" + name,
        };
    }

    // A group is the whole argument. A bare fraction is so only if no factor follows, as one does in cos ⅖π.
    private string Function(string name)
    {
        if (GroupOrFractionAhead().Match(code, next) is not { Success: true } gap)
        {
            return name;
        }

        next += gap.Length;
        bool isGroup = IsBraceNext();
        string argument = Argument();
        return isGroup || EndOfArgument().IsMatch(code, next)
            ? $"{name}({argument})"
            : throw TsirelsonException.BadInput($"what follows the fraction may belong to the argument of \\{name}; put the argument in brackets");
    }

    private string Skipped(int arguments)
    {
        for (int k = 0; k < arguments; k++)
        {
            Argument();
        }

        return "";
    }

    // Between words, as in Collins--Gisin, it belongs to a label.
    [GeneratedRegex("-- *[0-9.(]|(?<![A-Za-z-])--+ *[^- ]")]
    private static partial Regex Dash();

    [GeneratedRegex(@"\^(\w+|\([^()]*\)) *\^")]
    private static partial Regex PowerOfPower();

    [GeneratedRegex(@"\G[0-9]{3}(?![0-9])")]
    private static partial Regex ThreeDigits();

    [GeneratedRegex(@"^\([0-9]+/[0-9]+\)")]
    private static partial Regex PlainFraction();

    [GeneratedRegex($@"\G{Gap}(?=\{{|\\[a-z]*frac)")]
    private static partial Regex GroupOrFractionAhead();

    [GeneratedRegex($@"\G{Gap}($|[-+)}}]|\\(right|\))|(\\cdot|\\times)?{Gap}\\(sin|cos|tan|cot|sec|csc|exp))")]
    private static partial Regex EndOfArgument();
}
