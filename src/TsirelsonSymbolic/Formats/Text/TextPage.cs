using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Sets an outline for a terminal.</summary>
internal static class TextPage
{
    public const int Columns = 100;
    private const int WidestLeftSide = 40;
    private const string Margin = "  ";

    // Indents, until they can be told from the spaces at which a line was broken.
    private const char Filler = '\0';

    public static string Write(IReadOnlyList<Block> blocks, WriterOptions options)
    {
        List<string> lines = options.Title is { } title ? [.. Paragraph($"{title}", "")] : [];
        foreach (Block block in blocks)
        {
            lines.AddRange(block switch
            {
                Block.Heading heading => lines.Count == 0 ? [heading.Text] : ["", heading.Text],
                Block.Paragraph paragraph => Paragraph(paragraph.Text, blocks[0] is Block.Heading ? Margin : ""),
                Block.Display display => Display(display.Equations),
                Block.Cases cases => Display(cases.Equations),
                Block.Table table => Table(table.Rows),
                Block.Declarations declarations => declarations.Families.SelectMany(d => Fill(Margin, TextNotation.Of(d.ToString()), Margin)),
                _ => throw new ArgumentOutOfRangeException(nameof(blocks)),
            });
        }

        return string.Concat(lines.Select(line => line.TrimEnd() + "\n"));
    }

    private static IEnumerable<Box> Words(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)).Split(' ')
            .Select((word, k) => TextNotation.Of(k == 0 ? word : " " + word) with { Nesting = 0 });

    /// <summary>A formula is broken only if it is longer than a line; punctuation stays with what it follows.</summary>
    private static Box Sentence(FormattableString sentence)
    {
        List<Box> words = [Box.Empty];
        foreach (object run in Sentences.Runs(sentence))
        {
            Box[] boxes = run is Formula formula ? [TextNotation.Of(formula)] : [.. Words((string)run)];
            words[^1] += boxes[0];
            words.AddRange(boxes.Skip(1));
        }

        return Box.Row(words);
    }

    private static IEnumerable<string> Paragraph(FormattableString sentence, string margin) => Fill(margin, Sentence(sentence), "");

    /// <summary>The box after the head, its further lines beginning below the head's end.</summary>
    private static IEnumerable<string> Fill(string head, Box box, string indent)
    {
        static Box Filled(string spaces) => TextNotation.Plain(spaces.Replace(' ', Filler));
        string Continued(string line) =>
            new string(' ', head.Length + line.TakeWhile(c => c == Filler).Count()) + line.TrimStart(Filler).TrimStart();
        return box.Lines(Columns - head.Length, Filled(indent), Filled(Margin)).Select((line, k) => k == 0 ? head + line.Text : Continued(line.Text));
    }

    private static IEnumerable<string> Table(IReadOnlyList<IReadOnlyList<string>> rows)
    {
        int[] widths = [.. rows[0].Select((_, c) => c == 1 ? 0 : rows.Max(row => row[c].Length))];
        widths[1] = Columns - widths.Sum() - (Margin.Length * widths.Length);
        return rows.SelectMany(row => Box.Row(Words(row[1])).Lines(widths[1], Box.Empty).Select((line, k) =>
            string.Concat(row.Select((cell, c) => Margin + (c == 1 ? line.Text.Trim() : k == 0 ? cell : "").PadRight(widths[c])))));
    }

    private static IEnumerable<string> Display(IReadOnlyList<Equation> equations)
    {
        string[] lefts = [.. equations.Select(e => e.Left is null ? "" : TextNotation.Of(e.Left).Text)];
        int labelWidth = equations.Max(e => e.Label is null ? 0 : e.Label.Length + 2),
            leftWidth = lefts.Where(l => l.Length <= WidestLeftSide).Append("").Max(l => l.Length);
        foreach (var (equation, left) in equations.Zip(lefts))
        {
            string start = Margin + Margin + (equation.Label ?? "").PadRight(labelWidth);
            string relation = TextNotation.Relation(equation.Relation);
            bool aligned = left.Length <= leftWidth;
            string head = aligned ? $"{start}{left.PadRight(leftWidth)} {relation} " : start;
            Box right = TextNotation.Of(equation.Right);
            right = aligned ? right : Box.Row([TextNotation.Of(left), TextNotation.Plain($" {relation} ") + right]);
            right = equation.Remark is null ? right : Box.Row([right, TextNotation.Plain("    ") + Sentence(equation.Remark)]);
            foreach (string line in (aligned ? MatrixLines(head, equation) : null) ?? Fill(head, right, aligned ? "" : Margin))
            {
                yield return line;
            }
        }
    }

    /// <summary>A matrix with a row on each line and its columns aligned, if that fits.</summary>
    private static string[]? MatrixLines(string head, Equation equation)
    {
        if (equation is not { Remark: null, Right: var right }
            || (right is Formula.Quotient quotient ? quotient.Above : right) is not Formula.List matrix || !matrix.IsMatrix())
        {
            return null;
        }

        string[][] cells = [.. matrix.Items.Select(row => row.Children().Select(x => TextNotation.Of(x).Text).ToArray())];
        string divisor = TextNotation.Of(right).Text[TextNotation.Of(matrix).Text.Length..];
        int[] widths = [.. cells[0].Select((_, c) => cells.Max(row => row[c].Length))];
        string Row(int r) => $"[{string.Join(", ", cells[r].Zip(widths, (cell, width) => cell.PadLeft(width)))}]";
        string[] lines = [.. Enumerable.Range(0, cells.Length).Select(r =>
            (r == 0 ? head + "[" : new string(' ', head.Length + 1)) + Row(r) + (r == cells.Length - 1 ? "]" + divisor : ","))];
        return lines.All(line => line.Length <= Columns) ? lines : null;
    }
}
