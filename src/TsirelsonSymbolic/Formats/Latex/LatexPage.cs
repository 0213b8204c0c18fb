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
    private const double RelationAndGap = 4;

    // A brace cannot be broken across pages.
    private const int MostCases = 8;

    private const string Preamble = """
        \documentclass{article}
        \usepackage{amsmath,amssymb}
        \setlength{\textwidth}{45em}
        \setlength{\oddsidemargin}{0pt}
        \setlength{\topmargin}{-0.5in}
        \setlength{\textheight}{9in}
        \begin{document}
        """;

    private static readonly Box Indent = new(@"\quad ", 1), Gap = new(@" \qquad ", 2), Comma = new(",", 0.45);

    public static string Write(IReadOnlyList<Block> blocks, WriterOptions options)
    {
        var page = new LatexPage(options.Standalone ? StandaloneWidth : ArticleWidth);
        string[] lines =
        [
            options.Standalone ? Preamble.ReplaceLineEndings("\n") : @"% Needs \usepackage{amsmath,amssymb}.",
            @"\begingroup\allowdisplaybreaks\setlength{\emergencystretch}{\linewidth}",
            .. options.Title is { } title ? [$@"\section*{{{LatexText.Escape(title)}}}"] : (string[])[],
            .. blocks.SelectMany((block, k) => page.Set(block, blocks.ElementAtOrDefault(k - 1), Stop(blocks.ElementAtOrDefault(k + 1)))),
            @"\par\endgroup",
            .. options.Standalone ? [@"\end{document}"] : (string[])[],
        ];
        return string.Concat(lines.Select(line => line + "\n"));
    }

    /// <summary>A display ends its sentence, unless more of it follows.</summary>
    private static Box Stop(Block? next) => next is Block.Display or Block.Cases
        || (next is Block.Paragraph { Text.Format: [var first, ..] } && char.IsLower(first)) ? Comma : new(".", 0.3);

    /// <summary>A long formula is set in several pieces, so that the paragraph can break between them.</summary>
    private static string Prose(FormattableString sentence) => string.Concat(Sentences.Runs(sentence).Select(run => run is Formula formula
        ? string.Join("\n", FormulaLatex.Inline(formula).Lines(WidestInline, new("{}", 0)).Select(piece => $"${FormulaLatex.Tidy(piece.Text)}$"))
        : LatexText.Escape((string)run)));

    /// <summary>Each row is a line of boxes, so that a long table breaks across pages with no package.</summary>
    private static IEnumerable<string> Table(IReadOnlyList<IReadOnlyList<string>> rows)
    {
        int[] percents = [.. rows[0].Select((_, c) => c == 1 ? 0 : 3 + rows.Max(row => row[c].Length))];
        percents[1] = 98 - percents.Sum();
        string Cell(string text, int column, bool isTitle) =>
            FormattableString.Invariant($@"\parbox[t]{{{percents[column] / 100.0}\linewidth}}")
            + $@"{{\small\raggedright{(isTitle ? @"\bfseries" : "")} {LatexText.Escape(text)}\strut}}";
        return rows.Select((row, r) => $@"\par\smallskip\noindent{string.Concat(row.Select((text, c) => Cell(text, c, isTitle: r == 0)))}\par");
    }

    private static Box InMath(FormattableString sentence)
    {
        List<Box> boxes = [];
        string words = "";
        foreach (object run in Sentences.Runs(sentence).Append(Box.Empty))
        {
            if (run is string text)
            {
                words += text;
                continue;
            }

            boxes.AddRange(words.Length == 0 ? [] : [LatexSymbols.Text(words)]);
            boxes.Add(run as Box ?? FormulaLatex.Inline((Formula)run));
            words = "";
        }

        return Box.Row(boxes.Where(b => b.Text.Length > 0));
    }

    /// <summary>The first three parties have inputs x, y, z and outcomes a, b, c, unless the user has taken those names.</summary>
    private static FormattableString Described(Declaration family, int party, Func<string, bool> isTaken)
    {
        string Free(string letters) => letters[(party % 3)..].Select(c => $"{c}").FirstOrDefault(name => !isTaken(name), $"{letters[0]}′");
        string input = Free("xyzuvw"), outcome = Free("abcrst");
        IndexRange[] ranges = [.. family.Ranges.Select((r, k) => new IndexRange(family.Ranges.Count == 1 ? input : $"{input}{k + 1}", r.From, r.To))];
        IEnumerable<Formula> indices = ranges.Select(r => r.From == r.To ? r.From : new Formula.Name(r.Index));
        Formula name = new Formula.Indexed(
            family.Name, [.. family.Kind == InputKind.Projectors ? indices.Append(new Formula.Name(outcome)) : indices]);
        FormattableString kind = family.Kind switch
        {
            InputKind.Observable => $"with eigenvalues {new Formula.Name("±1")}",
            InputKind.Unitary => $"unitary with {Marks.Relation(new Formula.Power(name, family.Outcomes), "=", Formulas.One)}",
            InputKind.Normal => $"with eigenvalues {family.Spectrum}",
            _ => $"the projectors of the outcomes {Marks.Range(new(outcome, Formulas.One, family.Outcomes))}",
        };
        FormattableString? inputs = Marks.For([.. ranges.Where(r => r.From != r.To)]);
        return $"{family.Party} measures {name}{(inputs is null ? "" : " ")}{inputs}, {kind}.";
    }

    private static string[] Environment(IEnumerable<string> rows) =>
        [@"\begin{align*}", "  " + string.Join(" \\\\\n  ", rows.Select(FormulaLatex.Tidy)), @"\end{align*}"];

    /// <summary>A display that follows no text is given an empty line by TeX; this takes it back.</summary>
    private static string[] Lead(Block? before) => before is Block.Heading or Block.Display ? [@"\vspace{-\baselineskip}"] : [];

    private IEnumerable<string> Set(Block block, Block? before, Box stop) => block switch
    {
        Block.Table table => Table(table.Rows),
        Block.Heading heading => ["", $@"\subsection*{{{LatexText.Escape(heading.Text)}}}"],
        Block.Paragraph paragraph => [Prose(paragraph.Text)],
        Block.Declarations(var families, var isTaken) =>
            families.GroupBy(f => f.Party).SelectMany((party, k) => party.Select(family => Prose(Described(family, k, isTaken)))),
        Block.Cases cases => [.. Lead(before), .. Cases(cases.Equations, stop) ?? Display(cases.Equations, stop)],
        Block.Display display => [.. Lead(before), .. Display(display.Equations, stop)],
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };

    /// <summary>Aligned at the relations. A wide left side joins its right side instead, unless every equation fits on one line.</summary>
    private string[] Display(IReadOnlyList<Equation> equations, Box stop)
    {
        Box[] lefts = [.. equations.Select(e => e.Left is null ? Box.Empty : FormulaLatex.Of(e.Left))];
        Box[] rights = [.. equations.Select(e => FormulaLatex.Of(e.Right))];
        double widestRight = equations.Zip(rights, (e, right) => right.Width + (e.Remark is null ? 0 : InMath(e.Remark).Width)).Max();
        double widestLeft = lefts.Max(l => l.Width) + widestRight + RelationAndGap <= width ? width : WidestLeftSide;
        double room = width - lefts.Where(l => l.Width <= widestLeft).Append(Box.Empty).Max(l => l.Width);
        List<string> rows = [];
        foreach (var (at, equation) in equations.Index())
        {
            bool isAligned = lefts[at].Width <= widestLeft;
            Box rest = LatexSymbols.Relation(equation.Relation) + rights[at];
            rest = isAligned ? rest : Box.Row([lefts[at], rest]);
            FormattableString? remark = equation.Label is { Length: > 0 } label && equation.Remark is null ? $"({label})" : equation.Remark;
            rest = remark is null ? rest : Box.Row([rest, Gap + InMath(remark)]);
            rest += at == equations.Count - 1 ? stop : equations[at + 1].Left is null ? Box.Empty : Comma;
            string left = isAligned ? lefts[at].Text : "";
            rows.AddRange(rest.Lines(room, Indent, Indent).Select((line, k) => (k == 0 ? left : "") + " &" + line.Text.TrimStart()));
        }

        return Environment(rows);
    }

    /// <summary>Under one brace, if every piece fits on a line.</summary>
    private string[]? Cases(IReadOnlyList<Equation> pieces, Box stop)
    {
        Box left = FormulaLatex.Of(pieces[0].Left!);
        (Box Value, Box Where)[] rows =
            [.. pieces.Select((p, k) => (FormulaLatex.Of(p.Right), InMath(p.Remark!) + (k == pieces.Count - 1 ? stop : Comma)))];
        if (pieces.Count > MostCases || left.Width + rows.Max(r => r.Value.Width) + rows.Max(r => r.Where.Width) + RelationAndGap > width)
        {
            return null;
        }

        string skip = rows.Any(r => LatexSymbols.IsTall(r.Value)) ? "2ex" : "0.5ex";
        string body = string.Join($" \\\\[{skip}]\n    ", rows.Select(r => $@"\displaystyle {r.Value.Text} & {r.Where.Text}"));
        return Environment([$"{left.Text} &= \\begin{{cases}}\n    {body}\n  \\end{{cases}}"]);
    }
}
