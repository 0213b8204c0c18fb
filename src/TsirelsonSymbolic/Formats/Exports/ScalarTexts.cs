using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Writes the many entries of a table, most of which recur.</summary>
internal static class ScalarTexts
{
    public static T[] Of<T>(IEnumerable<Scalar> entries, Func<Scalar, T> write)
    {
        Dictionary<string, T> written = [];
        return [.. entries.Select(entry =>
        {
            Cancellation.Check();
            return written.TryGetValue(entry.Form, out T? text) ? text : written[entry.Form] = write(entry);
        })];
    }

    /// <summary>A list's items, with a new line after about every hundred characters.</summary>
    public static string Wrapped(IEnumerable<string> items, string newLine)
    {
        const int Width = 100;
        int column = 0;
        return string.Concat(items.Select((item, k) =>
        {
            bool fits = k == 0 || column + item.Length < Width;
            column = (fits ? column : 0) + item.Length + 2;
            return (k == 0 ? "" : fits ? ", " : "," + newLine) + item;
        }));
    }

    /// <summary>Nested lists in which the <paramref name="flat"/> innermost levels stay on one line.</summary>
    public static string Nested(IEnumerable<string> entries, IReadOnlyList<int> shape, int flat = 1) =>
        Tensor.Nest(entries, shape, (items, level) => $"[{string.Join(level < flat ? ", " : ",\n" + new string(' ', shape.Count - level), items)}]");
}
