using System.Numerics;
using System.Text.Json.Nodes;
using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Writes one number, list or matrix, with the abbreviations that it uses and the divisors that must not vanish.</summary>
internal static class ExpressionWriter
{
    public static string Write(Value value, Domain domain, WriterOptions options)
    {
        IReadOnlyList<Scalar> divisors = SignProver.OpenConditions([.. domain.RequiredNonzero, .. Scalar.DivisorsOf(Entries(value))]);
        var printer = new Printer([.. Entries(value), .. divisors], domain.Parameters.Select(p => p.Name), prefersProducts: true);
        Formula Shape(Value part) => part is ScalarValue x ? printer.Of(x.Scalar) : new Formula.List([.. Parts(part).Select(Shape)]);
        Formula formula = Shape(value);
        Formula[] conditions = [.. divisors.Select(x => Marks.Condition(printer.Of(x), Signs.Nonzero))];
        IReadOnlyList<Definition> definitions = printer.Definitions([formula, .. conditions]);
        return options.Format switch
        {
            OutputFormat.Json => Json(value is ScalarValue x ? Quantity.Of(x.Scalar, printer) : new(formula), definitions, conditions),
            OutputFormat.Latex => LatexPage.Write([.. Blocks(formula, definitions, conditions)], options),

            // Unbroken and in ASCII, so that it can be pasted back.
            _ => string.Concat([
                $"{TextNotation.Ascii(formula)}\n",
                .. definitions.Select(d => $"where {d.Name} = {d.Value}\n"),
                .. conditions.Select(c => $"if {TextNotation.Ascii(c)}\n")]),
        };
    }

    private static IEnumerable<Block> Blocks(Formula formula, IReadOnlyList<Definition> definitions, Formula[] conditions)
    {
        yield return new Block.Display([new Equation(null, formula) { Relation = "" }]);
        if (definitions.Count > 0)
        {
            yield return new Block.Paragraph($"where");
            yield return new Block.Display([.. definitions.Select(Equation.Of)]);
        }

        if (conditions.Length > 0)
        {
            yield return new Block.Paragraph($"if {conditions}.");
        }
    }

    private static string Json(Quantity result, IReadOnlyList<Definition> definitions, Formula[] conditions) => JsonText.Of(new JsonObject
    {
        ["format"] = 1,
        ["definitions"] = new JsonObject(definitions.Select(d => KeyValuePair.Create(d.Name, (JsonNode?)d.Value.ToString()))),
        ["conditions"] = new JsonArray([.. conditions.Select(c => (JsonNode)TextNotation.Ascii(c))]),
        ["exact"] = TextNotation.Ascii(result.Exact),
        ["value"] = result.Value is not Complex z ? null : z.Imaginary == 0 ? z.Real : new JsonArray(z.Real, z.Imaginary),
    });

    private static IReadOnlyList<Value> Parts(Value value) => value.Items ?? new MatrixValue(value.ToMatrix("the result")).Items;

    private static IEnumerable<Scalar> Entries(Value value) => value is ScalarValue x ? [x.Scalar] : Parts(value).SelectMany(Entries);
}
