using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>The pieces of a LaTeX formula. Widths are those of Computer Modern in em, rounded up.</summary>
internal static class LatexSymbols
{
    private const int LongestRun = 24;

    public static Box Plus { get; } = new(" + ", 1.23);

    public static Box Minus { get; } = new(" - ", 1.23);

    public static Box Comma { get; } = new(", ", 0.45);

    public static Box ThinSpace { get; } = new(@"\,", 0.17);

    public static Box Times { get; } = new(@"\times ", 1.23);

    public static Box Relation(string relation) => new(relation switch
    {
        "!=" => @" \neq ",
        "<=" => @" \leq ",
        ">=" => @" \geq ",
        "~" => @" \approx ",
        _ => $" {relation} ",
    }, 1.34);

    public static Box Digits(string digits) =>
        new(digits, 0.5 * digits.Length, digits.Length <= LongestRun ? null : () => [.. digits.Chunk(LongestRun).Select(run => Digits(new(run)))]);

    /// <summary>1.5e-07 as 1.5 × 10⁻⁷.</summary>
    public static Box Decimal(string text) => text.Split('e') is [var mantissa, var exponent]
        ? Decimal(mantissa) + Times + Digits("10") + Script('^', Decimal((exponent[0] == '-' ? "-" : "") + exponent.TrimStart('-', '+', '0')))
        : new(text, (0.5 * text.Length) + (text[0] == '-' ? 0.3 : 0));

    /// <summary>theta2 as θ₂, and I_max with an upright subscript.</summary>
    public static Box Name(string name)
    {
        string stem = name.TrimEnd("0123456789".ToCharArray());
        return name is ['±', .. var size] ? new Box(@"\pm ", 0.78) + Digits(size)
            : name.Split('_') is [{ Length: > 0 } head, { Length: > 0 } tail] ? Word(head) + Script('_', Word(tail, "mathrm"))
            : stem.Length is > 0 && stem.Length < name.Length ? Word(stem) + Script('_', Digits(name[stem.Length..]))
            : Word(name);
    }

    /// <summary>A name with no subscript of its own.</summary>
    public static Box Word(string name, string font = "mathit") => name switch
    {
        "..." => new(@"\dots ", 1.35),
        [.. var stem, '′'] => Word(stem) + new Box("'", 0.3),
        _ when LatexText.Greek(name) is { } letter => new(letter + " ", char.IsUpper(name[0]) ? 0.85 : 0.66),
        [var letter] when font == "mathit" && char.IsAsciiLetter(letter) => new(name, WidthOf(letter)),
        _ when name.Length > LongestRun / 2 => Box.Row(name.Chunk(LongestRun / 2).Select(run => Word(new(run), font))),
        _ when name.All(char.IsAsciiLetterOrDigit) => new($@"\{font}{{{name}}}", name.Sum(WidthOf)),
        _ => Text(name),
    };

    public static Box Text(string text) =>
        new($@"\text{{{LatexText.Escape(text)}}}", text.Sum(c => c == ' ' ? 0.34 : char.IsAscii(c) ? WidthOf(c) : 4));

    /// <summary>A subscript or superscript. It cannot be broken.</summary>
    public static Box Script(char place, Box script) =>
        new(script.Text.Length == 1 ? $"{place}{script.Text}" : $"{place}{{{script.Text.Trim().Replace(", ", ",", StringComparison.Ordinal)}}}",
            (0.82 * script.Width) + 0.05);

    public static Box Function(string name) => name is "root" or "sin" or "cos" or "tan" or "cot" or "sec" or "csc" or "exp" or "max" or "min"
        ? new(name is "root" ? @"\operatorname{root}" : $@"\{name}", (0.5 * name.Length) + (name is "max" ? 0.55 : 0.2))
        : Name(name);

    /// <summary>Delimiters that grow with what they hold. On being broken they take a fixed size, since \left and \right cannot span lines.</summary>
    public static Box Fence(string open, Box inside, string close, bool enlarged = false)
    {
        bool tall = IsTall(inside);
        Box Sized(string size, double width) =>
            new Box($@"\{size}l{open}", width) { Nesting = 1 } + inside + new Box($@"\{size}r{close}", width) { Nesting = -1 };
        Box whole = tall ? new($@"\left{open}{inside.Text}\right{close}", inside.Width + 1.95)
            : enlarged ? Sized("big", 0.6)
            : new(open + inside.Text + close, inside.Width + (open.Length == 1 ? 0.78 : 1));
        return whole with { Parts = inside.Parts is null ? null : () => [tall ? Sized("bigg", 0.76) : Sized("big", 0.6)] };
    }

    public static Box Brackets(Box inside) => Fence("(", inside, ")");

    public static bool IsTall(Box box) =>
        box.Text.Contains(@"\frac", StringComparison.Ordinal) || box.Text.Contains(@"\sum", StringComparison.Ordinal);

    /// <summary>With a break allowed after each comma.</summary>
    public static Box Listed(IReadOnlyList<Box> items) => Box.Row(items.Select((item, k) => k < items.Count - 1 ? item + Comma : item));

    /// <summary>c0 + c1·x + …, highest power first, in a variable that the coefficients do not use.</summary>
    public static Formula Polynomial(Formula.List coefficients)
    {
        Formula x = ((string[])["x", "z", "xi", "zeta"]).Select(name => new Formula.Name(name))
            .FirstOrDefault(name => !coefficients.Has(name.Equals)) ?? new("X");
        return Formulas.Sum(coefficients.Items.Select((c, k) => Formulas.Product(c, Formulas.Power(x, k))).Reverse());
    }

    private static double WidthOf(char letter) => letter switch
    {
        'M' or 'W' => 1.09,
        'm' or 'w' => 0.88,
        'i' or 'j' or 'l' or 't' => 0.47,
        _ => char.IsUpper(letter) ? 0.92 : 0.6,
    };
}
