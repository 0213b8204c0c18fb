using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using TsirelsonSymbolic.Language;

namespace TsirelsonSymbolic.Formats;

/// <summary>A value in a JSON file. Asking it for what it is not gives a refusal with its path, line and column.</summary>
internal sealed class JsonItem
{
    private readonly SourceText source;
    private readonly byte[] utf8;
    private readonly JsonElement value;

    private JsonItem(SourceText source, byte[] utf8, JsonElement value, string path) =>
        (this.source, this.utf8, this.value, Path) = (source, utf8, value, path);

    /// <summary>The way to it, as in <c>bell.probabilities[0]</c>.</summary>
    public string Path { get; }

    public JsonValueKind Kind => value.ValueKind;

    /// <summary>A string's content, or any other value as it is written.</summary>
    public string Text => Kind == JsonValueKind.String ? Unescaped(value.GetString)! : value.GetRawText();

    public IEnumerable<JsonItem> Items => Kind == JsonValueKind.Array
        ? value.EnumerateArray().Select((item, k) => new JsonItem(source, utf8, item, $"{Path}[{k}]"))
        : throw Error("expected a list");

    public IEnumerable<(string Key, JsonItem Value)> Members => Kind == JsonValueKind.Object
        ? value.EnumerateObject().Select(Member)
        : throw Error("expected an object");

    /// <summary>The length of a list that is not empty.</summary>
    public int Length => Kind == JsonValueKind.Array && value.GetArrayLength() > 0
        ? value.GetArrayLength()
        : throw Error("expected a list that is not empty");

    /// <summary>The first item of a list that is not empty.</summary>
    public JsonItem First => List(Length).First();

    /// <summary>Null if this is no object, or the member is absent or null.</summary>
    public JsonItem? this[string key] => Kind != JsonValueKind.Object ? null : Members.Where(member => member.Key == key).ToArray() switch
    {
        [] or [(_, { Kind: JsonValueKind.Null })] => null,
        [var only] => only.Value,
        var several => throw several[1].Value.Error("this key occurs twice"),
    };

    /// <summary>Parses a file, with comments and trailing commas allowed, and reads its root while the document is open.</summary>
    public static T Read<T>(SourceText source, Func<JsonItem, T> read)
    {
        byte[] utf8 = Encoding.UTF8.GetBytes(source.Text);
        var lenient = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = Limits.Nesting };
        try
        {
            using JsonDocument document = JsonDocument.Parse(utf8, lenient);
            return read(new(source, utf8, document.RootElement, ""));
        }
        catch (JsonException e)
        {
            throw NotJson(source, utf8, e);
        }
    }

    /// <summary>The items of a list that must have this many.</summary>
    public IEnumerable<JsonItem> List(int length) => Length == length ? Items : throw Error($"expected {length} entries, and there are {Length}");

    public TsirelsonException Error(string message, Failure failure = Failure.BadInput)
    {
        utf8.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(value), out int start);
        SourcePosition position = source.PositionOf(Encoding.UTF8.GetCharCount(utf8, 0, start));
        return new(failure, [new(Path.Length > 0 ? $"{Path}: {message}" : message, position)]);
    }

    private static TsirelsonException NotJson(SourceText source, byte[] utf8, JsonException fault)
    {
        int start = 0;
        for (long line = 0; line < fault.LineNumber; line++)
        {
            start = Array.IndexOf(utf8, (byte)'\n', start) + 1;
        }

        int at = (int)Math.Min(start + (fault.BytePositionInLine ?? 0), utf8.Length);
        string cause = utf8.AsSpan(at) switch
        {
            [(byte)'{', ..] when at == start && start > 0 => "a file holds one inequality, and this is a second; pass one line at a time",
            var rest when rest.StartsWith("NaN"u8) || rest.StartsWith("Infinity"u8) => "this marks a missing or broken value",
            _ => "this is not valid JSON: " + fault.Message.Split(" LineNumber:")[0],
        };
        return source.Error(cause, Encoding.UTF8.GetCharCount(utf8, 0, at));
    }

    private (string, JsonItem) Member(JsonProperty member)
    {
        string key = Unescaped(() => member.Name);
        return (key, new(source, utf8, member.Value, Path.Length == 0 ? key : $"{Path}.{key}"));
    }

    // The parser lets half a surrogate pair through, and fails only when the string is asked for.
    private T Unescaped<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw Error(@"a \u escape here is not a whole character");
        }
    }
}
