using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Sets an outline for a paper.</summary>
internal sealed class LatexPage(double width)
{
    // In em: a line of the article class at 10, 11 or 12 pt, and a line of our own document.
    private const double ArticleWidth = 32;
    private const double StandaloneWidth = 44;
    private const double WidestLeftSide = 8;
    private const double WidestInline = 20;

    private const string Preamble = """
        \documentclass{article}
        \usepackage{amsmath,amssymb}
        \setlength{\textwidth}{45em}
        \setlength{\oddsidemargin}{0pt}
        \setlength{\topmargin}{-0.5in}
        \setlength{\textheight}{9in}
        \begin{document}
        """;

    private static readonly Box Indent = new(@"\qquad ", 2), Gap = new(@" \qquad ", 2);

    public static string Write(IReadOnlyList<Block> blocks, WriterOptions options)
    {
        var page = new LatexPage(options.Standalone ? StandaloneWidth : ArticleWidth);
        string[] lines =
        [
            options.Standalone ? Preamble.ReplaceLineEndings("\n") : @"% Needs \usepackage{amsmath,amssymb}.",
            @"\begingroup\allowdisplaybreaks\setlength{\emergencystretch}{\linewidth}",
            .. options.Title is { } title ? [$@"\section*{{{LatexText.Escape(title)}}}"] : (string[])[],
            .. blocks.SelectMany((block, k) => page.Set(block, k == 0 ? null : blocks[k - 1])),
            @"\par\endgroup",
            .. options.Standalone ? [@"\end{document}"] : (string[])[],
        ];
        return string.Concat(lines.Select(line => line + "\n"));
    }

    /// <summary>A long formula is set in several pieces, so that the paragraph can break between them.</summary>
    private static string Prose(FormattableString sentence) => string.Concat(Sentences.Runs(sentence).Select(run => run is Formula formula
        ? string.Join("\n", FormulaLatex.Inline(formula).Lines(WidestInline, new("{}", 0)).Select(piece => $"${FormulaLatex.Tidy(piece.Text)}$"))
        : LatexText.Escape((string)run)));

    private static Box InMath(FormattableString sentence) => Box.Row(Sentences.Runs(sentence).Where(run => run is not "").Select(run =>
        run is Formula formula ? FormulaLatex.Inline(formula) : run is ", " ? LatexSymbols.Comma + new Box(@"\;", 0.28) : LatexSymbols.Text((string)run)));

    private static FormattableString Described(Declaration family)
    {
        Formula[] indices = [.. family.Ranges.Select((_, k) => new Formula.Name(family.Ranges.Count <= 3 ? "xyz"[k..(k + 1)] : $"x{k + 1}"))];
        bool single = family.Ranges.All(r => r.From == r.To);
        Formula a = new Formula.Name("a"), name = new Formula.Indexed(family.Name, [.. single ? family.Ranges.Select(r => r.From) : indices, .. family.Kind == InputKind.Projectors ? [a] : (Formula[])[]]);
        FormattableString kind = family.Kind switch
        {
            InputKind.Observable => $"with eigenvalues {new Formula.Name("±1")}",
            InputKind.Unitary => $"unitary with {Marks.Relation(new Formula.Power(name, family.Outcomes), "=", Formulas.One)}",
            InputKind.Normal => $"with eigenvalues {family.Spectrum}",
            _ => $"projectors on the outcomes {Marks.Range(new("a", Formulas.One, family.Outcomes))}",
        };
        FormattableString? inputs = single ? null : Marks.For([.. family.Ranges.Zip(indices, (r, index) => new IndexRange(index.ToString(), r.From, r.To))]);
        return $"{family.Party} measures {name}{(single ? "" : " ")}{inputs}, {kind}.";
    }

    private static string[] Environment(IEnumerable<string> rows) => [@"\begin{align*}", "  " + string.Join(" \\\\\n  ", rows.Select(FormulaLatex.Tidy)), @"\end{align*}"];

    private IEnumerable<string> Set(Block block, Block? before) => block switch
    {
        Block.Heading heading => ["", $@"\subsection*{{{LatexText.Escape(heading.Text)}}}"],
        Block.Paragraph paragraph => [Prose(paragraph.Text)],
        Block.Declarations declarations => declarations.Families.Select(family => Prose(Described(family))),
        Block.Cases cases => [.. Lead(before), .. Cases(cases.Equations) ?? Display(cases.Equations)],
        Block.Display display => [.. Lead(before), .. Display(display.Equations)],
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };

    /// <summary>A display that follows no text is given an empty line by TeX; this takes it back.</summary>
    private static string[] Lead(Block? before) => before is Block.Heading or Block.Display ? [@"\vspace{-\baselineskip}"] : [];

    private string[] Display(IReadOnlyList<Equation> equations)
    {
        Box[] lefts = [.. equations.Select(e => e.Left is null ? Box.Empty : FormulaLatex.Of(e.Left))];
        double widest = lefts.Max(l => l.Width) + equations.Max(e => FormulaLatex.Of(e.Right).Width + (e.Remark is null ? 0 : InMath(e.Remark).Width)) + 4 <= width ? width : WidestLeftSide;
        double room = width - lefts.Where(l => l.Width <= widest).Append(Box.Empty).Max(l => l.Width);
        return Environment(equations.Zip(lefts).SelectMany(pair =>
        {
            var (equation, left) = pair;
            FormattableString? remark = equation.Label is { Length: > 0 } label && equation.Remark is null ? $"({label})" : equation.Remark;
            Box right = LatexSymbols.Relation(equation.Relation) + FormulaLatex.Of(equation.Right);
            IReadOnlyList<Box> lines = (remark is null ? right : Box.Row([right, Gap + InMath(remark)])).Lines(room, Indent);
            return left.Width > widest
                ? left.Lines(room, Indent).Concat(lines).Select(line => "&" + line.Text.TrimStart())
                : lines.Select((line, k) => (k == 0 ? left.Text : "") + " &" + line.Text.TrimStart());
        }));
    }

    /// <summary>Under one brace, if every piece fits on a line.</summary>
    private string[]? Cases(IReadOnlyList<Equation> pieces)
    {
        Box left = FormulaLatex.Of(pieces[0].Left!);
        (Box Value, Box Where)[] rows = [.. pieces.Select(p => (FormulaLatex.Of(p.Right), InMath(p.Remark!)))];
        return pieces.Count > 8 || left.Width + rows.Max(r => r.Value.Width) + rows.Max(r => r.Where.Width) + 4 > width ? null
            : Environment([left.Text + " &= \\begin{cases}\n    " + string.Join(" \\\\[1ex]\n    ", rows.Select(r => $@"\displaystyle {r.Value.Text} & {r.Where.Text}")) + "\n  \\end{cases}"]);
    }
}
