using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Tests.Formats.TableSamples;

namespace TsirelsonSymbolic.Tests.Formats;

public class TableReaderTests
{
    private const string Stored = """
        {"format": 1,
         "parameters": [{"name": "t", "domain": "(0, u1)"}],
         "definitions": {"u1": "root([-2, 0, 0, 1], 3)", "u2": "t*u1^3"},
         "outcomes": [[2], [1, 1]],
         "bell": {"constant": {"exact": "1", "value": 1},
                  "probabilities": [[[[{"exact": "u2"}], [{"exact": "0"}]], [[{"exact": "u1"}], [{"exact": "-1"}]]]]}}
        """;

    private static string Faacets(string scenario, string representation, string coefficients) =>
        $"type: BellExpression\nscenario: {scenario}\nrepresentation: {representation}\ncoefficients: {coefficients}\n";

    [Fact]
    public void The_older_Faacets_dialect_has_Alices_index_fastest()
    {
        BellExpression read = Read(OldFaacets);
        Assert.Equal("0", read.Bound());
        Assert.Equal([0, -2, -1, 0, -1], read.Reading.Table.Entries.Take(5));
        Assert.Equal(["the file states the local bound 'x <= 0'"], read.Notes);
    }

    [Fact]
    public void Faacets_probabilities_run_a_x_b_y()
    {
        BellExpression read =
            Read(Faacets("[(3 2) (2)]", "Signaling Probabilities", "{numerator: [0, 2, 4, 6, 8, 10, 12, 14, 16, 18], denominator: 2}"));
        Assert.Equal([2, 3, 9], [read.Table[[0, 0], [2, 0]], read.Table[[1, 0], [0, 0]], read.Table[[1, 0], [1, 1]]]);
    }

    [Fact]
    public void Faacets_correlators_are_differences_of_neighbouring_probabilities()
    {
        // 5 + (p1 − p2) + 10 (p2 − p3).
        BellExpression read = Read(Faacets("'[(3)]'", "Non-signaling Correlators", "[5, 1, 10]"));
        Assert.Equal([6, 14, -5], Enumerable.Range(0, 3).Select(a => read.Table.ValueOf([[a]])));
    }

    [Theory]
    [InlineData("'[(2) (2)]'", "Non-signaling Correlators", "[1, 2, 3]", 4, "need 4 coefficients")]
    [InlineData("'[(2) (2)]'", "Strategy Weights", "[1, 2, 3, 4]", 3, "not read")]
    [InlineData("'[(2) (0)]'", "Non-signaling Correlators", "[1, 2]", 2, "numbers of outcomes")]
    [InlineData("'[(2) (2)]'", "Non-signaling Correlators", "[1, 2,\n  x, 4]", 5, "'x'")]
    [InlineData("'[(2) (2)]'", "Non-signaling Correlators", "{numerator: [1, 2, 3, 4], denominator: 0}", 4, "zero")]
    [InlineData("'[(2) (2)]'", "Non-signaling Correlators", "[&a 1, *a, 3, 4]", 4, "aliases")]
    public void A_faulty_Faacets_file_is_refused_at_its_line(string scenario, string representation, string coefficients, int line, string cause)
    {
        Diagnostic fault = Assert.Throws<TsirelsonException>(() => Read(Faacets(scenario, representation, coefficients))).Diagnostics[0];
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
        Assert.Equal(line, fault.Position!.Line);
    }

    [Fact]
    public void A_stored_result_opens_with_its_parameters_definitions_and_roots()
    {
        Assert.Equal("0", Read(Stored).Bound(minimize: true));
        Assert.Equal(2 + ((Scalar)2).Pow(Scalar.One / 3), Read(Stored, null, null, "t=1/2").LocalBound().Value);
        Assert.Contains(
            "outside the domain", Assert.Throws<TsirelsonException>(() => Read(Stored, null, null, "t=2")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void What_derive_stores_is_what_the_bell_file_holds()
    {
        string json = Tsirelson.Derive(new SourceText(TiltedChsh)).Render(new() { Format = "json" });
        Assert.Equal("2 + alpha", Read(json).Bound());
        AssertEquivalent(Read(TiltedChsh, null, null, "alpha=sqrt(2)").Table, Read(json, null, null, "alpha=sqrt(2)").Table);
    }

    [Theory]
    [InlineData("""{"correlator": [[1, 1], [1, -1]], "constant": "1/2"}""", "5/2")]
    [InlineData("```json\n// CHSH\n{\"correlator\":\u00A0[[1, 1], [1, -1]]}\n```", "2")]
    [InlineData("""{"outcomesA": [2.0], "outcomesB": [1, 2], "coefficients": [[[[0.1], [0.2]], [[0, 0.3], [0.1, 0]]]]}""", "2/5")]
    public void Plain_JSON_is_exact(string text, string bound) => Assert.Equal(bound, Read(text).Bound());

    [Theory]
    [InlineData("{\"correlator\": [[1]]}\n{\"correlator\": [[1]]}", "t:2:1: a file holds one inequality")]
    [InlineData("""{"correlator": [[1, 1], [1]]}""", "t:1:25: correlator[1]: expected 2 entries")]
    [InlineData("{\"name\": \"é\",\n \"é\": 0, \"correlator\": [[1, null]]}", "t:2:29: correlator[0][1]: expected a number")]
    [InlineData("""{"correlator": [["1/0"]]}""", "t:1:18: correlator[0][0]: cannot read")]
    [InlineData("""{"correlator": [["\ud800"]]}""", "t:1:18: correlator[0][0]: a \\u escape")]
    [InlineData("""{"correlator": [[NaN]]}""", "t:1:18: this marks a missing")]
    [InlineData("""{"correlator": [[1]], "correlator": [[2]]}""", "t:1:37: correlator: this key occurs twice")]
    [InlineData("""{"correlator": [[1]], "Constant": 2}""", "t:1:35: Constant: this key is not read")]
    [InlineData("""{"outcomesA": [2], "outcomesB": [2], "coefficients": [[[[1]], [[2]]], [[[3]], [[4]]]]}""", "t:1:15: outcomesA: the stated")]
    [InlineData("""{"format": 1, "bell": {"text": "d", "probabilities": null}}""", "t:1:1: there is no table")]
    [InlineData("""{"bell": {}, "definitions": {"u1": "2 +"}}""", "t:1:36: definitions.u1: ")]
    public void Faulty_JSON_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<TsirelsonException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("", "[")]
    [InlineData("1 ", "(")]
    [InlineData("{\"correlator\": ", "[")]
    [InlineData("representation: ", "[")]
    [InlineData("1 1e", "9")]
    [InlineData("1", " ", "x")]
    [InlineData("[1", "\n", "x")]
    [InlineData("a", "-", "1")]
    [InlineData("1 & 1", "{")]
    [InlineData("1 & ", @"\sqrt")]
    [InlineData("& ", @"\begin{array}{")]
    [InlineData("", "- ", "x")]
    public void Huge_input_is_refused(string head, string repeated, string tail = "") =>
        Assert.Throws<TsirelsonException>(() => Read(head + string.Concat(Enumerable.Repeat(repeated, 50_000)) + tail, "correlator"));

    [Fact]
    public void Damaged_files_are_read_or_refused_and_nothing_else()
    {
        string[] samples =
        [
            OldFaacets, RuledGame, Stored, LatexCh,
            "Title\n,B1,B2\nA1,1,\"1,5\"\nA2,1/2,-1",
            "x\\y\t1\t2\n1\t2\t3\n2\t\t3",
            "0,5;2\n1;sqrt(2)",
            "M = np.array([[1., 2],\n [3, -4]])",
            "[1 1; 1 -1]",
            "{{{1, 2}}, {{Sqrt[2], 0}}}",
            @"\frac{1}{\sqrt2} & 2^{3} \\ 1 & 1",
            "# notation: cg\n# outcomes: (3) (2 2)\n | 1 2\n--+--\n1 | 2 3\n0 | 1 1",
            """{"coefficients": [[[[1, 2]], [["1/3"]]]], "constant": 1}""",
        ];
        const string Alphabet = "0123456789 \n\t,;|-+./[]{}()\"'#%:=&*!\\$^aex−\uD83D";
        var random = new Random(6);
        int accepted = 0;
        for (int round = 0; round < 1500; round++)
        {
            string text = samples[round % samples.Length];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1), cut = Math.Min(text.Length - at, random.Next(8) == 0 ? random.Next(30) : random.Next(2));
                text = text[..at] + (random.Next(3) == 0 ? "" : Alphabet[random.Next(Alphabet.Length)]) + text[(at + cut)..];
            }

            Exception? error = Record.Exception(() => TableReader.Read(new(text), new() { Notation = (Notation)random.Next(4) }).Table.ToTable());
            Assert.True(error is null or TsirelsonException { Diagnostics: [{ Position: not null }, ..] }, $"{text}\n{error}");
            accepted += error is null ? 1 : 0;
        }

        Assert.InRange(accepted, 50, 1450);
    }
}
