using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace TsirelsonSymbolic.Formats;

/// <summary>JSON as every command writes it: + and &lt; are not escaped, and lines end in \n on every system.</summary>
internal static class JsonText
{
    public static JsonWriterOptions OneLine => new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, NewLine = "\n" };

    /// <summary>Indented, with a final newline.</summary>
    public static string Of(JsonNode document) =>
        document.ToJsonString(new() { WriteIndented = true, NewLine = OneLine.NewLine, Encoder = OneLine.Encoder }) + "\n";
}
