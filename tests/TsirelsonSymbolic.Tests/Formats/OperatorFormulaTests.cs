using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Tests.Formats;

public class OperatorFormulaTests
{
    private const string Declarations = """
        param beta in (0, pi/2)
        projectors P[1..3] outcomes 3 on Alice
        observable A[0..3] on Alice
        unitary U[1..2] order 5 on Alice
        projectors Q[1..2] outcomes 4 on Bob
        operator B[1..3, 1..2] spectrum [1, 0, -1] on Bob
        unitary V[1..2] order 5 on Bob

        """;

    [Theory]
    [InlineData("P[1, 3]*Q[2, 4]")]
    [InlineData("sum(P[1, k]*Q[1, k] for k in 1..3)")]
    [InlineData("A[0]*(Q[1, 4] - Q[2, 4])")]
    [InlineData("sum((P[j, 3] - P[3, k])*B[j, k] for j in 1..2 for k in 1..2)")]
    [InlineData("sum(A[k]*B[k + 1, 2] for k in 0..2)")]
    [InlineData("sum(A[k]*B[k + 1, 1] for k in 0..2) + sum(A[k]*B[k, 1] for k in 1..3)")]
    [InlineData("3 - cos(beta)*sum(B[j, k]^2 for j in 1..3 for k in 1..2)")]
    [InlineData("sum(exp(i*beta*(1 - 2*k/5))*U[1]^k*V[2]^(5 - k) for k in 1..4)")]
    [InlineData("sum(U[2]^k*V[1]^k for k in 1..4)")]
    [InlineData("A[1]*B[1, 1] + A[1]*B[2, 1] + A[2]*B[1, 1]")]
    public void An_expression_prints_as_a_person_typed_it(string typed) => Assert.Equal(typed, Text(typed));

    [Fact]
    public void Binary_projectors_stay_in_Collins_Gisin_form() => Assert.Equal(
        "A[1, 1]*B[1, 1] - A[1, 1]",
        Presenter.Present(Printed.Source("projectors A[1..1] outcomes 2 on Alice\nprojectors B[1..1] outcomes 2 on Bob\nmaximize -A[1, 1]*B[1, 2]"),
            new()).Bell!.ToString());

    /// <summary>Sums with regular parts, and strays that almost continue them, are what could mislead the search for patterns.</summary>
    [Fact]
    public void What_is_printed_reads_back_as_the_same_operator()
    {
        var random = new Random(11);
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        string Coefficient() => Pick("1", "1", "(-1)", "2", "(-1/2)", "sqrt(2)", "cos(beta)", "(-cos(beta))", "(1 + sqrt(5))");
        string Single() => $"{Pick("P[1, 3]", "P[2, 1]", "A[2]", "1")}*{Pick("Q[1, 4]", "Q[2, 2]", "B[2, 1]", "1")}";
        string OverK() => $"sum({Pick("P[1, k]", "P[k, 3]", "A[k]", "A[k - 1]", "P[2, 4 - k]", "1")}"
            + $"*{Pick("Q[1, k]", "Q[2, k + 1]", "B[k, 1]", "B[k, 2]^2", "Q[2, 4]")} for k in 1..3)";
        string OverJK() =>
            $"sum({Pick("P[j, k]", "A[j]", "P[k, j]")}*{Pick("Q[k, j]", "B[j, k]", "(Q[1, j] - Q[2, k])")} for j in 1..3 for k in 1..2)";
        string Phase() => Pick(
            "1", "exp(i*beta*(1 - 2*k/5))", "exp(2*pi*i*k/5)", "i*exp(-i*pi*k/5)", "exp(i*pi*(2*k - 5)/20)", "(1 + delta(k, 2) + delta(k, 3))");
        string Powers() => $"sum({Phase()}*U[{Pick("1", "2")}]^k*V[{Pick("1", "2")}]^{Pick("k", "(5 - k)", "(5 - k)")} for k in 1..4)";
        string Part() => Coefficient() + "*" + Pick(OverK(), OverJK(), Single(), Powers(), Powers());
        for (int trial = 0; trial < 60; trial++)
        {
            string typed = string.Join(" + ", Enumerable.Range(0, random.Next(1, 4)).Select(_ => Part()));
            Assert.Null(Record.Exception(() => Printed.Source($"{Declarations}let omega = exp(2*pi*i/5)\nassert {typed} == {Text(typed)}")));
        }
    }

    private static string Text(string typed)
    {
        var problem = new Interpreter(
            BellReader.ReadFile(new SourceText($"{Declarations}maximize {typed}")), new Dictionary<string, Expression>()).Problem;
        return Presenter.Present(new Derivation(problem.Domain, problem.Scenario) { Bell = problem.Maximized!.Value }, new()).Bell!.ToString();
    }
}
