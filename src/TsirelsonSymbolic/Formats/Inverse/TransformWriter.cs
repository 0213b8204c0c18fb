using System.Text.Json.Nodes;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Writes a search for transformations. The text is a piece of a <c>.bell</c> file: its prose is comments.</summary>
internal static class TransformWriter
{
    public static string Write(TransformFormulas found, WriterOptions options) => options.Format switch
    {
        OutputFormat.Json => JsonText.Of(Json(found)),
        OutputFormat.Latex =>
            LatexPage.Write([new Block.Heading("Transformations that leave Bob with two inputs"), .. Prose(found), .. Equations(found)], options),
        _ => string.Concat(Comments(found).Concat(found.Statements(TextPage.Columns)).Select(line => line + "\n")),
    };

    private static IEnumerable<string> Comments(TransformFormulas found)
    {
        string use = found.Search.OnProjectors
            ? "Put these lines in place of the file's measure lines and any mix."
            : "Add these lines to the file, in place of any mix.";
        Block[] blocks = [.. Prose(found), .. found.Rotations.Count == 0 ? [] : (Block[])[new Block.Paragraph($"{use}")]];

        // Set under a heading, the paragraphs have a margin for the comment sign.
        return TextPage.Write([new Block.Heading(""), .. blocks], new()).Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => "#" + line[1..]);
    }

    private static IEnumerable<Block> Prose(TransformFormulas found)
    {
        var (_, dimension, trivial, rotations, onProjectors) = found.Search;
        Formula x = new Formula.Name("X"), u = new Formula.Name("U");
        string basis = onProjectors ? "her projectors" : "Alice's operators as measured";
        static Block Say(FormattableString sentence) => new Block.Paragraph(sentence);
        yield return Say($"""
            The search is within the ansatz of Coccia, Padovan and Vallone: {u} is the exponential of a block anti-diagonal
            Hermitian {x} that solves their linear equations. Other transformations may exist.
            """);
        yield return Say($"""
            In the projector basis the real solution space has dimension {dimension},
            and the trivial shifts by the identity have dimension {trivial}.
            """);
        if (found.IsGeneric)
        {
            yield return Say($"This holds for generic parameters; special values may have more solutions.");
        }

        if (onProjectors)
        {
            yield return Say($"Alice's operators as measured admit no transformation.");
        }

        yield return rotations.Count switch
        {
            0 => Say($"Within the ansatz no {u} mixes the two measurements and leaves Bob with two inputs."),
            1 => Say($"On {basis}, one generator mixes the two measurements. It leaves Bob with two inputs at any angle."),
            _ => Say($"""
                On {basis}, {rotations.Count} generators mix the two measurements.
                Any product of their exponentials leaves Bob with two inputs.
                """),
        };
    }

    private static IEnumerable<Block> Equations(TransformFormulas found)
    {
        IEnumerable<Equation> Of(ShownRotation rotation, int index)
        {
            Formula[] which = found.Rotations.Count > 1 ? [Formulas.Of(index + 1)] : [];
            Formula[] names = [.. "CDEF".Select(letter => new Formula.Indexed($"{letter}", which))];
            return
            [
                new(new Formula.Indexed("U", which), new Formula.List([new Formula.List(names[..2]), new Formula.List(names[2..])])),
                .. names.Zip(rotation.Blocks, (name, block) => new Equation(name, block)),
            ];
        }

        return found.Rotations.Select((rotation, k) => new Block.Display([.. Of(rotation, k)]));
    }

    private static JsonObject Json(TransformFormulas found) => new()
    {
        ["format"] = 1,
        ["withinAnsatz"] = true,
        ["generic"] = found.IsGeneric,
        ["outcomes"] = new JsonArray([.. found.Search.Alice.Select(x => (JsonNode)x.Projectors.Count)]),
        ["dimension"] = found.Search.Dimension,
        ["trivialDimension"] = found.Search.TrivialDimension,
        ["actsOn"] = found.Search.OnProjectors ? "projectors" : "operators",
        ["generators"] =
            new JsonArray([.. found.Rotations.Select(r => new JsonObject { ["angle"] = r.Angle, ["x12"] = FormulaText.Render(r.Generator) })]),
        ["statements"] = new JsonArray([.. found.Statements(width: null).Select(line => (JsonNode)line)]),
    };
}
