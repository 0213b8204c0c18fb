using System.Globalization;
using System.Text.RegularExpressions;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Reads an interpolated sentence as runs of plain text and formulas.</summary>
internal static partial class Sentences
{
    /// <summary>Each run is either a string or a formula. A list of formulas gets commas. A sentence may be typed on several lines.</summary>
    public static IEnumerable<object> Runs(object? sentence) => sentence switch
    {
        Formula formula => [formula],
        IEnumerable<Formula> formulas => formulas.SelectMany(f => new object[] { ", ", f }).Skip(1),
        FormattableString text => Hole().Split(text.Format.ReplaceLineEndings(" "))
            .SelectMany((run, k) => k % 2 == 0 ? [run] : Runs(text.GetArgument(int.Parse(run, CultureInfo.InvariantCulture)))),
        _ => [Convert.ToString(sentence, CultureInfo.InvariantCulture) ?? ""],
    };

    [GeneratedRegex(@"\{(\d+)\}")]
    private static partial Regex Hole();
}
