using System.Globalization;
using System.Text.RegularExpressions;
using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Formats.LatexSymbols;

namespace TsirelsonSymbolic.Formats;

/// <summary>
/// Formulas in math mode, with amsmath and amssymb only. A fraction, root or matrix too wide for a line turns into a form that can be
/// broken.
/// </summary>
internal sealed partial class FormulaLatex
{
    private const double WidestScript = 14;
    private const double WidestNumerator = 16;
    private const int MostMatrixColumns = 10;

    private static readonly FormulaLatex Stacked = new(slashes: false), Flat = new(slashes: true);
    private readonly bool slashes;

    private FormulaLatex(bool slashes) => this.slashes = slashes;

    /// <summary>On one line, without dollar signs.</summary>
    public static string Render(Formula formula) => Tidy(Of(formula).Text);

    /// <summary>For a display; <see cref="Box.Lines"/> breaks it.</summary>
    public static Box Of(Formula formula) => Stacked.Set(formula);

    /// <summary>For running text: fractions take a slash.</summary>
    public static Box Inline(Formula formula) => Flat.Set(formula);

    /// <summary>Drops the spaces that were there only in case a letter followed a command.</summary>
    public static string Tidy(string latex) => NeedlessSpace().Replace(latex, "").Trim();

    [GeneratedRegex(@"(?<= ) +|(?<=\\[A-Za-z]+) +(?=[)}_^,/]|\\[,;r])")]
    private static partial Regex NeedlessSpace();

    private static IEnumerable<Formula> Values(Formula from, Formula to) =>
        (from, to) is (Formula.Number { Value: var low }, Formula.Number { Value: var high }) && high - low < 3
        ? Enumerable.Range(0, (int)(high - low + 1)).Select(k => new Formula.Number(low + k))
        : [from, Marks.Ellipsis, to];

    /// <summary>A factor that follows another. A digit needs a dot before it, also one that comes out of a fraction as it is broken.</summary>
    private static Box Beside(Box factor, bool needsDot = false, bool needsSpace = false)
    {
        if (needsDot || char.IsAsciiDigit(factor.Text[0]))
        {
            return new Box(@" \cdot ", 0.73) + factor;
        }

        Box[] Broken(IReadOnlyList<Box> parts) => [Beside(parts[0], needsSpace: needsSpace), .. parts.Skip(1)];
        Box spaced = (needsSpace ? ThinSpace : new Box(" ", 0)) + factor;
        return spaced with { Lead = Times, Parts = factor.Parts is { } parts ? () => Broken(parts()) : null };
    }

    /// <summary>A product inside a product has no brackets, so its factors must be set as neighbours of the others.</summary>
    private static IEnumerable<Formula> Flattened(Formula x) => x is Formula.Product product ? product.Factors.SelectMany(Flattened) : [x];

    private static Box Unbroken(Box box) => box with { Parts = null };

    private static Box Raised(Box x, Box exponent) => x + Script('^', exponent);

    private static Box Subscripts(IEnumerable<Formula> indices) => Script('_', Listed([.. indices.Select(Flat.Set)]));

    private static Box Labels(IReadOnlyList<Formula> labels) =>
        labels.All(l => l.ToString().Length == 1) ? Unbroken(Box.Row(labels.Select(Flat.Set))) : Listed([.. labels.Select(Flat.Set)]);

    private static Box Symbol(Formula.Indexed x) => x switch
    {
        { Symbol: "sx" or "sy" or "sz", Indices: [] } => Word("sigma") + Script('_', Word(x.Symbol[1..])),
        { Symbol: Marks.IdentitySymbol } => new(@"\mathbb{I}", 0.4),
        { Indices: [] } => Word(x.Symbol),
        _ => Word(x.Symbol) + Subscripts(x.Indices),
    };

    private Box Set(Formula formula) => formula switch
    {
        Formula.Number number => Digits(number.Value.ToString(CultureInfo.InvariantCulture)),
        Formula.Name name => Name(name.Text),
        Formula.Indexed symbol => Symbol(symbol),
        Formula.Sum sum => Box.Row(sum.Terms.Skip(1).Select(LaterTerm).Prepend(Set(sum.Terms[0]))),
        Formula.Negative negative => new Box("-", 0.78) + Factor(negative.Operand),
        Formula.Product product => Product([.. Flattened(product)]),
        Formula.Quotient quotient => Quotient(quotient.Above, quotient.Below),
        Formula.Power power => Power(power.Base, Flat.Set(power.Exponent)),
        Formula.Adjoint adjoint => Power(adjoint.Operand, new(@"\dagger", 0.5)),
        Formula.Series series => Series(series),
        Formula.List list => List(list),
        Formula.Call call => Mark(call) ?? Call(call),
        _ => throw new ArgumentOutOfRangeException(nameof(formula)),
    };

    private Box LaterTerm(Formula term) => (term is Formula.Negative ? Minus : Plus) + Factor(Formulas.Unsigned(term));

    /// <summary>cos(π/7) keeps its slash; an angle that would need brackets of its own is a fraction.</summary>
    private Box Argument(Formula x) => Flat.Set(x) is var flat && flat.Text.Contains('(', StringComparison.Ordinal) ? Set(x) : flat;

    private Box Factor(Formula x)
    {
        Box box = Set(x);
        return x is Formula.Sum or Formula.Negative
            ? Fence("(", box, ")", enlarged: !slashes && box.Text.Contains('(', StringComparison.Ordinal))
            : box;
    }

    private Box Product(IReadOnlyList<Formula> factors) => Box.Row(factors.Select((factor, k) =>
    {
        bool isLast = k == factors.Count - 1;
        Box box = (factor is Formula.Series && !isLast) || (factor is Formula.Quotient && slashes && !isLast)
            ? Brackets(Set(factor))
            : Factor(factor);
        if (k == 0)
        {
            return box;
        }

        // Side by side, 2 and ½ would read as a mixed number.
        bool needsDot = factor is Formula.Quotient && factors[k - 1] is Formula.Number;
        bool needsSpace = factors[k - 1] is Formula.Call { Function: not Marks.KetMark } or Formula.Power { Base: Formula.Call }
            && factor is not (Formula.Sum or Formula.Call { Function: "sin" or "cos" or "tan" or "cot" });
        return Beside(box, needsDot, needsSpace);
    }));

    private Box Quotient(Formula above, Formula below)
    {
        Box Numerator() => above is Formula.Series ? Brackets(Set(above)) : Factor(above);
        if (slashes)
        {
            Box divisor = below is Formula.Product or Formula.Quotient or Formula.Series ? Brackets(Set(below)) : Factor(below);
            return Box.Row([Numerator(), new Box("/", 0.5) + divisor]);
        }

        // A fraction inside a fraction would be set small.
        Box top = Flat.Set(above), bottom = Flat.Set(below);
        bool isOperator = above is Formula.List or Formula.Series || above.HasOperator();
        Box Apart() => Box.Row([Quotient(Formulas.One, below), Beside(Factor(above))]);
        Box Reciprocal() => Raised(Brackets(Set(below)), new("-1", 1.3));
        Box Broken() => above switch
        {
            Formula.Number { Value.IsOne: true } => Reciprocal(),
            _ when top.Width <= bottom.Width => Box.Row([Numerator(), Beside(Reciprocal())]),
            Formula.Product { Factors: [_, .., var last] } product =>
                Box.Row([Quotient(Formulas.Juxtaposed([.. product.Factors.SkipLast(1)]), below), Beside(Factor(last))]),
            _ => Apart(),
        };
        bool wide = top.Width > WidestNumerator && (isOperator || below is Formula.Number);
        return wide || (isOperator && (above is not Formula.Sum || IsTall(Set(above))))
            ? Apart()
            : new($@"\frac{{{top.Text}}}{{{bottom.Text}}}", Math.Max(top.Width, bottom.Width) + 0.25, () => [Broken()]);
    }

    private Box Power(Formula x, Box exponent)
    {
        if (exponent.Width > WidestScript)
        {
            return Brackets(Set(x)) + new Box(@"\mathbin{\uparrow}", 1) + Brackets(exponent);
        }

        switch (x)
        {
            case Formula.Call { Function: "sin" or "cos" or "tan" or "cot" or "sec" or "csc", Arguments: [var angle] } call
                when exponent.Text.All(char.IsAsciiDigit):
                return Raised(Function(call.Function), exponent) + Brackets(Argument(angle));
            case Formula.Indexed { Indices.Count: > 0 } symbol when !symbol.Symbol.EndsWith('′'):
                // The two scripts stand one above the other.
                Box both = Raised(Set(x), exponent);
                return both with { Width = both.Width - Math.Min(Subscripts(symbol.Indices).Width, Script('^', exponent).Width) };
            case Formula.Number or Formula.Name or Formula.Indexed { Indices: [] } or Formula.Call { Function: "abs" }:
                return Raised(Set(x), exponent);
            default:
                return Raised(Brackets(Set(x)), exponent);
        }
    }

    /// <summary>Nested sums over one range share a sign.</summary>
    private Box Series(Formula.Series series)
    {
        List<Formula> indices = [new Formula.Name(series.Index)];
        Formula body = series.Body;
        while (body is Formula.Series inner && inner.From == series.From && inner.To == series.To)
        {
            indices.Add(new Formula.Name(inner.Index));
            body = inner.Body;
        }

        Box lower = Script('_', Listed([.. indices.Select(Set)]) + new Box("=", 0.78) + Flat.Set(series.From)),
            upper = Script('^', Flat.Set(series.To));
        double limits = Math.Max(lower.Width, upper.Width);
        return new Box($@"\sum{lower.Text}{upper.Text} ", (slashes ? limits + 1.1 : Math.Max(limits, 1.45)) + 0.35) + Factor(body);
    }

    private Box List(Formula.List list)
    {
        Box items = Brackets(Listed([.. list.Items.Select(Set)]));
        if (slashes || !list.IsMatrix() || list.Items is not [Formula.List { Items.Count: <= MostMatrixColumns }, ..])
        {
            return items;
        }

        Box[][] cells = [.. list.Items.Select(row => row.Children().Select(Flat.Set).ToArray())];
        string rows = string.Join(@" \\ ", cells.Select(row => string.Join(" & ", row.Select(cell => cell.Text))));
        return new($@"\begin{{pmatrix}} {rows} \end{{pmatrix}}", cells[0].Select((_, c) => cells.Max(row => row[c].Width) + 1).Sum() + 1.2,
            () => [Flat.Set(list)]);
    }

    private Box? Mark(Formula.Call call) => call switch
    {
        { Function: Marks.KetMark } => Unbroken(new Box(@"\lvert ", 0.28) + Labels(call.Arguments) + new Box(@"\rangle ", 0.39)),
        { Function: Marks.BraMark } => Unbroken(new Box(@"\langle ", 0.39) + Labels(call.Arguments) + new Box(@"\rvert ", 0.28)),
        { Function: Marks.MeanMark, Arguments: [var x] } => Fence(@"\langle ", Set(x), @"\rangle "),
        { Function: Marks.DecimalMark, Arguments: [Formula.Name digits] } => Decimal(digits.Text),
        { Function: Marks.RangeMark, Arguments: [var index, var from, var to] } =>
            Set(index) + Relation("=") + Listed([.. Values(from, to).Select(Set)]),
        { Arguments: [var left, var right] } when Marks.IsRelation(call.Function) => Box.Row([Set(left), Relation(call.Function) + Set(right)]),
        _ => null,
    };

    private Box Call(Formula.Call call)
    {
        switch (call)
        {
            case { Function: "sqrt", Arguments: [var x] }:
                Box radicand = Set(x);
                return new($@"\sqrt{{{radicand.Text}}}", radicand.Width + 1,
                    radicand.Parts is null ? null : () => [Raised(Brackets(radicand), new("1/2", 1.5))]);
            case { Function: "exp", Arguments: [var x] } when Flat.Set(x) is { Width: <= WidestScript } exponent:
                return Raised(Word("e", "mathrm"), exponent);
            case { Function: "abs", Arguments: [var x] }:
                return Fence(@"\lvert ", Set(x), @"\rvert ");
            case { Function: "delta" }:
                return Word("delta") + Subscripts(call.Arguments);
            case { Function: "root", Arguments: [Formula.List coefficients, var k] }:
                return Function("root") + Subscripts([k]) + Brackets(Set(Polynomial(coefficients)));
            case { Function: "eye" }:
                return new Box(@"\mathbf{1}", 0.58) + Subscripts(call.Arguments);
            case { Function: "diag", Arguments: [Formula.List entries] }:
                return new Box(@"\operatorname{diag}", 1.9) + Brackets(Listed([.. entries.Items.Select(Set)]));
            case { Function: "max" or "min" }:
                return Function(call.Function) + Fence(@"\{", Listed([.. call.Arguments.Select(Set)]), @"\}");
            default:
                return Function(call.Function) + Brackets(Listed([.. call.Arguments.Select(Argument)]));
        }
    }
}
