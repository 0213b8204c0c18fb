using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Writes the many entries of a table, most of which recur.</summary>
internal static class ScalarTexts
{
    public static string[] Of(IEnumerable<Scalar> entries, Func<Scalar, string> write)
    {
        Dictionary<string, string> written = [];
        return [.. entries.Select(entry =>
        {
            Cancellation.Check();
            return written.TryGetValue(entry.Form, out string? text) ? text : written[entry.Form] = write(entry);
        })];
    }
}
