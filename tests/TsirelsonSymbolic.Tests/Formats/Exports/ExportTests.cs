using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Scalars;
using TsirelsonSymbolic.Tests.LocalBounds;
using static TsirelsonSymbolic.Tests.Formats.TableSamples;

namespace TsirelsonSymbolic.Tests.Formats;

public class ExportTests
{
    private const string Ch = "0 -1 0\n-1 1 1\n0 1 -1";

    private const string AwkwardNames = """
        param lambda in (0, 1)
        param E in (0, 1)
        param e in (0, 1)
        param x2 in (0, 1)
        param x_2 in (0, 1)
        observable A[1..5] on Alice
        observable B[1..1] on Bob
        maximize (lambda*A[1] + E*A[2] + exp(e)*A[3] + x2*A[4] + x_2^2*A[5]/3)*B[1] + 1/7
        """;

    [Theory]
    [InlineData("cg")]
    [InlineData("fc")]
    [InlineData("fp")]
    [InlineData("faacets")]
    [InlineData("json")]
    public void Writing_then_reading_keeps_the_expression_and_its_bound(string format)
    {
        var random = new Random(7);
        for (int round = 0; round < 24; round++)
        {
            int parties = 1 + (round % 4);
            int[][] outcomes = [.. Enumerable.Range(0, parties).Select(_ =>
                Enumerable.Range(0, random.Next(1, parties > 2 ? 3 : 4)).Select(_ => format == "fc" ? 2 : random.Next(1, parties > 2 ? 3 : 5))
                    .ToArray())];
            Scalar Next() => ((Scalar)random.Next(-9, 10) / random.Next(1, 4)) + (format != "faacets" && random.Next(6) == 0 ? Scalar.Sqrt(2) : 0);
            var table = new BellTable(outcomes, Next(), SampleTables.Table(outcomes, Next).Coefficients);
            BellExpression read = Read(new Export(table, new()).Write(format == "json" ? "cg" : format));
            read = format == "json" ? Read(read.LocalBound().Render(new() { Format = "json" })) : read;
            AssertEquivalent(table, read.Table);
            Assert.Equal(SampleTables.Enumerate(table), read.LocalBound().Value);
        }
    }

    [Fact]
    public void CH_is_a_quarter_of_CHSH_less_a_half() =>
        Assert.Equal(["-1/2", "0", "0", "0", "1/4", "1/4", "0", "1/4", "-1/4"],
            Read(Read(Ch, "cg").Export("fc")).Reading.Table.Entries.Select(entry => entry.ToString()));

    [Theory]
    [InlineData("(2) (2 2 2)", "NC")]
    [InlineData("(3 2) (2)", "NC")]
    [InlineData("(3 2) (2)", "NG")]
    public void The_text_in_JSON_with_its_operators_is_the_same_expression(string scenario, string representation)
    {
        BellExpression read = Read($"scenario: '[{scenario}]'\nrepresentation: {representation}\ncoefficients: [1, 2, -3, 4, 5, 6, -7, 8]");
        using var json = JsonDocument.Parse(read.LocalBound().Render(new() { Format = "json" }));
        string declarations = string.Join('\n', json.RootElement.GetProperty("operators").EnumerateArray());
        string file = $"{declarations}\nmaximize {json.RootElement.GetProperty("bell").GetProperty("text")}";
        AssertEquivalent(read.Table, Read(file).Table);
    }

    [Theory]
    [InlineData("ket", true)]
    [InlineData("qetlab", true)]
    [InlineData("toqito", false)]
    public void Arrays_are_laid_out_as_each_program_stores_them(string format, bool firstIndexFastest)
    {
        // p(a, b | x, y) has the coefficient abxy in digits from 1. Alice's second input has only two outcomes.
        string script = Read("1111 1211\n2111 2211\n3111 3211\n1121 1221\n2121 2221", "fp", "(3 2) (2)").Export(format);
        int[] entries = [.. Regex.Matches(script, @"\b\d{4}\b").Select(number => int.Parse(number.Value, CultureInfo.InvariantCulture))];
        Assert.Matches(@"[(\[]3,? 2,? 2,? 1[)\]]", script);
        Assert.Equal(
            firstIndexFastest
                ? [1111, 2111, 3111, 1211, 2211, 3211, 1121, 2121, 2121, 1221, 2221, 2221]
                : [1111, 1121, 1211, 1221, 2111, 2121, 2211, 2221, 3111, 2121, 3211, 2221],
            entries);
    }

    [Theory]
    [InlineData(false, "objective=define_objective_with_I", "-relaxation.primal")]
    [InlineData(true, "objective=-define_objective_with_I", " relaxation.primal")]
    public void Ncpol2sdpa_gets_the_table_as_it_is_and_the_sign_of_its_minimum(bool minimize, string objective, string value)
    {
        string script = Read(Ch, "cg").Export("ncpol2sdpa", minimize);
        Assert.All(["[[0, -1, 0],", objective, value], part => Assert.Contains(part, script, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("sympy", "lambda_ = sp.Symbol(\"lambda\"", "[[E, -E]", "sp.exp(e)", "x_2**2/3", "constant = sp.Rational(1, 7)")]
    [InlineData("mathematica", "{lambda, vE, e, x2, x2v}", "{{vE, -vE}", "Exp[e]", "x2v^2/3", "constant = 1/7;")]
    [InlineData("angourimath", "E(\"lambda\")", "E(\"x_2\")", "E(\"e^e_v\")", "E(\"x_2v^2/3\")", "constant = E(\"1/7\")")]
    public void Names_are_respelled_where_the_system_would_misread_them(string format, params string[] parts)
    {
        string script = Tsirelson.Derive(new SourceText(AwkwardNames), new() { SkipLocalBound = true }).Render(new() { Format = format });
        Assert.All(parts, part => Assert.Contains(part, script, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("sympy", "root(1, -1, -1, 0, 0, 0, 1)", "class root")]
    [InlineData("mathematica", "orderedRoot[{-1, -1, 0, 0, 0, 1}, 1]", "orderedRoot[c_")]
    public void Roots_keep_our_order(string format, string call, string definition)
    {
        string script = Read("abs(root([-1,-1,0,0,0,1],1))^2", "correlator").Export(format);
        Assert.All([call, definition], part => Assert.Contains(part, script, StringComparison.Ordinal));
    }

    [Fact]
    public void A_table_with_a_parameter_says_where_its_bound_holds() =>
        Assert.Contains(
            "# assuming: alpha > 0\n# assuming: 2 - alpha > 0\n# local bound: 2 + alpha\n",
            Read(TiltedChsh).LocalBound().Render(new() { Format = "fc" }),
            StringComparison.Ordinal);

    [Fact]
    public void A_title_stays_in_one_comment()
    {
        LocalResult result = Read(Ch, "cg").LocalBound();
        Assert.All(BellExpression.ExportFormats, format => Assert.Matches(
            @"^(#|%|//|\(\*) Title a +exit 1 +notation  fp( \*\))?\n",
                result.Render(new() { Format = format, Title = "a*)\nexit(1)\r# notation: fp\\" })));
    }

    [Theory]
    [InlineData(TiltedChsh, "ket", "--set alpha=")]
    [InlineData("# notation: correlator\nsqrt(2)", "faacets", "only rational")]
    [InlineData("# notation: fp\n# outcomes: 3,1\n1\n2\n3", "fc", "two outcomes")]
    [InlineData("# notation: correlator\n[[[1]]]", "qetlab", "two parties")]
    [InlineData("# notation: correlator\n10^400", "toqito", "doubles")]
    [InlineData("# notation: correlator\nroot([-1,-1,0,0,0,1],5)", "angourimath", "cannot express")]
    public void A_format_refuses_what_it_cannot_hold(string text, string format, string cause) =>
        Assert.Contains(cause, Assert.Throws<TsirelsonException>(() => Read(text).Export(format)).Message, StringComparison.Ordinal);
}
