using System.Buffers;
using System.Numerics;
using System.Text;
using System.Text.Json;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;
using Json = System.Action<System.Text.Json.Utf8JsonWriter>;

namespace TsirelsonSymbolic.Formats;

/// <summary>
/// The result as docs/result.schema.json describes it. Each number, table and list of outcomes takes one line.
/// A <c>Json</c> writes one value later; its formulas are noted as it is made, since their definitions must be written first.
/// </summary>
internal sealed class JsonResult(Presentation result)
{
    // The rounded numbers of --numeric leave such an imaginary part on what is real.
    private const double RoundingResidue = 1e-17;

    // A large table holds few distinct scalars.
    private readonly FormCache forms = new();
    private readonly List<byte[]> numbers = [];
    private readonly List<Formula> used = [];

    public static string Write(Presentation result, double? largestResidual) => new JsonResult(result).Document(largestResidual);

    private static ArrayBufferWriter<byte> Written(Json write, bool indented = false)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, JsonText.OneLine with { Indented = indented });
        write(json);
        return buffer;
    }

    private static Json Line(Json write)
    {
        ArrayBufferWriter<byte> buffer = Written(write);
        return json => json.WriteRawValue(buffer.WrittenSpan, skipInputValidation: true);
    }

    private static Json Object(params IEnumerable<(string Name, Json? Value)> members) => json =>
    {
        json.WriteStartObject();
        foreach (var (name, value) in members)
        {
            json.WritePropertyName(name);
            (value ?? Text(null))(json);
        }

        json.WriteEndObject();
    };

    private static Json Array<T>(IEnumerable<T> items, Func<T, Json> value) => json =>
    {
        json.WriteStartArray();
        foreach (T item in items)
        {
            value(item)(json);
        }

        json.WriteEndArray();
    };

    private static Json Array(Json[] items) => Array(items, item => item);

    private static Json Text(string? text) => json => json.WriteStringValue(text);

    private static Json Real(double value) => json => json.WriteNumberValue(value);

    private static void True(Utf8JsonWriter json) => json.WriteBooleanValue(true);

    /// <summary>Adding 0 turns −0 into 0.</summary>
    private static Json Value(Complex z) =>
        Math.Abs(z.Imaginary) <= RoundingResidue * Math.Abs(z.Real) ? Real(z.Real + 0.0) : Array([z.Real + 0.0, z.Imaginary], Real);

    private static Json Allowed(Approximation approximation) =>
        Line(Object(("tolerance", Real(approximation.Tolerance)), ("largestDefect", Real(approximation.LargestDefect))));

    private static Json? PerInput(IReadOnlyList<IReadOnlyList<int>>? counts, int origin) =>
        counts is null ? null : Line(Array(counts, party => Array(party, n => Real(n + origin))));

    private string Document(double? residual)
    {
        Derivation? source = result.Bell is null ? null : result.Source;
        ShownLocalBound? local = result.Local;
        (string, Json?)[] head =
        [
            ("format", Real(1)),
            ("approximate", result.Approximation is { } approximation ? Allowed(approximation) : null),
            ("parameters", Array([.. result.Domain.Parameters.Select(Declared)])),
            ("assumptions", Texts(DomainFormulas.Assumptions(result))),
        ];
        used.AddRange(result.Operators.SelectMany(o => o.Spectrum));
        (string, Json?)[] body =
        [
            ("conditions", Texts(result.Conditions)),
            ("outcomes", PerInput(source?.Table?.Value.Outcomes, 0)),
            ("operators", result.Bell is null ? null : Array(result.Operators, o => Text(o.ToString()))),
            ("bell", result.Bell is null ? null : Bell(result.Bell, source?.Table?.Value)),
            ("quantumBound", Number(result.QuantumBound)),
            ("saturated", result.IsSaturated ? True : null),
            ("localBound", Number(local?.UpperBound is null ? local?.Value : null)),
            ("localIsMinimum", local?.IsMinimum == true ? True : null),
            ("localInterval", local?.UpperBound is null ? null : Object(("lower", Number(local.Value)), ("upper", Number(local.UpperBound)))),
            ("localStrategy", PerInput(local?.Outcomes, 1)),
            ("localCases", local is { Cases.Count: > 0 } ? Array([.. local.Cases.Select(Case)]) : null),
            ("noise", Number(result.Noise)),
            ("visibility", Number(result.Visibility)),
            ("certificate", result.Scale is null ? null : Certificate()),
            ("strategyValue", Number(result.StrategyValue)),
            ("strategy", source?.Strategy is { } strategy ? Strategy(strategy, source) : null),
            ("notes", Array(result.Notes, Text)),
            ("residual", residual is { } value && double.IsFinite(value) ? Real(value) : null),
        ];

        // Only now is it known which names are used.
        var definitions = Object(result.Printer.Definitions(used).Select(d => (d.Name, (Json?)Text(d.Value.ToString()))));
        ArrayBufferWriter<byte> document = Written(Object([.. head, ("definitions", definitions), .. body]), indented: true);
        document.Write("\n"u8);
        return Encoding.UTF8.GetString(document.WrittenSpan);
    }

    private Json Declared(Parameter parameter) => Object(("name", Text(parameter.Name)), ("domain", Text(RangeOf(parameter))));

    private string RangeOf(Parameter parameter)
    {
        var (lower, upper) = result.Domain.RangeOf(parameter);
        string? End(Bound? bound) => bound is null ? null : Use(result.Printer.Of(bound.Value));
        return parameter.IsInteger
            ? $"{End(lower)}..{End(upper)}"
            : $"{(lower?.IsClosed == true ? '[' : '(')}{End(lower) ?? "-inf"}, {End(upper) ?? "inf"}{(upper?.IsClosed == true ? ']' : ')')}";
    }

    private string Use(Formula formula)
    {
        used.Add(formula);
        return TextNotation.Ascii(formula);
    }

    private Json Expression(Formula formula) => Text(Use(formula));

    private Json Texts(IEnumerable<Formula> formulas) => Array([.. formulas.Select(Use)], Text);

    private Json? Number(Quantity? x) => x is null ? null : Line(Members(x));

    private Json Members(Quantity x) => Object(
        ("exact", result.Approximation is null ? Expression(x.Exact) : null),
        ("value", x.Value is { } z ? Value(z) : null));

    private Json Number(Scalar x)
    {
        int number = forms.Number(x);
        if (number == numbers.Count)
        {
            Cancellation.Check();
            numbers.Add(Written(Members(Quantity.Of(x, result.Printer))).WrittenSpan.ToArray());
        }

        return json => json.WriteRawValue(numbers[number], skipInputValidation: true);
    }

    private Json Case(ShownCase piece) =>
        Object(("value", Number(new Quantity(piece.Value))), ("where", Expression(piece.Where)), ("strategy", PerInput(piece.Outcomes, 1)));

    private Json Certificate() => Object(("scale", Number(result.Scale)), ("squares", Array([.. result.Squares.Select(Square)])));

    private Json Square(ShownSquare square) => Object(
        ("operator", Expression(square.Operand)),
        ("weight", Expression(square.Weight)),
        ("for", Line(Texts(square.For.Select(Marks.Range)))));

    private Json Bell(Formula text, BellTable? table) => Object(
        ("text", Expression(text)),
        ("constant", table is null ? null : Number(table.Constant)),
        ("probabilities", table is { Parties: > 0 } ? Line(Cells(table, new int[table.Parties], new int[table.Parties], 0)) : null));

    /// <summary>All inputs, then all outcomes.</summary>
    private Json Cells(BellTable table, int[] inputs, int[] outcomes, int depth)
    {
        if (depth == 2 * table.Parties)
        {
            return Number(table[inputs, outcomes]);
        }

        int party = depth % table.Parties;
        return Array(Enumerable.Range(0, depth == party ? table.Outcomes[party].Count : table.Outcomes[party][inputs[party]]), k =>
        {
            (depth == party ? inputs : outcomes)[party] = k;
            return Cells(table, inputs, outcomes, depth + 1);
        });
    }

    private Json Strategy(Strategy strategy, Derivation source)
    {
        Json Rows(Matrix matrix) => Array(matrix.AllRows(), row => Array(row, Number));
        return Object(
            ("state", Line(Array(strategy.State, Number))),
            ("projectors", Line(Array(source.Scenario.Parties, party => Array(party.Inputs, input => Array(strategy.Projectors[input], Rows))))));
    }
}
