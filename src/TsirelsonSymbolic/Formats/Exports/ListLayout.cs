using System.Text;

namespace TsirelsonSymbolic.Formats;

/// <summary>Breaks the long lists of a script into lines.</summary>
internal static class ListLayout
{
    private const int Width = 100;

    /// <summary>A list's items, with a new line after about every hundred characters.</summary>
    public static string Wrapped(IEnumerable<string> items, string newLine)
    {
        var list = new StringBuilder();
        int column = 0;
        foreach (string item in items)
        {
            if (list.Length > 0)
            {
                bool fits = column + item.Length < Width;
                list.Append(fits ? ", " : "," + newLine);
                column = fits ? column : 0;
            }

            list.Append(item);
            column += item.Length + ", ".Length;
        }

        return list.ToString();
    }

    /// <summary>Nested lists of an array whose first index is slowest, with each innermost list on a line of its own.</summary>
    public static string Nested(IEnumerable<string> entries, IReadOnlyList<int> shape)
    {
        for (int axis = shape.Count - 1; axis >= 0; axis--)
        {
            string separator = axis == shape.Count - 1 ? ", " : ",\n" + new string(' ', axis + 1);
            entries = entries.Chunk(shape[axis]).Select(items => $"[{string.Join(separator, items)}]");
        }

        return entries.Single();
    }
}
