using System.Globalization;
using System.Text.RegularExpressions;
using TsirelsonSymbolic.LocalBounds;

namespace TsirelsonSymbolic.Formats;

/// <summary>
/// Numbers of outcomes as text: <c>3</c>, <c>3,2</c> by party, or <c>(3 2 2) (3 3)</c> by party and input, in any kind of brackets.
/// </summary>
/// <param name="Parties">For each party, the count of every input; or if not <paramref name="ListsInputs"/>, one count for all its inputs.</param>
/// <param name="ListsInputs">Whether each input has its own count.</param>
internal sealed partial record OutcomeCounts(int[][] Parties, bool ListsInputs)
{
    public static string Text(IEnumerable<IReadOnlyList<int>> outcomes) =>
        string.Join(' ', outcomes.Select(inputs => $"({string.Join(' ', inputs)})"));

    public static OutcomeCounts Parse(string text)
    {
        static int[] Counts(string list) => [.. list.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)
            .Select(count => int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : 0)];

        MatchCollection lists = InnermostList().Matches(text);
        int[][] parties = lists.Count > 0
            ? [.. lists.Select(list => Counts(list.Groups[1].Value))]
            : [.. Counts(text).Select(count => new[] { count })];
        bool hasStrayText = lists.Count > 0 && !InnermostList().Replace(text, "").All("()[]{}, ".Contains);
        return hasStrayText || parties.Length == 0 || parties.Any(inputs => inputs.Length == 0 || inputs.Contains(0))
            ? throw TsirelsonException.BadInput(
                $"{Cell.Quote(text)} is not a list of numbers of outcomes: write 3 for all inputs, 3,2 by party, or (3 2 2) (3 3) by input")
            : new(Checked(parties), lists.Count > 0);
    }

    /// <summary>The scenario, if it is within the limits.</summary>
    public static int[][] Checked(int[][] outcomes)
    {
        _ = BellTable.Size(outcomes);
        if (outcomes.Length > Limits.TableParties)
        {
            throw Limits.Exceeded("the number of parties in a table", Limits.TableParties);
        }

        return outcomes.Any(inputs => inputs.Length > Limits.Inputs) ? throw Limits.Exceeded("the number of inputs", Limits.Inputs) : outcomes;
    }

    [GeneratedRegex(@"[(\[{]([^()\[\]{}]*)[)\]}]")]
    private static partial Regex InnermostList();
}
