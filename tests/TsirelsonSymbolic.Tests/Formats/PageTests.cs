using System.Numerics;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Scalars;
using TsirelsonSymbolic.Tests.Scalars.ClosedForms;

namespace TsirelsonSymbolic.Tests.Formats;

[Collection(Printed.Collection)]
public class PageTests
{
    private static readonly Formula X = new Formula.Name("x"), A = new Formula.Indexed("A", [Formulas.One]);

    public static TheoryData<string, string> Latex => new()
    {
        { @"\theta_2", FormulaLatex.Render(new Formula.Name("theta2")) },
        { @"a_{12}", FormulaLatex.Render(new Formula.Name("a12")) },
        { @"\mathit{rate}_{\mathrm{max}}", FormulaLatex.Render(new Formula.Name("rate_max")) },
        { @"\mathit{Alpha}", FormulaLatex.Render(new Formula.Name("Alpha")) },
        { @"\sin^2(x)", FormulaLatex.Render(Formulas.Power(Formulas.Call("sin", X), 2)) },
        { @"(\mathrm{e}^x)^2", FormulaLatex.Render(new Formula.Power(Formulas.Call("exp", X), Formulas.Of(2))) },
        { @"\mathrm{e}^{i x/3}", FormulaLatex.Render(Formulas.Call("exp", Formulas.Product(Formulas.I, X, Formulas.Of(new Rational(1, 3))))) },
        { @"2 \cdot 3^x", FormulaLatex.Render(new Formula.Product([Formulas.Of(2), new Formula.Power(Formulas.Of(3), X)])) },
        { @"x - (1 + x)", FormulaLatex.Render(new Formula.Sum([X, new Formula.Negative(Formulas.Sum(Formulas.One, X))])) },
        { @"\lvert x\rvert", FormulaLatex.Render(Formulas.Call("abs", X)) },
        { @"(A_1^2)^{\dagger}", FormulaLatex.Render(new Formula.Adjoint(Formulas.Power(A, 2))) },
        { @"\left(\sum_{k=1}^x A_1\right) A_1", FormulaLatex.Render(new Formula.Product([new Formula.Series(A, "k", Formulas.One, X), A])) },
        { @"\operatorname{root}_2(z^3 - x)",
            FormulaLatex.Render(
                Formulas.Call("root", new Formula.List([Formulas.Negate(X), Formulas.Zero, Formulas.Zero, Formulas.One]), Formulas.Of(2))) },
        { @"1/(2 x)", FormulaLatex.Inline(Formulas.Quotient(Formulas.One, Formulas.Product(Formulas.Of(2), X))).Text },
        { @"5\% of \textbackslash{}bf\{a\_b\} $\theta$$_2$ é U+4E2D", LatexText.Escape(@"5% of \bf{a_b} θ₂ é 中") },
    };

    [Theory]
    [MemberData(nameof(Latex))]
    public void LaTeX_is_as_a_person_writes_it(string expected, string actual) => Assert.Equal(expected, actual);

    [Fact]
    public void Any_formula_breaks_into_lines_that_fit_and_loses_nothing()
    {
        var random = new Random(5);
        Formula Tree(int depth) => (depth == 0 ? random.Next(3) : random.Next(3, 11)) switch
        {
            0 => new Formula.Number(BigInteger.Pow(7, random.Next(10) == 0 ? 150 : 1)),
            1 => new Formula.Name("theta2"),
            2 => A,
            3 or 4 => new Formula.Sum([Tree(depth - 1), new Formula.Negative(Tree(depth - 1)), Tree(depth - 1)]),
            5 => new Formula.Product([Tree(depth - 1), Tree(depth - 1)]),
            6 => new Formula.Quotient(Tree(depth - 1), Tree(depth - 1)),
            7 => new Formula.Power(Tree(depth - 1), Formulas.Of(2)),
            8 => Formulas.Call("max", Tree(depth - 1), Tree(depth - 1)),
            _ => Formulas.Call(random.GetItems(["sqrt", "exp", "abs", "cos"], 1)[0], Tree(depth - 1)),
        };
        static int Count(string text, string part) => text.AsSpan().Count(part);
        foreach (Formula formula in Enumerable.Range(0, 150).Select(_ => Tree(5)))
        {
            IReadOnlyList<Box> text = TextNotation.Of(formula).Lines(70, Box.Empty), latex = FormulaLatex.Of(formula).Lines(28, Box.Empty);
            Assert.Equal(formula.ToString(), string.Concat(text.Select(line => line.Text)));
            Assert.All(text, line => Assert.InRange(line.Text.Length, 1, 70));
            Assert.All(latex, line => Assert.InRange(line.Width, 0, 28));
            Assert.All(latex, line => Assert.Equal(Count(line.Text, @"\left"), Count(line.Text, @"\right")));
            Assert.Equal(Count(formula.ToString(), "theta"), latex.Sum(line => Count(line.Text, "theta")));
        }
    }

    [Fact]
    public void LaTeX_reads_back_as_the_same_number_on_one_line_or_broken()
    {
        var random = new Random(6);
        Formula Tree(int depth) => (depth == 0 ? random.Next(2) : random.Next(1, 12)) switch
        {
            0 => Formulas.Of(random.Next(2, 14)),
            1 => X,
            2 or 3 => new Formula.Sum([Tree(depth - 1), new Formula.Negative(Tree(depth - 1)), Tree(depth - 1)]),
            4 or 5 => new Formula.Product([.. Enumerable.Range(0, random.Next(2, 4)).Select(_ => Tree(depth - 1))]),
            6 or 7 => new Formula.Quotient(Tree(depth - 1), Tree(depth - 1)),
            8 => new Formula.Power(Tree(depth - 1), random.Next(2) == 0 ? Formulas.Of(2) : Tree(depth - 1)),
            9 => new Formula.Negative(Tree(depth - 1)),
            10 => Formulas.Call("max", Tree(depth - 1), Tree(depth - 1)),
            _ => Formulas.Call(random.GetItems(["sqrt", "exp", "abs", "cos"], 1)[0], Tree(depth - 1)),
        };
        static Complex ValueOf(Formula formula) => FormulaValue.Of(formula, new() { ["x"] = 0.7312 });
        static bool IsTame(Formula formula) => formula.Descendants().All(part => ValueOf(part).Magnitude is > 1e-3 and < 1e3);
        foreach (Formula formula in Enumerable.Range(0, 1500).Select(_ => Tree(4)).Where(IsTame))
        {
            string broken = string.Join(' ', FormulaLatex.Of(formula).Lines(12, Box.Empty).Select(line => line.Text));
            Assert.All([FormulaLatex.Render(formula), FormulaLatex.Inline(formula).Text, broken],
                latex => Assert.True((ValueOf(LatexReader.Read(latex)) - ValueOf(formula)).Magnitude < 1e-7, $"{latex} is not {formula}"));
        }
    }

    [Theory]
    [InlineData("barizien")]
    [InlineData("mub-2d")]
    [InlineData("qutrit-cubic")]
    [InlineData("tilted-chsh")]
    public void Text_fits_a_terminal(string example) =>
        Assert.All(Printed.Example(example).As(OutputFormat.Text, steps: true).Split('\n'), line => Assert.InRange(line.Length, 0, 100));

    [Fact]
    public void Text_and_LaTeX_never_ask_for_the_table()
    {
        Derivation derivation = Printed.Example("elegant") with { Table = new(() => throw new InvalidOperationException()) };
        Assert.Contains("4*sqrt(3)", derivation.As(OutputFormat.Text, steps: true), StringComparison.Ordinal);
        Assert.Contains(@"4 \sqrt{3}", derivation.As(OutputFormat.Latex, steps: true), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("measure sz\nmix [[1]]", "equals the quantum bound, so this inequality shows no nonlocality")]
    [InlineData("assert 1 + 1 == 2", "Every assertion holds.")]
    [InlineData("param x in (-1, 1)\nobservable A[1..1] on Alice\nmaximize A[1]/x", "assumes that x != 0")]
    [InlineData("observable A[1..1] on Alice\nobservable B[1..1] on Bob\nmaximize A[1]*B[1]\nstrategy A[1] = sx\nstrategy B[1] = -sx",
        "value of the strategy <I> = -1")]
    [InlineData("param x in (0, 3)\nassume x != 1\nassume x^2 < 2*x\nassert x == x", "for all 0 < x < 3, x != 1, ")]
    [InlineData("param x in (0, 3)\nassume (x - 1)^2 >= 0\nassert x == x", "0 <= (")]
    [InlineData("observable A[1..1] on Alice\nmaximize sqrt(2)*A[1]/10^400", "000 A deterministic")]
    public void The_text_says_what_the_result_means(string source, string expected) =>
        Assert.Contains(expected, Printed.Source(source).Prose(), StringComparison.Ordinal);

    [Fact]
    public void A_stopped_search_is_told_as_an_interval()
    {
        string text = (Printed.Example("i3322") with { LocalBound = new(-1, null) { UpperBound = 2 } }).Prose();
        Assert.Matches("I_L >= -1 .* I_L <= 2 .*did not cover every strategy", text);
    }

    [Fact]
    public void Large_measurements_are_left_to_JSON() =>
        Assert.Contains(
            "Bob's measurements, in dimension 5, are too large to print", Printed.Example("mub-2d d=5 theta=pi/4").Prose(), StringComparison.Ordinal);

    [Fact]
    public void Our_own_names_give_way_to_the_users()
    {
        string text = Printed.Source("observable G[1..1] on Alice\nobservable I[1..1] on Bob\nsquare G[1] - I[1]").Prose();
        Assert.Contains("II = 2*G[1]*I[1]", text, StringComparison.Ordinal);
        Assert.Contains("GG = G[1] - I[1]", text, StringComparison.Ordinal);
    }

    [Fact]
    public void Inputs_and_outcomes_are_not_named_like_a_parameter() => Assert.Contains(
        "$P_{y,b}$ for $y = 1, 2$",
        Printed.Source("param x in (0, 1)\nparam a in (0, 1)\nprojectors P[1..2] outcomes 2 on Alice\nmaximize x*P[1, 1] + a*P[2, 1]")
            .As(OutputFormat.Latex),
        StringComparison.Ordinal);

    [Fact]
    public void A_title_stays_text()
    {
        string latex = DerivationWriter.Write(Printed.Example("chsh"), null, new(OutputFormat.Latex, Standalone: true, Title: "CHSH & co_1"));
        Assert.StartsWith(@"\documentclass{article}", latex, StringComparison.Ordinal);
        Assert.Contains(@"\section*{CHSH \& co\_1}", latex, StringComparison.Ordinal);
    }
}
