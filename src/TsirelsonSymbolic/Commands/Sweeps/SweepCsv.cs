using System.Globalization;

namespace TsirelsonSymbolic.Commands;

/// <summary>A sweep as a table, the same in every locale.</summary>
internal static class SweepCsv
{
    public static string Write(IReadOnlyList<string> names, IReadOnlyList<SweepPoint> points)
    {
        string[] header = ["file", .. names.Select(Cell), "quantum_bound", "local_bound", "ratio", "visibility", "note"];
        return string.Concat(points.Select(Row).Prepend(header).Select(row => string.Join(',', row) + "\n"));
    }

    private static string[] Row(SweepPoint point)
    {
        double?[] numbers = [.. point.Values, point.QuantumBound, point.LocalBound, point.Ratio, point.Visibility];
        return [Cell(point.File), .. numbers.Select(x => x?.ToString("g10", CultureInfo.InvariantCulture) ?? ""), Cell(point.Note ?? "")];
    }

    /// <summary>Text that a spreadsheet will not take for a formula, quoted where it must be.</summary>
    private static string Cell(string text)
    {
        text = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(",\"\r\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
