using TsirelsonSymbolic.Language;

namespace TsirelsonSymbolic.Formats;

/// <summary>The readers of tables keep offsets into the text. A line is looked up only for a message, since entries are many.</summary>
internal static class SourcePlaces
{
    public static SourcePosition PositionOf(this SourceText source, int offset)
    {
        offset = Math.Clamp(offset, 0, source.Text.Length);
        ReadOnlySpan<char> before = source.Text.AsSpan(0, offset);
        int start = before.LastIndexOf('\n') + 1, end = source.Text.IndexOf('\n', offset);
        return new(source.Name, before.Count('\n') + 1, offset - start + 1, source.Text[start..(end < 0 ? ^0 : end)]);
    }

    public static TsirelsonException Error(this SourceText source, string message, int offset) =>
        TsirelsonException.BadInput(message, source.PositionOf(offset));

    /// <summary>Gives this place to a refusal that has none.</summary>
    public static T At<T>(this SourceText source, int offset, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (TsirelsonException e) when (e.Diagnostics[0].Position is null)
        {
            throw new TsirelsonException(e.Failure, [e.Diagnostics[0] with { Position = source.PositionOf(offset) }]);
        }
    }
}
