using System.Text.RegularExpressions;

namespace TsirelsonSymbolic.Formats;

/// <summary>
/// A matrix pasted from a program: <c>[1 1; 1 -1]</c>, <c>np.array([[1, 1], [1, -1]])</c>, <c>{{1, 1}, {1, -1}}</c>,
/// or lists nested deeper.
/// </summary>
internal sealed partial class BracketGridReader
{
    private readonly TableText text;
    private readonly string code;
    private int next;

    private BracketGridReader(TableText text, int start) =>
        (this.text, code, next) = (text, Continuation().Replace(text.Clean, TableText.Blank), start);

    private char Peek => next < code.Length ? code[next] : '\0';

    /// <summary>Null if no line opens such a matrix.</summary>
    public static Grid? TryRead(TableText text)
    {
        if (Opening().Match(text.Clean) is not { Success: true } opening)
        {
            return null;
        }

        Cell[] titles = [.. text.Lines.TakeWhile(line => line.End < opening.Index)];
        if (titles.FirstOrDefault(line => !IsTitle(line.Text.Trim())) is { Text: not null } odd)
        {
            throw text.Error("this line stands before a matrix in brackets; if it is a title, put # before it", odd.Offset);
        }

        text.Skip(titles);
        var reader = new BracketGridReader(text, opening.Index + opening.Length);
        List<Grid> lists = reader.ReadLists(0);
        Match closing = Closing().Match(reader.code, reader.next);
        int end = closing.Index + closing.Length;
        if (end < reader.code.Length)
        {
            throw text.Error("only the matrix is read, and what follows it might change it; remove this, or work it into the entries", end);
        }

        if (lists is [var only])
        {
            return only;
        }

        return lists.TrueForAll(list => list.Shape is [1, _])
            ? reader.Stack(lists, 1)
            : throw text.Error("a file holds one table, and this is a second", lists[1].Cells[0].Offset);
    }

    // A line that ends in an operator runs on, into the matrix.
    private static bool IsTitle(string line) => char.IsLetter(line[0]) && line.TrimEnd('.', '\\', '(', ' ') is not [.., '*' or '/' or '-' or '+'];

    private List<Grid> ReadLists(int depth)
    {
        List<Grid> lists = [];
        while (Peek is '[' or '{')
        {
            lists.Add(ReadList(depth));
            int end = next;
            SkipWhile(c => char.IsWhiteSpace(c) || c is ',' or ';');
            if (Peek is '[' or '{' && code.AsSpan(end..next).Trim(" \t").IsEmpty)
            {
                throw text.Error("lists side by side may be rows or columns; part rows with a comma or a new line", next);
            }
        }

        return lists;
    }

    private Grid ReadList(int depth)
    {
        Cancellation.Check();
        int open = depth < Limits.TableNesting
            ? next++
            : throw Limits.Exceeded("the nesting of a table's lists", Limits.TableNesting, text.Source.PositionOf(next));
        SkipWhile(char.IsWhiteSpace);
        Grid list = Peek is '[' or '{' ? Stack(ReadLists(depth + 1), 0) : ReadEntries(open, depth);
        if (Peek != (code[open] == '[' ? ']' : '}'))
        {
            throw next == code.Length
                ? text.Error("this bracket is never closed", open)
                : text.Error("expected another list or a closing bracket", next);
        }

        next++;
        return list;
    }

    private Grid ReadEntries(int open, int depth)
    {
        int start = next, inside = 0;
        SkipWhile(c => (inside += c switch { '[' or '{' => 1, ']' or '}' => -1, _ => 0 }) >= 0);
        var content = new Cell(code[start..next], start);
        if (content.Text.IndexOf(depth == 0 ? ";;" : ";", StringComparison.Ordinal) is >= 0 and int at)
        {
            throw text.Error("matrices joined into a larger array are not read; write one matrix, or nested lists", start + at);
        }

        // In an outermost list a new line starts a row; in an inner one it only wraps.
        IEnumerable<Cell> lines = depth == 0 ? CellSplitter.At(';', content).SelectMany(part => CellSplitter.At('\n', part)) : [content];
        List<Cell>[] rows = [.. lines.Select(line => EntriesOf(line, code[open])).Where(row => row.Count > 0)];
        Grid grid = rows.Length > 0 ? Grid.OfRows(rows, text) : throw text.Error("this list is empty", open);
        return depth == 0 ? grid : grid with { Shape = grid.Shape[1..] };
    }

    private static List<Cell> EntriesOf(Cell row, char bracket)
    {
        List<Cell> cells = CellSplitter.At(',', row);
        cells = cells[^1].IsBlank ? cells[..^1] : cells;
        bool partsAtSpaces = cells.Count == 1 && !(bracket == '{' && EntrySpelling.IsWolfram(row.Text));
        return (partsAtSpaces ? CellSplitter.AtSpaces(cells[0]) : cells).ConvertAll(CellSplitter.Unquoted);
    }

    /// <summary>Lists with nothing around them were read as matrices of one row, and have one axis to drop.</summary>
    private Grid Stack(List<Grid> lists, int dropped)
    {
        string Size(Grid list) => string.Join('x', list.Shape[dropped..]);
        return lists.Find(list => !list.Shape.SequenceEqual(lists[0].Shape)) is { } odd
            ? throw text.Error($"this list has {Size(odd)} entries, but the first has {Size(lists[0])}", odd.Cells[0].Offset)
            : new([lists.Count, .. lists[0].Shape[dropped..]], [.. lists.SelectMany(list => list.Cells)]);
    }

    private void SkipWhile(Func<char, bool> skips)
    {
        while (next < code.Length && skips(code[next]))
        {
            next++;
        }
    }

    // None of what may stand before the first bracket changes the entries.
    [GeneratedRegex(
        """
        ^(?>[\ \t]*)
        ((>>>?|julia>|(In|Out)\ ?\[\d+\](:=|:|=))[\ \t]*)?                    # a prompt
        ((const\ )?(?>\w+)(?>[\ \t]*)(=|:=|<-)(?>\s*))?                       # an assignment
        ((\w+\.)?(array|asarray|matrix|Matrix|tensor)\((?>\s*))?              # a constructor
        ((Big)?(Int|Float|Rational|Any|Real)\d*(\{\w+\})?(?=\[))?             # Julia's element type
        (\((?=\{))?                                                           # Mathematica's copy of a MatrixForm
        (?=[\[{])
        """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Opening();

    [GeneratedRegex(@"\G\s*(,?\s*dtype\s*=\s*[\w.'""]+)?[\s);]*(//\s*MatrixForm[\s;]*)?")]
    private static partial Regex Closing();

    [GeneratedRegex(@"(?<=[^\s.][ \t]{0,40})\.\.\.[ \t]*\n")]
    private static partial Regex Continuation();
}
