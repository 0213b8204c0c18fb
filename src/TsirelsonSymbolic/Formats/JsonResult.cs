using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>The result as docs/result.schema.json describes it. Each number, table and list of outcomes takes one line.</summary>
internal sealed class JsonResult(Presentation result)
{
    private static readonly JsonWriterOptions OneLine = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, NewLine = "\n" };

    // A large table holds few distinct scalars.
    private readonly FormCache forms = new();
    private readonly List<byte[]> numbers = [];
    private readonly List<Formula> used = [];

    public static string Write(Presentation result, double? largestResidual) => new JsonResult(result).Document(largestResidual);

    private static ArrayBufferWriter<byte> Written(Action<Utf8JsonWriter> write, bool indented = false)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, OneLine with { Indented = indented });
        write(json);
        return buffer;
    }

    private static Action<Utf8JsonWriter> Line(Action<Utf8JsonWriter> write)
    {
        ArrayBufferWriter<byte> buffer = Written(write);
        return json => json.WriteRawValue(buffer.WrittenSpan, skipInputValidation: true);
    }

    private static Action<Utf8JsonWriter> Object(params IEnumerable<(string Name, Action<Utf8JsonWriter>? Value)> members) => json =>
    {
        json.WriteStartObject();
        foreach (var (name, value) in members)
        {
            json.WritePropertyName(name);
            (value ?? Text(null))(json);
        }

        json.WriteEndObject();
    };

    private static Action<Utf8JsonWriter> Array<T>(IEnumerable<T> items, Func<T, Action<Utf8JsonWriter>> value) => json =>
    {
        json.WriteStartArray();
        foreach (T item in items)
        {
            value(item)(json);
        }

        json.WriteEndArray();
    };

    private static Action<Utf8JsonWriter> Text(string? text) => json => json.WriteStringValue(text);

    private static Action<Utf8JsonWriter> Real(double value) => json => json.WriteNumberValue(value);

    private static Action<Utf8JsonWriter> Flag(bool value) => json => json.WriteBooleanValue(value);

    private static Action<Utf8JsonWriter>? PerInput(IReadOnlyList<IReadOnlyList<int>>? counts, int origin) =>
        counts is null ? null : Line(Array(counts, party => Array(party, n => Real(n + origin))));

    private string Document(double? residual)
    {
        Derivation? source = result.Bell is null ? null : result.Source;
        ShownLocalBound? local = result.Local;
        (string, Action<Utf8JsonWriter>?)[] head =
        [
            ("format", Real(1)),
            ("approximate",
                result.Approximation is var (tolerance, defect)
                ? Line(Object(("tolerance", Real(tolerance)), ("largestDefect", Real(defect))))
                : null),
            ("parameters", Array([.. result.Domain.Parameters.Select(p => Object(("name", Text(p.Name)), ("domain", Text(RangeOf(p)))))], p => p)),
            ("assumptions", Texts(DomainFormulas.Assumptions(result))),
        ];
        used.AddRange(result.Operators.SelectMany(o => o.Spectrum));
        (string, Action<Utf8JsonWriter>?)[] body =
        [
            ("conditions", Texts(result.Conditions)),
            ("outcomes", PerInput(source?.Table?.Value.Outcomes, 0)),
            ("operators", result.Bell is null ? null : Array(result.Operators, o => Text(o.ToString()))),
            ("bell", result.Bell is null ? null : Bell(result.Bell, source?.Table?.Value)),
            ("quantumBound", Number(result.QuantumBound)),
            ("saturated", result.IsSaturated ? Flag(true) : null),
            ("localBound", Number(local?.UpperBound is null ? local?.Value : null)),
            ("localIsMinimum", local?.IsMinimum == true ? Flag(true) : null),
            ("localInterval", local?.UpperBound is null ? null : Object(("lower", Number(local.Value)), ("upper", Number(local.UpperBound)))),
            ("localStrategy", PerInput(local?.Outcomes, 1)),
            ("localCases", local is not { Cases.Count: > 0 } ? null
                : Array([.. local.Cases.Select(
                    c => Object(("value", Number(new Quantity(c.Value))), ("where", Expression(c.Where)), ("strategy", PerInput(c.Outcomes, 1))))],
                    c => c)),
            ("noise", Number(result.Noise)),
            ("visibility", Number(result.Visibility)),
            ("certificate",
                result.Scale is null
                ? null
                : Object(("scale", Number(result.Scale)), ("squares", Array([.. result.Squares.Select(Square)], s => s)))),
            ("strategyValue", Number(result.StrategyValue)),
            ("strategy", source?.Strategy is { } strategy ? Strategy(strategy, source) : null),
            ("notes", Array(result.Notes, Text)),
            ("residual", residual is { } value && double.IsFinite(value) ? Real(value) : null),
        ];

        // Only now is it known which names are used.
        var definitions = Object(result.Printer.Definitions(used).Select(d => (d.Name, (Action<Utf8JsonWriter>?)Text(d.Value.ToString()))));
        ArrayBufferWriter<byte> document = Written(Object([.. head, ("definitions", definitions), .. body]), indented: true);
        document.Write("\n"u8);
        return Encoding.UTF8.GetString(document.WrittenSpan);
    }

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

    private Action<Utf8JsonWriter> Expression(Formula formula) => Text(Use(formula));

    private Action<Utf8JsonWriter> Texts(IEnumerable<Formula> formulas) => Array([.. formulas.Select(Use)], Text);

    private Action<Utf8JsonWriter>? Number(Quantity? x) => x is null ? null : Line(Members(x));

    private Action<Utf8JsonWriter> Members(Quantity x) => Object(
        ("exact", result.Approximation is null ? Expression(x.Exact) : null),
        ("value", x.Value is not { } z ? null : Math.Abs(z.Imaginary) <= 1e-17 * Math.Abs(z.Real) ? Real(z.Real + 0.0) : Array(
            [z.Real + 0.0, z.Imaginary], Real)));

    private Action<Utf8JsonWriter> Number(Scalar x)
    {
        int number = forms.Number(x);
        if (number == numbers.Count)
        {
            Cancellation.Check();
            numbers.Add(Written(Members(Quantity.Of(x, result.Printer))).WrittenSpan.ToArray());
        }

        return json => json.WriteRawValue(numbers[number], skipInputValidation: true);
    }

    private Action<Utf8JsonWriter> Square(ShownSquare square) =>
        Object(("operator", Expression(square.Operand)), ("weight", Expression(square.Weight)), ("for", Line(Texts(square.For.Select(Marks.Range)))));

    private Action<Utf8JsonWriter> Bell(Formula text, BellTable? table) => Object(
        ("text", Expression(text)),
        ("constant", table is null ? null : Number(table.Constant)),
        ("probabilities", table is { Parties: > 0 } ? Line(Cells(table, new int[table.Parties], new int[table.Parties], 0)) : null));

    /// <summary>All inputs, then all outcomes.</summary>
    private Action<Utf8JsonWriter> Cells(BellTable table, int[] inputs, int[] outcomes, int depth)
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

    private Action<Utf8JsonWriter> Strategy(Strategy strategy, Derivation source)
    {
        Action<Utf8JsonWriter> Rows(Matrix matrix) => Array(Enumerable.Range(0, matrix.Rows), r => Array(matrix.Row(r), Number));
        return Object(
            ("state", Line(Array(strategy.State, Number))),
            ("projectors", Line(Array(source.Scenario.Parties, party => Array(party.Inputs, input => Array(strategy.Projectors[input], Rows))))));
    }
}
