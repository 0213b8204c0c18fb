using System.Text.Json.Nodes;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Tests.Formats;

/// <summary>Awkward values of parameters keep their names in the formulas.</summary>
public class GeneralisationTests
{
    private const string Tilted = """
        param t in (0, pi/2)
        observable A[1..2] on Alice
        observable B[1..2] on Bob
        maximize cos(t)*A[1]*B[1] + sin(2*t - pi/3)*A[1]*B[2] + A[2]*B[1]/(t - 1) - A[2]*B[2]
        """;

    [Theory]
    [InlineData("satwap d=7 beta=pi/5", "where beta = pi/5", "I_L = sin(2*beta)*(2*cot(beta/7) - ")]
    [InlineData("barizien b1=pi/7 a2=pi/3 b2=3*pi/5", "where b1 = pi/7 a2 = pi/3 b2 = 3*pi/5", "I = 2/sin(b2 - b1)*(sin(b2)*A[1]*B[1] - ")]
    public void Long_numbers_give_way_to_the_general_form_which_has_the_same_value(string example, string values, string formula)
    {
        Result result = Printed.ResultOf(example);
        string text = Printed.OneLine(result.Render());
        Assert.Contains(values, text, StringComparison.Ordinal);
        Assert.Contains(formula, text, StringComparison.Ordinal);

        JsonNode json = JsonNode.Parse(result.Render(new() { Format = "json" }))!;
        Assert.Empty(json["parameters"]!.AsArray());
        Assert.Equal(result.LocalBound!.ToComplex().Real, (double)json["localBound"]!["value"]!);
        string[] lines =
        [
            .. json["definitions"]!.AsObject().Select(d => $"let {d.Key} = {d.Value}"),
            $"assert {json["localBound"]!["exact"]} == {result.LocalBound}",
            $"assert {json["quantumBound"]!["exact"]} == {result.QuantumBound}",
            $"assert {json["visibility"]!["exact"]} == {result.Visibility}",
        ];
        Assert.Null(Record.Exception(() => Printed.Source(string.Join('\n', lines))));
    }

    [Fact]
    public void Short_numbers_stay() =>
        Assert.DoesNotContain("beta", Printed.ResultOf("satwap d=5 beta=pi/4").Render(), StringComparison.Ordinal);

    [Fact]
    public void The_general_result_must_be_the_particular_one_at_the_values()
    {
        Derivation general = Printed.Source(Tilted);
        Generalisation? At(string setting, Scalar value) => Generalisation.Of(
            Printed.Source(Tilted, setting), general, new Dictionary<Parameter, Scalar> { [general.Domain.Parameters[0]] = value });
        Assert.NotNull(At("t=pi/7", Scalar.Pi / 7));
        Assert.Null(At("t=pi/7", Scalar.Pi / 5));

        // There a term vanishes.
        Assert.Null(At("t=pi/6", Scalar.Pi / 6));
    }
}
