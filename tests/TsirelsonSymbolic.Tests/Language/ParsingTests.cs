using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Tests.Language;

public class ParsingTests
{
    [Theory]
    [InlineData("-x^2", "-(x^2)")]
    [InlineData("a^b^c", "(a^(b^c))")]
    [InlineData("a^-b^c", "(a^-(b^c))")]
    [InlineData("a**b", "(a^b)")]
    [InlineData("A^k†", "dag((A^k))")]
    [InlineData("A†^k", "(dag(A)^k)")]
    [InlineData("U†[1, 2]", "dag(U)[1,2]")]
    [InlineData("a - b + c", "(a-b+c)")]
    [InlineData("a/b*c", "(a/b*c)")]
    [InlineData("--x", "x")]
    [InlineData("2 sqrt(2)", "(2*sqrt(2))")]
    [InlineData("A[1] B[1]^2 (a + b)²", "(A[1]*(B[1]^2)*((a+b)^2))")]
    [InlineData("A[1](B[0] + B[1])", "(A[1]*(B[0]+B[1]))")]
    [InlineData("x (a + b)", "x((a+b))")]
    [InlineData("2πi", "(2*pi*i)")]
    [InlineData("2𝜋 𝑖 𝐴[𝑥] cos(𝜃) ℎ 𝜙₁ 𝛤 𝜔 𝛺", "(2*pi*i*A[x]*cos(theta)*h*phi1*Gamma*omega*Omega)")]
    [InlineData("[x², U†,]", "[(x^2),dag(U)]")]
    [InlineData("θ₂ − Γ·a₁₀ × ϕ", "(theta2-(Gamma*a10*phi))")]
    [InlineData("√3/2", "(sqrt(3)/2)")]
    [InlineData("√2 x⁻¹²", "(sqrt(2)*(x^-12))")]
    [InlineData("a*b ⊗ c*d + e", "(kron((a*b),(c*d))+e)")]
    [InlineData("2e-3", "2:1000")]
    [InlineData("1.25E2", "125")]
    [InlineData("[.5, 1., 0.10,]", "[5:10,1,10:100]")]
    [InlineData("2 [1, 0]", "(2*[1,0])")]
    [InlineData("eye(d)[u]", "eye(d)[u]")]
    [InlineData("sum(k for k in 1..n-1 for j in k..2)", "sum({k|k=1..(n-1)|j=k..2})")]
    [InlineData("(1 +\n # a comment\n\t2\u00A0)", "(1+2)")]
    public void Operators_bind_as_the_manual_says(string text, string tree) =>
        Assert.Equal(tree, Show(BellReader.ReadExpression(new(text))));

    [Theory]
    [InlineData("let x = 1/2 y", 1, 13, "ambiguous")]
    [InlineData("let x = 1/2π", 1, 12, "ambiguous")]
    [InlineData("let x = √y²", 1, 9, "ambiguous")]
    [InlineData("let x = [1 -1]", 1, 12, "commas")]
    [InlineData("let x = [1 0]", 1, 12, "comma is missing")]
    [InlineData("let x = 0,5", 1, 10, "decimal takes a point")]
    [InlineData("measure sz for i in 1..2", 1, 16, "imaginary unit")]
    [InlineData("let S = 1", 1, 5, "sum of squares")]
    [InlineData("let order = 1", 1, 5, "reserved")]
    [InlineData("assert 1 = 1", 1, 10, "'=='")]
    [InlineData("assert 1", 1, 8, "'=='")]
    [InlineData("let x == 1", 1, 7, "write '='")]
    [InlineData("let x = \\frac{1}{2}", 1, 9, "LaTeX")]
    [InlineData("let x = a^{2}", 1, 11, "LaTeX")]
    [InlineData("\n\nmesure sz", 3, 1, "did you mean 'measure'")]
    [InlineData("d = 3", 1, 1, "let d = ")]
    [InlineData("let x = (1 + 2\nlet y = (3", 1, 9, "never closed")]
    [InlineData("let x = 1)", 1, 10, "closes nothing")]
    [InlineData("let x = (1]", 1, 11, "expected ')'")]
    [InlineData("let x = 1 +", 1, 11, "runs on")]
    [InlineData("mix U for k in 1..2", 1, 7, "may end in 'for'")]
    [InlineData("unitary A[1..2] on Alice", 1, 17, "expected 'order'")]
    [InlineData("observable A[2] on Alice", 1, 15, "expected '..'")]
    [InlineData("square A for k in range(3)", 1, 26, "LO..HI")]
    [InlineData("mix [[1, 2]\n     [2, 1]]", 2, 6, "comma is missing")]
    [InlineData("param a in 0..pi/2", 1, 15, "interval")]
    [InlineData("for k in 1..2: measure sz", 1, 1, "ends the line")]
    [InlineData("observable A on Alice", 1, 14, "observable A[1..2] on Alice")]
    [InlineData("merge of", 1, 7, "'off'")]
    [InlineData("minimize A[1]", 1, 1, "the negative")]
    [InlineData("maximize <A[1] B[1]>", 1, 10, "without brackets")]
    [InlineData("maximize ⟨A[1] B[1]⟩", 1, 10, "without brackets")]
    [InlineData("measure sz, sx", 1, 11, "a line of its own")]
    [InlineData("def f(x): return x", 1, 1, "let f(x) =")]
    [InlineData("from numpy import sqrt", 1, 1, "not Python")]
    [InlineData("let x = [k for k in 1..4 if k > 2]", 1, 31, "no 'if'")]
    [InlineData("param a in ]0, 1[", 1, 12, "(0, 1)")]
    [InlineData("param 0 < a < 1", 1, 7, "param beta in (0, pi/2)")]
    [InlineData("let x = (1 + 2）", 1, 15, "type ')'")]
    [InlineData("let x = 𝜃 + 𝒜", 1, 13, "script")]
    [InlineData("let x = ½", 1, 9, "1/2")]
    public void A_mistake_is_named_where_it_stands(string text, int line, int column, string words)
    {
        TsirelsonException error = Assert.Throws<TsirelsonException>(() => BellReader.ReadFile(new(text)));
        Assert.Equal(Failure.BadInput, error.Failure);
        Assert.Contains(words, error.Diagnostics[0].Message, StringComparison.Ordinal);
        Assert.Equal((line, column), (error.Diagnostics[0].Position!.Line, error.Diagnostics[0].Position!.Column));
    }

    [Fact]
    public void One_run_reports_an_error_of_each_statement()
    {
        TsirelsonException error =
            Assert.Throws<TsirelsonException>(() => BellReader.ReadFile(new("let a = (1\nlet b = 2\nassert a = b\nmix [[1,\n *]]\nreport $")));
        Assert.Equal([1, 3, 5, 6], error.Diagnostics.Select(d => d.Position!.Line));
    }

    [Fact]
    public void A_keyword_counts_only_at_the_start_of_a_statement()
    {
        var statements = BellReader.ReadFile(new("let state = 1\nstate [\nstate, 0]"));
        Assert.Equal("[state,0]", Show(Assert.IsType<StateStatement>(statements[1]).Value));
    }

    [Fact]
    public void Domains_keep_their_kind_and_their_ends()
    {
        ParamStatement[] p = [.. BellReader.ReadFile(new("param a, b in (0, 1]\nparam d in (1+1)..\nparam x in [0, ∞)")).Cast<ParamStatement>()];
        Assert.Equal(
            [("a", false, false, true), ("b", false, false, true), ("d", true, true, null), ("x", false, true, null)],
            p.Select(s => (s.Name, s.IsInteger, s.Low?.IsClosed, s.High?.IsClosed)));
    }

    [Theory]
    [InlineData("(", "1", ")")]
    [InlineData("f(", "1", ")")]
    [InlineData("2^", "2", "")]
    [InlineData("√", "2", "")]
    [InlineData("", "x", "†")]
    [InlineData("", "x", "[1]")]
    public void Deep_nesting_is_past_a_limit(string before, string middle, string after)
    {
        string text = string.Concat(Enumerable.Repeat(before, 50_000)) + middle + string.Concat(Enumerable.Repeat(after, 50_000));
        Assert.Equal(Failure.Undecided, Assert.Throws<TsirelsonException>(() => BellReader.ReadExpression(new(text))).Failure);
    }

    [Fact]
    public void Long_chains_are_flat()
    {
        var sum = (SumExpression)BellReader.ReadExpression(new(new string('-', 20_000) + string.Join('+', Enumerable.Repeat('1', 20_000))));
        Assert.Equal(19_999, sum.Rest.Length);
        Assert.IsType<NumberExpression>(sum.First);
    }

    private static string Show(Expression expression) => expression switch
    {
        NumberExpression n => n.Denominator.IsOne ? $"{n.Numerator}" : $"{n.Numerator}:{n.Denominator}",
        NameExpression n => n.Name,
        NegationExpression n => "-" + Show(n.Operand),
        SumExpression s => $"({Show(s.First)}{string.Concat(s.Rest.Select(link => (link.Inverted ? "-" : "+") + Show(link.Operand)))})",
        ProductExpression p => $"({Show(p.First)}{string.Concat(p.Rest.Select(link => (link.Inverted ? "/" : "*") + Show(link.Operand)))})",
        PowerExpression p => $"({Show(p.Base)}^{Show(p.Exponent)})",
        CallExpression c => $"{c.Name}({string.Join(',', c.Arguments.Select(Show))})",
        IndexExpression x => $"{Show(x.Target)}[{string.Join(',', x.Indices.Select(Show))}]",
        ListExpression l => $"[{string.Join(',', l.Items.Select(Show))}]",
        ComprehensionExpression c =>
            $"{{{Show(c.Body)}{string.Concat(c.Loops.Select(l => $"|{l.Variable}={Show(l.Range.Low)}..{Show(l.Range.High)}"))}}}",
        _ => throw new ArgumentException("unknown syntax", nameof(expression)),
    };
}
