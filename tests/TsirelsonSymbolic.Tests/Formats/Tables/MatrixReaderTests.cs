using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Tests.Formats.TableSamples;

namespace TsirelsonSymbolic.Tests.Formats;

public class MatrixReaderTests
{
    [Theory]
    [InlineData("0.5 2 3\n4 -5 6")]
    [InlineData("\uFEFF 1/2\u00A0 2   3 \r\n\r\n+4 −5 6e0\r\n")]
    [InlineData(".5,2,3,\n,,,\n4,-5,6,\n")]
    [InlineData("0,5;2;3;\n4;-5;6,0;")]
    [InlineData("0,500;2;3\n4;-5;6")]
    [InlineData("0,5 2 3\n4,0 -5,0 6,0")]
    [InlineData("\"0,5\",\"2\",\"3\"\n\"4\",\"-5\",\"6\"")]
    [InlineData("\t0,5\t\t2\t3\n\t4\t\t-5\t6")]
    [InlineData("Table 1: my 2x3 inequality\nB1 B2 B3\n0.5 2 3 # first row\n% a remark\n4 -5 6")]
    [InlineData("sep=,\nMy table,,,\n,Bob 1,Bob 2,Bob 3\nAlice 1,0.5,2,3\nAlice 2,4,-5,6")]
    [InlineData(",0,1,2\n0,0.5,2,3\n1,4,-5,6")]
    [InlineData("|    | y=1 | y=2 | y=3 |\n|----|-----|-----|-----|\n| x=1 | 0.5 | 2 | 3 |\n| x=2 | 4 | -5 | 6 |")]
    [InlineData("cos(pi/3) sqrt(2)^2 1 + sqrt(4)\n2*2 -√25 root([-36, 0, 1], 2)")]
    [InlineData("```text\n0.5 2 3\n4 -5 6\n```")]
    [InlineData("0.5 2 3;\n4 -5 6;")]
    [InlineData("M = [0.5 2 3; 4 -5 6];")]
    [InlineData("M = [0.5, 2, ...\n 3; % first\n4, -5, 6]")]
    [InlineData("ans =\n\n    0.5000    2.0000    3.0000\n    4.0000   -5.0000    6.0000\n")]
    [InlineData("Rational{Int64}[1//2 2 3\n 4 -5 6]")]
    [InlineData("2×3 Matrix{Float64}:\n 0.5   2.0  3.0\n 4.0  -5.0  6.0")]
    [InlineData("import numpy as np\nM = np.array([[0.5, np.sqrt(4.), 3.],\n [4., -5., 6.],], dtype=float)")]
    [InlineData("[[ 0.5  2.\n   3. ]\n [ 4.  -5.   6. ]]")]
    [InlineData("[[Fraction(1, 2), np.float64(2.0), 3], [4, -5, 6]]")]
    [InlineData("[1/2 2 3]\n[4 -5 6]")]
    [InlineData("m = {{5.*^-1, Sqrt[4], 6 Cos[Pi/3]}, {4, -5, 6}} // MatrixForm")]
    [InlineData(" (5.0e-01+0.0e+00j) (2+0j) (3+0j)\n (4+0j) (-5.0e+00-0.0e+00j) (6+0j)")]
    [InlineData(">> M\n\nM =\n\n  2×3 single matrix\n\n 0.5 2 3\n 4 -5 6\n\n>> ")]
    [InlineData("# name: M\n# type: matrix\n# rows: 2\n# columns: 3\n 0.5 2 3\n 4 -5 6\n\n")]
    [InlineData("Float32[0.5f0 2 3; 4 -5 6]")]
    [InlineData("(* saved *)\n{{0.5`, 2.`20., 6 Cos[\\[Pi]/3]}, {4, -5, 6}}")]
    [InlineData("({\n {1/2, 2, 3},\n {4, -5, 6}\n })")]
    [InlineData("Out[2]//MatrixForm=\n1/2\t2\t3\n4\t-5\t6")]
    [InlineData("⎛ ½ 2 3 ⎞\n⎝ 4 −5 6 ⎠")]
    [InlineData("(\n0.5 2 3\n4 −5 6\n)")]
    [InlineData("０.５，２，３\n４，－５，６")]
    [InlineData("=\"0.5\",=2,3\n4,'-5,6")]
    [InlineData("\"# a remark, quoted\",,\n0.5,2,3\n4,-5,6")]
    [InlineData(",B1,B2,B3\n0,0.5,2,3\n1,4,-5,6")]
    [InlineData("\"V1\" \"V2\" \"V3\"\n\"1\" 0.5 2 3\n\"2\" 4 -5 6")]
    [InlineData("#,B1,B2,B3\n1,0.5,2,3\n2,4,-5,6")]
    [InlineData("x;B1;B2;B3\n1;0,5;2;3\n2;4;-5;6")]
    [InlineData("x\\y,1,2,3\n1,0.5,2,3\n2,4,-5,6")]
    [InlineData("Alice,1,2,3\nA1,0.5,2,3\nA2,4,-5,6")]
    [InlineData("     0  1  2\n0  0.5  2  3\n1  4.0 -5  6")]
    [InlineData("Table 2 2024\n0.5 2 3\n4 -5 6")]
    [InlineData("CHSH local bound\n0.5 2 3\n4 -5 6")]
    [InlineData("0.5 & 2 & 3 \\\\\n4 & -5 & 6 \\\\")]
    [InlineData("$$M = \\begin{pmatrix} \\frac12 & \\sqrt{4} & \\phantom{-}3 \\\\[2pt] 2^{2} & {-}5 & 2\\cdot 3 \\end{pmatrix}.$$")]
    [InlineData(@"\left(\begin{array}{*{3}{r}} 0{,}5 & 2 & 3 \\ 4 & -\mathbf{5} & 12\cos\tfrac{\pi}{3} \\ \end{array}\right) % 7 & 8")]
    [InlineData("0,1,2\n0.5,2.0,3.0\n4.0,-5.0,6.0")]
    [InlineData("[1/2  2   3]\n[          ]\n[ 4   -5  6]")]
    [InlineData("\\#1 & 0.5 & 2 & 3 \\\\\n\\#2 & 4 & -5 & 6")]
    [InlineData(@"\cos{\frac{1}{3}\pi} & 2^{2}\frac12 & 6\sin\frac\pi4 \cos\frac\pi4 \\ \left.4\right. & \cos\,\frac\pi2 - 5 & 6\,000/1~000")]
    [InlineData(@"--- & Collins--Gisin & B_2 & B_3 \\ A_1 & 0.5 & 2 & 3 \\ A_2 & 4 & -5 & 6")]
    public void Every_spelling_gives_the_same_matrix(string text)
    {
        NotatedTable table = Read(text, "correlator").Reading.Table;
        Assert.Equal([2, 3], table.Shape);
        Assert.Equal([Scalar.One / 2, 2, 3, 4, -5, 6], table.Entries);
    }

    [Theory]
    [InlineData("", 1, 1, "no table")]
    [InlineData("1 2 3\n4 5\n6 7 8", 2, 1, "2 entries, but others have 3")]
    [InlineData("1,,3\n4,5,6", 1, 3, "empty cell")]
    [InlineData("B1,B2,B3\n1,2,\n4,5,", 1, 7, "'B3' is empty")]
    [InlineData("[1 2; 3 4]\n[5 6; 7 8]", 2, 2, "a second")]
    [InlineData("l 2 3\n4 5 6", 1, 1, "'l' has no value")]
    [InlineData("beta beta\n4 5", 1, 1, "--set beta=")]
    [InlineData("NaN NaN\n4 5", 1, 1, "missing")]
    [InlineData("#N/A,2\n4,5\n6,7", 1, 1, "missing")]
    [InlineData("1 2\n3 4\nsecond table\n5 6", 3, 1, "one table")]
    [InlineData("1,234 2\n4 5", 1, 1, "thousands")]
    [InlineData("1.234;2\n4;5", 1, 1, "thousands")]
    [InlineData("1,5;2\n4.5;5", 1, 1, "one decimal mark")]
    [InlineData("1 234;2\n4;5", 1, 1, "one number or several")]
    [InlineData("1 - 1\n1 - 1", 1, 1, "one number or several")]
    [InlineData("1,(2)\n4,5", 1, 3, "negative numbers")]
    [InlineData("1,01/02/2024\n4,5", 1, 3, "date")]
    [InlineData("1,1;1,1", 1, 1, "semicolon")]
    [InlineData("1 i*2\n4 5", 1, 3, "real")]
    [InlineData("1 1/0\n4 5", 1, 3, "zero")]
    [InlineData("A1,1,2\nA2,3,4\nTotal,4,6", 3, 1, "sums")]
    [InlineData("x 1 1 2\nx 2 3 4", 2, 1, "twice")]
    [InlineData("1 2 | 3\n4 | 5 6", 1, 1, "|")]
    [InlineData("[1 2; 3 4]/4", 1, 11, "might change it")]
    [InlineData("[1 2; 3 4]'", 1, 11, "might change it")]
    [InlineData("M = 2 * ...\n[1 2; 3 4]", 1, 1, "before a matrix")]
    [InlineData("[[1 2] [3 4]]", 1, 8, "side by side")]
    [InlineData("[[1, 2], [3]]", 1, 11, "1 entries")]
    [InlineData("[[1, 2], [3, 4]", 1, 1, "never closed")]
    [InlineData("[[1, ..., 2], [3, ..., 4]]", 1, 6, "shortened")]
    [InlineData("# notation: cg\n1 2\n3 4", 1, 13, "--notation says correlator")]
    [InlineData("M =\n 1.0e+03 *\n 0.0005 0.0020", 2, 2, "common factor")]
    [InlineData(" Columns 1 through 2\n1 2\n3 4", 1, 2, "groups of columns")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 5", 1, 1, "row by row")]
    [InlineData("# name: M\n# type: sparse matrix\n1 1 5\n2 2 7", 2, 1, "row by row")]
    [InlineData("3×2 Matrix{Int64}:\n 1 2\n 3 4", 1, 1, "announces a 3x2")]
    [InlineData("x,y,value\n0,0,1\n0,1,1", 1, 1, "positions and values")]
    [InlineData("M = -[1 2; 3 4]", 1, 1, "factor or sign")]
    [InlineData("1 2\n3 \u00AD4", 2, 3, "invisible")]
    [InlineData("1 2\u200B3\n4 5\u200B6", 1, 4, "invisible")]
    [InlineData("1\u202F250 2\n3\u202F500 4", 1, 2, "special space")]
    [InlineData("1,000,2\n3,050,4", 1, 1, "one number or two")]
    [InlineData("1 2 3\n4 − 5 6", 2, 1, "no space after a sign")]
    [InlineData("5×10−1 2\n3 4", 1, 1, "superscript")]
    [InlineData("1½ 2\n3 4", 1, 1, "½")]
    [InlineData("1 2\n- -\n3 4", 2, 1, "absent terms")]
    [InlineData("?1,?2\n3,4", 1, 1, "code page")]
    [InlineData("Jan-02,1\nJan-03,2", 1, 1, "date")]
    [InlineData("1;#N/D\n2;#N/D", 1, 3, "broken")]
    [InlineData("\"#N/A\",1\n2,3\n4,5", 1, 2, "broken")]
    [InlineData("1,###\n2,###", 1, 3, "broken")]
    [InlineData("A1,1,2\nA2,3,4\nSumme,4,6", 3, 1, "sums")]
    [InlineData("B1,B2,Total\n1,2,3\n4,5,9", 1, 7, "sums")]
    [InlineData("Name,1,2\nA1,3,4\nA2,5,6", 1, 1, "number the columns")]
    [InlineData("Name,B1,B2\n1,3,4\n2,5,6", 1, 1, "number the rows")]
    [InlineData("\"# notation: Collins-Gisin\",,\n1,2\n3,4", 1, 14, "--notation says correlator")]
    [InlineData("\\frac12 \\begin{pmatrix} 1 & 2 \\end{pmatrix}", 1, 1, "might change it")]
    [InlineData("\\begin{pmatrix} 1 & 2 \\end{pmatrix}^T", 1, 36, "might change it")]
    [InlineData("\\begin{pmatrix} 1 & 2", 1, 1, "has no")]
    [InlineData("\\begin{array}{r@{.}l} 1 & 5 \\end{array}", 1, 16, "may join")]
    [InlineData("1 & 2\\frac{1}{2}", 1, 5, "before a fraction")]
    [InlineData(@"1 & 2 \frac{1}{2}", 1, 5, "before a fraction")]
    [InlineData(@"1 & 2{\nicefrac12}", 1, 5, "before a fraction")]
    [InlineData(@"1 & --1 \\ 1 & 1", 1, 5, "one dash")]
    [InlineData(@"1 & \textbf{--}$\sqrt2$ \\ 1 & 1", 1, 5, "one dash")]
    [InlineData(@"1 & \cos\frac{2}{5}\pi", 1, 5, "argument of \\cos")]
    [InlineData(@"1 & \sin\,\frac12 \cdot \pi", 1, 5, "argument of \\sin")]
    [InlineData(@"1 & 2^{2}3", 1, 5, "cannot read")]
    [InlineData(@"1 & {2^3}^2 \\ 1 & 1", 1, 5, "power of a power")]
    [InlineData(@"1 & 1\;0", 1, 5, "one number or several")]
    [InlineData("1 & 2 \\\\ 3 & \\sqrt[3]{8}", 1, 14, "cannot read")]
    [InlineData("1 & 2 & \\\\ 3 & 4 & 5", 1, 8, "empty cell")]
    [InlineData("0,1,2\n1,1,1\n1,1,-1\n1,-1,0", 1, 1, "number the columns")]
    [InlineData("0,1,2\n-0.5,0.5,1.5\n1.5,0.5,0.5", 1, 1, "number the columns")]
    [InlineData("1\n1\n\n1\n-1", 4, 1, "column by column")]
    [InlineData("1,2,first\n3,4,second", 1, 5, "only the first column")]
    public void What_may_be_misread_is_refused_at_its_place(string text, int line, int column, string cause)
    {
        var refusal = Assert.Throws<TsirelsonException>(() => Read(text, "correlator"));
        Assert.Equal(Failure.BadInput, refusal.Failure);
        Assert.Contains(cause, refusal.Diagnostics[0].Message, StringComparison.Ordinal);
        Assert.Equal((line, column), (refusal.Diagnostics[0].Position!.Line, refusal.Diagnostics[0].Position!.Column));
    }

    [Theory]
    [InlineData("1 1\n1 -1", "correlator", "2", "-2")]
    [InlineData("0 0 0\n0 1 1\n0 1 -1", "fc", "2", "-2")]
    [InlineData("7 1 0\n0 1 1\n0 1 -1", "fc", "10", "4")]
    [InlineData("0 -1 0\n-1 1 1\n0 1 -1", "cg", "0", "-1")]
    [InlineData("   | -1  0  0\n---+---------\n-2 |  1  1  1\n-1 |  1  1 -1\n 0 |  1 -1  0", "cg", "0", "-3")]
    [InlineData(" | 0 1\n--+----\n0 | 1 1\n1 | 1 -1", "cg", "4", "0")]
    [InlineData(",c,B1,B2\n0,0,-1,0\n1,-1,1,1\n2,0,1,-1", "cg", "0", "-1")]
    [InlineData(",1,B1,B2\n1,7,1,0\nA1,0,1,1\nA2,0,1,-1", "fc", "10", "4")]
    [InlineData("{{2 Sqrt[4]}, {3 Sqrt[4]}}", "correlator", "10", "-10")]
    [InlineData("My table\n1 2 3\n2 1 0", "correlator", "9", "-9")]
    [InlineData(LatexCh, "cg", "0", "-1")]
    [InlineData(@"\begin{array}{cc|cc} 1&0&1&0 \\ 0&1&0&1 \\ \hline 1&0&0&1 \\ 0&1&1&0 \end{array}", null, "3", "1")]
    [InlineData(RuledGame, null, "3", "1")]
    [InlineData("1 0 1 0\n0 1 0 1\n1 0 0 1\n0 1 1 0", "fp", "3", "1")]
    [InlineData("[[[1, 0], [0, -1]], [[0, -1], [-1, 0]]]", "correlator", "2", "-2")]
    public void CHSH_CH_I3322_and_Mermin_have_their_bounds(string text, string? notation, string maximum, string minimum) =>
        Assert.Equal((maximum, minimum), (Read(text, notation).Bound(), Read(text, notation).Bound(minimize: true)));

    [Theory]
    [InlineData("1 1\n1 -1")]
    [InlineData("0 | 1 1\n--+----\n1 | 1 1\n1 | 1 1")]
    [InlineData("| 1 1 |\n| 1 -1 |")]
    public void A_notation_that_the_file_does_not_show_is_asked_for(string text) =>
        Assert.Contains("choose with --notation", Assert.Throws<TsirelsonException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("cg", null, "(2 2 2 2) (2 2 2 2 2 2)")]
    [InlineData("cg", "3", "(3 3) (3 3 3)")]
    [InlineData("cg", "2,4", "(2 2 2 2) (4 4)")]
    [InlineData("fp", "[[3,2],[3,2,2]]", "(3 2) (3 2 2)")]
    public void Outcomes_come_from_the_option(string notation, string? outcomes, string expected)
    {
        BellExpression read = Read(string.Concat(Enumerable.Repeat("5 1 1 1 1 1 1\n", 5)), notation, outcomes);
        Assert.Equal(expected, OutcomeCounts.Text(read.Outcomes));
        Assert.Equal(outcomes is null, read.Notes.Any(note => note.Contains("assumed", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("fp", "3", "do not fit")]
    [InlineData("fp", "4", "rules")]
    [InlineData("cg", null, "marginals")]
    [InlineData("fc", "4", "two outcomes")]
    [InlineData("fp", "2,2,2", "3 parties")]
    [InlineData("fp", "two", "numbers of outcomes")]
    public void Outcomes_that_do_not_fit_are_refused(string notation, string? outcomes, string cause) =>
        Assert.Contains(cause, Assert.Throws<TsirelsonException>(() => Read(RuledGame, notation, outcomes)).Message, StringComparison.Ordinal);

    [Fact]
    public void An_array_of_probabilities_has_its_outcomes_first()
    {
        // V[a, b, x, y] = 1000a + 100b + 10x + y, for the scenario (2, 3, 1, 2).
        static string List(int count, Func<int, string> item) => $"[{string.Join(", ", Enumerable.Range(0, count).Select(item))}]";
        BellExpression read = Read(List(2, a => List(3, b => List(1, x => List(2, y => $"{(1000 * a) + (100 * b) + (10 * x) + y}")))), "fp");
        Assert.Equal("(2) (3 3)", OutcomeCounts.Text(read.Outcomes));
        Assert.Equal(1201, read.Table[[0, 1], [1, 2]]);
    }

    [Fact]
    public void Names_take_their_values_from_settings() => Assert.Equal("5", Read("a a-b\n1 -1", "correlator", null, "a=3", "b=1").Bound());

    [Fact]
    public void What_was_skipped_is_told() =>
        Assert.Equal(["skipped line 1 as a title or header: 'B1 B2'", "skipped the first column as labels: 'A1' to 'A2'"],
            Read("B1 B2\nA1 1 1\nA2 1 -1", "correlator").Notes);

    [Theory]
    [InlineData("1 1\n1 -1\n\n1 1\n-1 1", "correlator", "from line 4 on")]
    [InlineData("0,1\n1,1\n1,-1", "correlator", "first row counts upwards")]
    [InlineData(",1,1\n,1,-1", "fc", "empty throughout")]
    [InlineData("# notation: mine\n1 1\n1 -1", "correlator", "'mine'")]
    [InlineData(@"\begin{pmatrix} 1 & 1 \\ 1 & -1 \end{pmatrix} \geq -2", "correlator", "--minimize")]
    [InlineData("""{"correlator": [[1]], "marginals": [1], "name": "one"}""", "correlator", "'marginals' were not used")]
    public void What_was_assumed_is_told(string text, string notation, string note) =>
        Assert.Contains(note, Assert.Single(Read(text, notation).Notes), StringComparison.Ordinal);

    [Theory]
    [InlineData("B3 B2 B1", true)]
    [InlineData("B9 B10 B11", false)]
    public void Headings_out_of_order_are_pointed_out(string header, bool isNoted) =>
        Assert.Equal(isNoted, Read(header + "\n0 -1 0\n-1 1 1", "cg").Notes.Any(note => note.Contains("in order", StringComparison.Ordinal)));

    [Fact]
    public void A_matrix_from_CSharp_needs_no_text()
    {
        Matrix ch = Matrix.FromRows([0, -1, 0], [-1, 1, 1], [0, 1, -1]);
        Assert.Equal("-1", BellExpression.Of(ch, Notation.CollinsGisin).Bound(minimize: true));
        Assert.Throws<TsirelsonException>(() => BellExpression.Of(ch, Notation.FullProbability));
    }
}
