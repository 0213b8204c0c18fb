using System.Text.Json;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Tests.AnyDimension;

public class AnyDimensionTests
{
    private const string Operators = """
        param d in 2..
        unitary A[1..2] order d on Alice
        observable X[1..d] on Alice
        projectors P[1..2] outcomes d on Bob
        let w = exp(2*pi*i/d)

        """;

    [Theory]
    [InlineData("sum(k^3 for k in 1..d) == (d*(d + 1)/2)^2")]
    [InlineData("sum(j*k for j in 1..d for k in 1..j) == d*(d + 1)*(d + 2)*(3*d + 1)/24")]
    [InlineData("sum(1 for k in 3..d) == d - 2")]
    [InlineData("sum(w^k for k in 0..d-1) == 0")]
    [InlineData("sum(k*w^k for k in 0..d-1) == d/(w - 1)")]
    [InlineData("sum(w^(2*k) for k in 0..d-1) == d*delta(d, 2)")]
    [InlineData("sum(w^(k*(a - b)) for k in 1..d) == d*delta(a, b) for a in 1..d for b in 1..d")]
    [InlineData("sum(sin(pi*k/d) for k in 1..d-1) == cot(pi/(2*d))")]
    [InlineData("sum(cos(pi*k/(d + 1))^2 for k in 1..d) == (d - 1)/2")]
    [InlineData("sum((-1)^k for k in 1..2*d) == 0")]
    [InlineData("sum(delta(2*k, d) for k in 1..d) == sum(delta(2*k, d) for k in 0..d-1)")]
    [InlineData("sum(sqrt(k) for k in 1..d) == sum(sqrt(k) for k in 1..d-1) + sqrt(d)")]
    [InlineData("sum(1/k for k in 1..d) == sum(1/(d - k) for k in 0..d-1)")]
    [InlineData("sum(1/(j + 2*k) for j in 1..d for k in 1..j) == sum(1/(j + 2*k) for k in 1..d for j in k..d)")]
    [InlineData("A[1]^k*A[1]^(d - k) == 1 for k in 0..d")]
    [InlineData("A[1]^k† == A[1]^(d - k) for k in 1..d-1")]
    [InlineData("A[1]*A[2]^d*A[1] == A[1]^2")]
    [InlineData("sum(A[1]^k for k in 0..d-1)^2 == d*sum(A[1]^k for k in 1..d)")]
    [InlineData("sum(A[1]^k*w^k for k in 0..d-1)*sum(A[1]^k for k in 0..d-1) == 0")]
    [InlineData("sum(P[1, b] for b in 2..d) == 1 - P[1, 1]")]
    [InlineData("sum(w^b*P[1, b] for b in 1..d)*sum(P[1, b]/w^b for b in 1..d) == 1")]
    [InlineData("sum(P[1, a]*P[2, b]*P[1, a] for a in 1..d for b in 1..d) == 1")]
    [InlineData("sum(X[k] for k in 1..d)^2 == d + sum(X[j]*X[k] + X[k]*X[j] for j in 1..d for k in 1..j-1)")]
    [InlineData("sum(X[k + 1] - X[k] for k in 1..d-1) == X[d] - X[1]")]
    [InlineData("sum(1/(k*(k + 1)) for k in 1..d) == d/(d + 1)")]
    [InlineData("sum(1/(k*(k + 2)) for k in 1..d) == 3/4 - (1/(d + 1) + 1/(d + 2))/2")]
    [InlineData("sum(1/(sin(pi*k/d)*sin(pi*(k + 1)/d)) for k in 1..d-2) == 2*cos(pi/d)/sin(pi/d)^2")]
    [InlineData("sum(1/k for k in 1..d) == 3/2 + sum(1/k for k in 3..d)")]
    [InlineData("sum(abs(j - k) for j in 1..d for k in 1..d) == (d^3 - d)/3")]
    [InlineData("sum(max(j, k) for j in 1..d for k in 1..d) == d*(d + 1)*(4*d - 1)/6")]
    [InlineData("sum(delta(2*k, d) for k in 1..d) == (1 + (-1)^d)/2")]
    [InlineData("sum(1 for k in 1..d for j in 2*k..d) == d^2/4 - (1 - (-1)^d)/8")]
    [InlineData("sum(w^(35*k) for k in 1..d) == d*(delta(d, 5) + delta(d, 7) + delta(d, 35))")]
    [InlineData("(-1)^(d*(d + 1)) == 1")]
    [InlineData("sum(k for k in 1..d^2) == d^2*(d^2 + 1)/2")]
    [InlineData("sum(w^k for k in 0..d^2-1) == 0")]
    [InlineData("prod(w^k for k in 0..d-1) == (-1)^(d - 1)")]
    [InlineData("sqrt(k*(k + 1))*(k/(k + 1))^(1/2) == k for k in 1..d")]
    [InlineData("sum(1/((2*k + 1)*(2*k + 3)) for k in -d..d) == (1/(1 - 2*d) - 1/(2*d + 3))/2")]
    public void A_true_claim_is_proved_for_all_d(string claim) =>
        Assert.Contains("proved for all d", Derive(Operators + "assert " + claim).ToString());

    [Theory]
    [InlineData("sum(w^(2*k) for k in 0..d-1) == 0", 2)]
    [InlineData("sum(w^(1009*k) for k in 0..d-1) == 0", 1009)]
    [InlineData("sum(w^(35*k) for k in 0..d-1) == 0", 5)]
    [InlineData("sum(1 for k in 5..d) == d - 4", 2)]
    [InlineData("sum(1 for k in 50..d) == 0", 50)]
    [InlineData("sum(delta(2*k, d) for k in 1..d-1) == 1", 3)]
    [InlineData("(d - 2)*(d - 3)*(d - 4) == 0", 5)]
    [InlineData("A[1]^2 == 1", 3)]
    [InlineData("A[1]*A[2] == A[2]*A[1]", 2)]
    [InlineData("sum(A[1]^k*A[1]^k for k in 0..d-1) == sum(A[1]^k for k in 0..d-1)", 2)]
    [InlineData("P[1, 1] + P[1, 2] == 1", 3)]
    [InlineData("sum(X[k] for k in 1..d)^2 == d", 2)]
    [InlineData("sum(exp(i*abs(2*k - 11)/(2*k - 11)) for k in 1..d) == d*exp(-i)", 6)]
    [InlineData("sum(im(sqrt(k)) for k in 1..d) + sum(im(sqrt(k)) for k in 7-d..d) == 0", 8)]
    [InlineData("sum(1 for k in 1..d^2) == sum(1 for k in 1..2*d)", 3)]
    [InlineData("prod(w^k for k in 0..d-1) == -1", 3)]
    [InlineData("prod(d - j for j in 2..30)*A[1] == 0", 31)]
    [InlineData("sum(1/k for k in 40..d) == 0\nassert d == 2", 3)]
    [InlineData("sum(((k - 9)^2)^(1/2) for k in 1..d) == sum(9 - k for k in 1..d)", 10)]
    [InlineData("sum(delta(k^2, 81) for k in 1..d) == 0", 9)]
    [InlineData("sum(j*A[1]^(k + j) for k in 2..d-4 for j in 0..k) == sum(j*A[1]^(k + j) for k in 1..d-4 for j in 0..k)", 5)]
    public void A_false_claim_is_refuted_at_the_smallest_d(string claim, int smallest)
    {
        string header = claim.Contains('[') ? Operators : "param d in 2..\nlet w = exp(2*pi*i/d)\n";
        var refusal = Assert.Throws<TsirelsonException>(() => Derive(header + "assert " + claim));
        Assert.Equal(Failure.Refuted, refusal.Failure);
        Assert.Contains($"for d = {smallest}:", refusal.Message);
    }

    [Fact]
    public void A_claim_that_holds_wherever_it_is_tried_is_undecided_and_shows_the_remainder()
    {
        var refusal = Assert.Throws<TsirelsonException>(() =>
            Derive("param d in 2..\nassert sum((2*k + 1)/(k*(k + 1))^2 for k in 1..d) == 1 - 1/(d + 1)^2"));
        Assert.Equal(Failure.Undecided, refusal.Failure);
        Assert.Matches(@"remainder is .*for k in 1\.\.d", refusal.Message);
    }

    [Theory]
    [InlineData("param d in 2..\nassert sum(1 for k in 100003..d) == 0", "d = 100003")]
    [InlineData("param d in 2..\nparam m in 1..\nassert sum(1 for j in 400..d for k in 300..m) == 0", "d = 400, m = 300")]
    [InlineData("param d in 2..\nobservable A[1..d] on Alice\nsquare A[k] - 1 weight 40 - k for k in 1..d", "d = 41")]
    public void A_distant_counterexample_is_found(string file, string point)
    {
        var refusal = Assert.Throws<TsirelsonException>(() => Derive(file));
        Assert.Equal(Failure.Refuted, refusal.Failure);
        Assert.Contains($"for {point}:", refusal.Message);
    }

    [Fact]
    public void A_proof_under_a_condition_says_so() =>
        Assert.Contains("proved for all d where the conditions hold", Derive("param d in 2..\nassert (d - 5)/(d - 5) == 1").ToString());

    [Theory]
    [InlineData("square X[1] - exp(i*pi/j)*Y[1, 1] for j in 1..d for k in 1..j", "sum(2*j*cos(pi/j)*X[1]*Y[1, 1] for j in 1..d)")]
    [InlineData("square X[x] - Y[x, y] for x in 1..d for y in 1..6", "2*sum(X[x]*Y[x, k] for x in 1..d for k in 1..6)")]
    [InlineData("square X[1] - Y[x, 1] for x in 1..d^2", "2*sum(X[1]*Y[x, 1] for x in 1..d^2)")]
    [InlineData("square X[j] - Y[k, 1] weight 1 - delta(j, k) for j in 1..d for k in 1..d",
        "2*sum(X[j]*Y[k, 1] for j in 1..d for k in 1..d) - 2*sum(X[j]*Y[j, 1] for j in 1..d)")]
    public void The_expression_is_printed_with_its_sums(string square, string bell) =>
        Assert.Equal(bell, Json($"{Operators}observable Y[1..d^2, 1..6] on Bob\n{square}").GetProperty("bell").GetProperty("text").GetString());

    [Theory]
    [InlineData("square X[k] - sum(P[1, b] for b in 1..k) weight k for k in 4..d-1")]
    [InlineData("square A[1]^k - delta(2*k, d)*P[1, d + 1 - k] for k in 1..d-1")]
    public void Operators_that_exist_only_in_some_cases_are_printed_within_them(string square) =>
        Assert.Matches(@"for n in 1\.\.(?s:.*)checked against(?s:.*)By orthogonality", Derive(Operators + square).Render(new() { Steps = true }));

    [Fact]
    public void A_sum_over_a_range_that_may_be_empty_does_not_cancel_its_pole()
    {
        var refusal = Assert.Throws<TsirelsonException>(() => Derive("param d in 2..\nassert sum(1/(d - 2) for k in 3..d) == 1"));
        Assert.Contains("for d = 2:", refusal.Message);
    }

    [Fact]
    public void Products_of_two_inputs_are_refused_at_the_smallest_d()
    {
        var refusal = Assert.Throws<TsirelsonException>(() => Derive(Operators + "square X[1] + X[k] - P[1, k] for k in 4..d"));
        Assert.Equal(Failure.Refuted, refusal.Failure);
        Assert.Contains("for d = 4: S is not observable", refusal.Message);
    }

    [Fact]
    public void The_number_of_inputs_may_be_symbolic_beside_the_dimension()
    {
        JsonElement result = Json("""
            param m in 1..
            param d in 2..
            projectors A[1..m] outcomes d on Alice
            projectors B[1..m] outcomes d on Bob
            square A[x, a] - B[x, a] for x in 1..m for a in 1..d
            """);
        Assert.NotNull(Derive($"param m in 1..\nparam d in 2..\nassert 2*m - 2*m/d == {result.GetProperty("quantumBound").GetProperty("exact")}"));
        Assert.Equal(JsonValueKind.Null, result.GetProperty("localBound").ValueKind);
        Assert.Equal(JsonValueKind.Null, result.GetProperty("outcomes").ValueKind);
    }

    [Fact]
    public void A_parameter_is_never_taken_for_a_product_of_others()
    {
        string many = string.Concat(Enumerable.Range(1, 249).Select(k => $"param t{k}\n"));
        var refusal = Assert.Throws<TsirelsonException>(() =>
            Derive($"param d in 2..\n{many}param m in 2..\nassert sum(1 for k in 1..d^2) == sum(1 for k in 1..m)"));
        Assert.Contains("for d = 2, m = 2:", refusal.Message);
    }

    [Fact]
    public void A_recipe_needs_a_value()
    {
        var refusal = Assert.Throws<TsirelsonException>(() => Derive("param d in 2..\nmeasure fourier(d)\nmix eye(1)"));
        Assert.Contains("--set d=", refusal.Message);
    }

    [Fact]
    public void The_result_for_all_d_equals_the_direct_one_on_random_families()
    {
        var random = new Random(5);
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        string Coefficient() =>
            Pick("1", "2", "k", "(d - k)", "w^k", "i*exp(i*pi*k/d)", "sqrt(d)", "1/d", "exp(i*beta*(1 - 2*k/d))", "(-1)^k", "cos(2*pi*k/d)");
        string Term(params string[] operators) => $"{Coefficient()}*{Pick(operators)}";
        for (int round = 0; round < 12; round++)
        {
            string[] alice = random.Next(3) > 0 ? ["A[1]^k", "A[1]^(d - k)", "A[1]^(k + 1)", "A[1]", "A[1]^(2*k)"] : ["X[k]"];
            string[] bob = ["P[1, k]", "P[1, d + 1 - k]", "P[1, 1]", "P[1, d]", "sum(P[1, b] for b in 1..k)", "1"];
            string Square() => $"square {Term(alice)} + {Term(alice)} - {Term(bob)} weight {Pick("1", "k", "1/d")} "
                + $"for k in {Pick("1..d", "1..d-1", "2..d", "2..d-1")}\n";
            string file = Operators + "param beta in (0, 1)\n" + string.Concat(Enumerable.Range(0, 1 + random.Next(2)).Select(_ => Square()));
            JsonElement result = Json(file);
            string claims = string.Concat(result.GetProperty("definitions").EnumerateObject().Select(d => $"let {d.Name} = {d.Value}\n"))
                + $"assert bell == {result.GetProperty("bell").GetProperty("text")}\n"
                + $"assert quantumBound == {result.GetProperty("quantumBound").GetProperty("exact")}";
            var statements = BellReader.ReadFile(new SourceText(file + claims));
            foreach (int d in (int[])[5, 6])
            {
                // The interpreter alone: a whole job would also look for closed forms, which takes most of the time and is not compared.
                var direct = new Interpreter(
                    statements, new Dictionary<string, Expression> { ["d"] = new NumberExpression(d, 1, statements[0].Position) });
                Assert.Null(Record.Exception(() => direct.ProveAssertions(() => Deriver.Derive(direct.Problem, null))));
            }
        }
    }

    private static Result Derive(string file) => Tsirelson.Derive(new SourceText(file));

    private static JsonElement Json(string file)
    {
        try
        {
            return JsonDocument.Parse(Derive(file).Render(new() { Format = "json" })).RootElement;
        }
        catch (TsirelsonException e)
        {
            throw new InvalidOperationException(file, e);
        }
    }
}
