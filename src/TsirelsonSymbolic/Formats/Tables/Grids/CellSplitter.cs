using System.Text.RegularExpressions;

namespace TsirelsonSymbolic.Formats;

/// <summary>Cuts a line into cells. Nothing is cut inside brackets or double quotes.</summary>
internal static partial class CellSplitter
{
    /// <summary>The trimmed cells between separators, blank ones included.</summary>
    public static List<Cell> At(char separator, Cell line) => [.. Pieces(line, c => c == separator).Select(cell => cell.Trim())];

    /// <summary>The cells between spaces. As in MATLAB, <c>1 -x</c> is two and <c>1 - x</c> is one.</summary>
    public static List<Cell> AtSpaces(Cell line)
    {
        List<(int Start, int End)> cells = [];
        bool isOpen = false;
        foreach (Cell piece in Pieces(line, char.IsWhiteSpace).Where(piece => !piece.IsBlank))
        {
            if (cells.Count > 0 && (isOpen || piece.Text is "+" or "-" or ['*' or '/' or '^', ..]))
            {
                cells[^1] = (cells[^1].Start, piece.End);
            }
            else
            {
                cells.Add((piece.Offset, piece.End));
            }

            isOpen = piece.Text[^1] is '+' or '-' or '*' or '/' or '^';
        }

        return [.. cells.Select(cell => line.Slice(cell.Start - line.Offset, cell.End - line.Offset))];
    }

    /// <summary>The separator that a row of entries uses: a semicolon, a tab, a comma, or else a space.</summary>
    public static char SeparatorOf(Cell row)
    {
        Cell inner = new(row.Text.Trim().TrimEnd(';', ',', ' ', '\t'), 0);
        bool IsCutBy(char separator) => Pieces(inner, c => c == separator).Count > 1;
        return ";,\t".FirstOrDefault(separator => IsCutBy(separator) && !(separator == ',' && HasDecimalCommas(inner)), ' ');
    }

    /// <summary>A cell without its quotes, and without the = or ' by which a spreadsheet is kept from making a date of it.</summary>
    public static Cell Unquoted(Cell cell)
    {
        cell = cell.Text is ['=', not '=', ..] ? cell.Slice(1, cell.Text.Length) : cell;
        return cell.Text switch
        {
            ['"', .., '"'] or ['\'', .., '\''] => cell.Slice(1, cell.Text.Length - 1).Trim(),
            ['\'', '-' or (>= '0' and <= '9'), ..] => cell.Slice(1, cell.Text.Length),
            _ => cell,
        };
    }

    // "0,5 -1,5" cannot be cut at its commas.
    private static bool HasDecimalCommas(Cell row) =>
        Pieces(row, c => char.IsWhiteSpace(c) || c == '|').Where(piece => !piece.IsBlank).ToArray() is { Length: > 1 } pieces
        && pieces.All(piece => !piece.Text.Contains(',', StringComparison.Ordinal) || EntryReader.HasDecimalComma(piece.Text))
        && !SpacedOperator().IsMatch(row.Text);

    private static List<Cell> Pieces(Cell line, Func<char, bool> isSeparator)
    {
        List<Cell> pieces = [];
        var (start, depth, quoted) = (0, 0, false);
        for (int k = 0; k < line.Text.Length; k++)
        {
            char c = line.Text[k];
            quoted ^= c == '"';
            depth += c switch
            {
                '(' or '[' or '{' when !quoted => 1,
                ')' or ']' or '}' when !quoted && depth > 0 => -1,
                _ => 0,
            };
            if (depth == 0 && !quoted && isSeparator(c))
            {
                pieces.Add(line.Slice(start, k));
                start = k + 1;
            }
        }

        pieces.Add(line.Slice(start, line.Text.Length));
        return pieces;
    }

    [GeneratedRegex(" [-+*/] ")]
    private static partial Regex SpacedOperator();
}
