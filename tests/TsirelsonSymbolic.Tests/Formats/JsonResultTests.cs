using System.Text.Json.Nodes;
using Json.Schema;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Scalars;
using OutputFormat = TsirelsonSymbolic.Formats.OutputFormat;

namespace TsirelsonSymbolic.Tests.Formats;

[Collection(Printed.Collection)]
public class JsonResultTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromFile(Repository.PathOf("docs", "result.schema.json"));

    public static TheoryData<string> Examples =>
        ["chsh", "elegant", "satwap d=3", "satwap d=4 beta=pi/4", "mub-2d", "tilted-chsh", "tavakoli-sos", "tavakoli-sos d=2", "i3322",
            "qutrit-cubic"];

    [Theory]
    [MemberData(nameof(Examples))]
    public void The_schema_describes_every_member(string example)
    {
        JsonNode json = Json(Printed.Example(example));
        Assert.True(Schema.Evaluate(json).IsValid);
        Assert.All(json.AsObject(), member => Assert.Contains(member.Key, Schema.GetProperties()!.Keys));
    }

    [Fact]
    public void The_schema_refuses_a_decimal_in_a_closed_form()
    {
        JsonNode json = Json(Printed.Example("chsh"));
        json["bell"]!["probabilities"]![0]![1]![1]![0]!["exact"] = "0.5";
        Assert.False(Schema.Evaluate(json).IsValid);
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void The_printed_certificate_proves_the_printed_expression_with_the_same_table(string example)
    {
        Derivation original = Printed.Example(example);
        JsonNode json = Json(original);
        List<string> lines =
        [
            .. json["parameters"]!.AsArray().Select(p => $"param {p!["name"]} in {p["domain"]}"),
            .. json["definitions"]!.AsObject().Select(d => $"let {d.Key} = {d.Value}"),
            .. json["operators"]!.AsArray().Select(o => o!.ToString()),
        ];
        if (json["certificate"] is { } certificate)
        {
            lines.AddRange(certificate["squares"]!.AsArray()
                .Select(s => $"square {s!["operator"]} weight {s["weight"]}" + string.Concat(s["for"]!.AsArray().Select(r => $" for {r}"))));
            string bound = $"{json["quantumBound"]!["exact"]} - ({certificate["scale"]!["exact"]})*S";
            lines.AddRange([$"assert {bound} == {json["bell"]!["text"]}", $"report {bound}"]);
        }
        else
        {
            lines.Add($"maximize {json["bell"]!["text"]}");
        }

        // The two derivations have parameters of their own, so their tables are compared at a point.
        Derivation again = Printed.Source(string.Join('\n', lines), original.Domain.Parameters.Select(p => $"{p.Name}=3/10"));
        var point = original.Domain.Parameters.ToDictionary(p => p, _ => (Scalar)3 / 10);
        IEnumerable<double> Cells(BellTable table) => table.Coefficients.Append(table.Constant).Select(c => c.Substitute(point).ToComplex().Real);
        Assert.Equal(Cells(original.Table!.Value), Cells(again.Table!.Value), (x, y) => Math.Abs(x - y) < 1e-12);
    }

    [Fact]
    public void With_three_parties_all_inputs_come_before_all_outcomes()
    {
        JsonNode json = Json(Printed.Source("""
            projectors A[1..2] outcomes 2 on Alice
            projectors B[1..1] outcomes 3 on Bob
            projectors C[1..2] outcomes 2 on Carol
            maximize 7*A[2, 1]*B[1, 2]*C[1, 1]
            """));
        JsonNode block = json["bell"]!["probabilities"]![1]![0]![0]!;
        Assert.Equal([0, 0, 7, 0, 0, 0, 0, 0, 0, 0, 0, 0],
            block.AsArray().SelectMany(a => a!.AsArray()).SelectMany(b => b!.AsArray()).Select(n => (int)n!["value"]!));
    }

    [Fact]
    public void A_value_is_a_pair_if_complex_and_null_if_no_double_holds_it()
    {
        Assert.Equal("[0,-0.5]", Json(Printed.Example("elegant"))["strategy"]!["projectors"]![1]![1]![0]![0]![1]!["value"]!.ToJsonString());
        JsonNode bound = Json(Printed.Source("observable A[1..1] on Alice\nmaximize 10^400*A[1]"))["localBound"]!;
        Assert.Equal("1" + new string('0', 400), (string?)bound["exact"]);
        Assert.Null(bound["value"]);
    }

    [Fact]
    public void A_stopped_search_gives_an_interval_and_no_bound()
    {
        JsonNode json = Json(Printed.Example("i3322") with { LocalBound = new(-1, null) { UpperBound = 2 } });
        Assert.Null(json["localBound"]);
        Assert.Equal((-1, 2), ((int)json["localInterval"]!["lower"]!["value"]!, (int)json["localInterval"]!["upper"]!["value"]!));
        Assert.True(Schema.Evaluate(json).IsValid);
    }

    [Fact]
    public void Assertions_alone_leave_nulls()
    {
        JsonNode json = Json(Printed.Source("param x in [0, 1)\nassert sqrt(x^2) == x"));
        Assert.True(Schema.Evaluate(json).IsValid);
        Assert.Null(json["bell"]);
        Assert.Equal("[0, 1)", (string?)json["parameters"]![0]!["domain"]);
    }

    private static JsonNode Json(Derivation derivation) => JsonNode.Parse(derivation.As(OutputFormat.Json))!;
}
