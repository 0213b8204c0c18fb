using System.Text.Json;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Numerics;

namespace TsirelsonSymbolic.Tests.Numerics;

public class ApproximateTests
{
    private const string RoundedChsh = "measure sz\nmeasure sx\nmix [[0.7071, 0.7071], [0.7071, -0.7071]]\nreport 2.8284 - 0.7071*S\n";

    private const string RoundedSquares = """
        observable A[1..2] on Alice
        observable B[1..2] on Bob
        square A[1] - 0.7071*(B[1] + B[2]) weight 0.7071
        square A[2] - 0.70711*(B[1] - B[2]) weight 0.7071
        strategy A[1] = sz
        strategy A[2] = sx
        strategy B[1] = 0.707*(sz + sx)
        state [0.7071, 0, 0, 0.7071]

        """;

    [Theory]
    [InlineData(RoundedChsh + "assert bell == A[1]*B[1] + A[1]*B[2] + A[2]*B[1] - A[2]*B[2]\nassert localBound == 2")]
    [InlineData(RoundedSquares + "strategy B[2] = 0.707*(sz - sx)\nreport A[1]*B[1] + A[1]*B[2] + A[2]*B[1] - A[2]*B[2]")]
    public void RoundedChshHasItsKnownBounds(string file)
    {
        JsonElement json = Json(file);
        Assert.Equal(Math.Sqrt(8), Value(json, "quantumBound"), 1e-3);
        Assert.Equal(2, Value(json, "localBound"), 1e-3);
        Assert.Equal(Math.Sqrt(0.5), Value(json, "visibility"), 1e-3);
        Assert.Equal(JsonValueKind.Null, json.GetProperty("localBound").GetProperty("exact").ValueKind);
        Assert.InRange(json.GetProperty("approximate").GetProperty("largestDefect").GetDouble(), 1e-6, 1e-3);
    }

    [Fact]
    public void OperatorsThatNearlyCommuteShareAnInputAndNearlyEqualEigenvaluesAnOutcome()
    {
        JsonElement json = Json(
            "measure [[1, 0, 0], [0, 1.0001, 0], [0, 0, -2]]\nmeasure [[2, 0, 0.0001], [0, 2, 0], [0.0001, 0, 0]]\nmix [[0.6, 0.8], [0.8, -0.6]]");
        Assert.Equal("[[2,2],[2]]", json.GetProperty("outcomes").GetRawText());
    }

    [Fact]
    public void RoundedDependentTargetsGiveTheElegantInequality()
    {
        JsonElement json = Json("""
            measure sx
            measure sy
            measure sz
            target 0.5774*(sx - sy + sz)
            target 0.5773*sx + 0.5774*(sy - sz)
            target -0.5774*(sx + sy + sz)
            target 0.5774*(sy - sx) + 0.5773*sz
            """);
        Assert.Equal(Math.Sqrt(3) / 2, Value(json, "visibility"), 1e-3);
    }

    [Fact]
    public void AnExpressionNeedOnlyBeNearlyHermitian()
    {
        JsonElement json = Json("unitary A[1..1] order 3 on Alice\nmaximize (0.5 + 0.866*i)*A[1] + (0.5 - 0.86603*i)*A[1]^2");
        Assert.Equal(1, Value(json, "localBound"), 1e-3);
    }

    [Theory]
    [InlineData("text")]
    [InlineData("latex")]
    public void ThePageIsLabelledApproximate(string format) =>
        Assert.Contains("Approximate result", Derive(RoundedChsh).Render(new() { Format = format }), StringComparison.Ordinal);

    [Theory]
    [InlineData(RoundedChsh, 1e-6, Failure.Refuted, "U is not unitary")]
    [InlineData(RoundedChsh + "assert localBound == 2.01", 1e-3, Failure.Refuted, "assertion is false")]
    [InlineData("measure sz\nmeasure sx\nmix 0.7071*[[1, i], [i, 1]]", 1e-3, Failure.Refuted, "not normal")]
    [InlineData(RoundedSquares + "strategy B[2] = sz", 1e-3, Failure.Refuted, "does not saturate")]
    [InlineData(RoundedSquares + "strategy B[2] = 0.7*(sz - sx)", 1e-3, Failure.Refuted, "eigenvalue")]
    [InlineData(RoundedSquares + "strategy B[2] = 0.707*(sz - sx)\nsquare 0.1*(B[1] + B[2])", 1e-3, Failure.Refuted, "B[1]*B[2]")]
    [InlineData(RoundedSquares, 1e-3, Failure.BadInput, "no matrix for B[2]")]
    [InlineData("param t in (0, 1)\nmeasure t*sz\nmix [[1]]", 1e-3, Failure.BadInput, "--set t=")]
    [InlineData("measure 10^400*sz\nmix [[1]]", 1e-3, Failure.Undecided, "range of doubles")]
    [InlineData("measure sz\nmeasure sx\ntarget sz + sx\ntarget sz - sx + 0.01*sy", 1e-3, Failure.Refuted, "no combination")]
    [InlineData("measure sz\nmeasure sx + sz\nmeasure sx - sz\ntarget sz\ntarget sx", 1e-3, Failure.BadInput, "--set w1=")]
    [InlineData("measure sz\nmeasure sx\ntarget sz + k*sx for k in 1..3", 1e-3, Failure.Undecided, "no positive weights")]
    [InlineData(RoundedChsh, 1, Failure.BadInput, "between 0 and 1")]
    public void WhatIsFurtherOffIsRefused(string file, double tolerance, Failure failure, string cause)
    {
        var refusal = Assert.Throws<TsirelsonException>(() => Derive(file, tolerance));
        Assert.Equal(failure, refusal.Failure);
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2, 3, 6)]
    [InlineData(3, 2, 3)]
    public void OnExactInputItAgreesWithTheExactPath(int dimension, int inputs, int count)
    {
        var random = new Random(dimension);
        for (int k = 0; k < count; k++)
        {
            Problem problem = SampleProblems.RandomRecipe(dimension, inputs, random);
            Derivation exact = Deriver.Derive(problem, new()), approximate = ApproximateDeriver.Derive(problem, new(1e-9), new());
            Assert.Equal(exact.Scenario.Outcomes, approximate.Scenario.Outcomes);
            Assert.Equal(exact.QuantumBound!.ToComplex().Real, approximate.QuantumBound!.ToComplex().Real, 1e-9);
            Assert.Equal(exact.LocalBound!.Value.ToComplex().Real, approximate.LocalBound!.Value.ToComplex().Real, 1e-9);
        }
    }

    private static Result Derive(string file, double tolerance = 1e-3) =>
        Tsirelson.Derive(new SourceText(file), new() { Numeric = true, Tolerance = tolerance });

    private static JsonElement Json(string file) => JsonElement.Parse(Derive(file).Render(new() { Format = "json" }));

    private static double Value(JsonElement json, string name) => json.GetProperty(name).GetProperty("value").GetDouble();
}
