using System.Globalization;
using System.Text.RegularExpressions;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Scalars;
using TsirelsonSymbolic.Tests.Cli;

namespace TsirelsonSymbolic.Tests;

public partial class LimitsTests
{
    private const string Steps = "arithmetic steps";

    [Fact]
    public void The_manual_lists_every_limit_with_its_value()
    {
        var listed = Row().Matches(File.ReadAllText(Repository.PathOf("docs", "limits.md")))
            .Select(row => (row.Groups[1].Value, long.Parse(row.Groups[2].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture)));
        var stated = typeof(Limits).GetFields()
            .Select(field => (field.Name, Convert.ToInt64(field.GetRawConstantValue(), CultureInfo.InvariantCulture)));
        Assert.Equal(stated.Order(), listed.Order());
    }

    [Theory]
    [InlineData("let x = fourier(600)^2", Steps)]
    [InlineData("let x = 1/(2 + exp(2*pi*i/99991))", Steps)]
    [InlineData("let x = exp(2*pi*i/100003)", "roots of unity")]
    [InlineData("let x = exp(2*pi*i/997) + exp(2*pi*i/991)", "roots of unity")]
    [InlineData("let x = (2^100000)^11", "bits in an integer")]
    [InlineData("measure fourier(600)\nmix eye(1)", Steps)]
    [InlineData("measure eye(216) weights [k for k in 1..216]\nmix eye(1)", "projectors of one input")]
    [InlineData("observable A[1..1000, 1..1000] on Alice", "inputs")]
    [InlineData("unitary A[1..2] order 10^6 on Alice", "outcomes")]
    [InlineData("observable A[1..2] on Alice\nsquare (A[1]*A[2])^1000", "degree")]
    [InlineData("observable A[1..3000] on Alice\nsquare sum(A[k] for k in 1..3000)", Steps)]
    [InlineData("observable A[1..3000] on Alice\nobservable B[1..3000] on Bob\nsquare A[1] - B[1]", "coefficients in a table")]
    public void The_command_names_the_limit(string file, string words) => AssertRefused(file, words);

    [Fact]
    public void Many_integer_parameters_are_refused_before_they_are_read() =>
        AssertRefused(string.Concat(Enumerable.Range(1, 5000).Select(k => $"param p{k} in 1..\n")), "integer parameters");

    [Fact]
    public void Many_parties_are_refused_at_their_state_or_their_table()
    {
        string Parties(Func<int, string> more) =>
            string.Concat(Enumerable.Range(1, 30).Select(k => $"observable A{k}[1..1] on P{k}\n{more(k)}\n")) + "square A1[1] - A2[1]";
        AssertRefused(Parties(k => $"strategy A{k}[1] = sz"), "shared state");
        AssertRefused(Parties(_ => ""), "coefficients in a table");
    }

    // A whole budget lasts seconds, so these run on the last fiftieth of one. The small size shows that it is the size that is refused.
    [Theory]
    [InlineData("param a, b in (0, 1)\nlet x = (a + b + 1)^N", 10, 10_000)]
    [InlineData("param a in (0, 1)\nlet x = cos(a)^N", 20, 100_000)]
    [InlineData("param a in (0, 1)\nlet x = sum(1/(a + k) for k in 1..N)", 5, 200)]
    [InlineData("let x = fourier(N)^2", 8, 2000)]
    [InlineData("let x = sum(1/k for k in 1..N)", 100, 1_000_000)]
    [InlineData("let x = prod(k for k in 1..N)", 100, 1_000_000)]
    [InlineData("let x = 1/sum(sqrt(k) for k in 1..N)", 6, 60)]
    [InlineData("let x = 1/(2 + cos(2*pi/N) + cos(4*pi/N))", 7, 4999)]
    [InlineData("let x = root([1/k for k in 1..N], 3)", 4, 200)]
    [InlineData("observable A[1..10] on Alice\nlet x = sum(A[k] for k in 1..10)^N", 2, 50)]
    [InlineData("operator A[1..1] spectrum [k for k in 1..30] on Alice\nlet x = A[1]^N", 40, 100_000)]
    [InlineData("operator A[1..1] spectrum [k for k in 1..N] on Alice\nsquare A[1]^(N - 1)", 5, 2000)]
    [InlineData("measure [[1/(j + k) for j in 1..N] for k in 1..N]\nmix eye(1)", 2, 30)]
    public void Arithmetic_that_would_run_on_uses_up_its_budget(string file, int small, int large)
    {
        Derivation Derive(int size) => OnWhatIsLeft(Limits.Work / 50, () =>
        {
            var statements = BellReader.ReadFile(new($"let N = {size}\n{file}"));
            return Deriver.Derive(new Interpreter(statements, new Dictionary<string, Expression>()).Problem, null);
        });

        Assert.NotNull(Derive(small));
        TsirelsonException refusal = Assert.Throws<TsirelsonException>(() => Derive(large));
        Assert.Equal(Failure.Undecided, refusal.Failure);
        Assert.Contains(Steps, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_search_that_swallows_the_refusal_gives_no_result()
    {
        Assert.Throws<TsirelsonException>(() => OnWhatIsLeft(1000, () => Attempt.OrDefault(() => ((Scalar)3).Pow(5000))));
        Assert.Equal(243, ((Scalar)3).Pow(5));
    }

    [Fact]
    public void A_high_power_of_an_operator_follows_its_spectrum()
    {
        const string File = "operator A[1..1] spectrum [2, -1, 0] on Alice\nassert A[1]^5001 == (2^5001 - 2)/6*A[1]^2 + (2^5001 + 4)/6*A[1]";
        Assert.Equal(0, CommandRun.WithInput(File, "derive", "-").Exit);
    }

    private static T OnWhatIsLeft<T>(long steps, Func<T> work) => Work.Bounded(() =>
    {
        Work.Spend(Limits.Work - steps);
        return work();
    });

    private static void AssertRefused(string file, string words)
    {
        CommandRun run = CommandRun.WithInput(file, "derive", "-");
        Assert.Contains("past a limit", run.Error, StringComparison.Ordinal);
        Assert.Contains(words, run.Error, StringComparison.Ordinal);
        Assert.Equal(3, run.Exit);
    }

    [GeneratedRegex(@"^\| `(\w+)` \| ([\d,]+) \|", RegexOptions.Multiline)]
    private static partial Regex Row();
}
