using System.Numerics;
using System.Text.RegularExpressions;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Tests.Formats;

/// <summary>Reads a scalar formula in LaTeX as a careful person would, and refuses what such a reader could take in two ways.</summary>
internal sealed partial class LatexReader(string latex)
{
    private readonly Queue<string> tokens = new([.. Token().Matches(Size().Replace(latex, " ")).Select(m => m.Value), "end"]);

    private string Next => tokens.Peek();

    public static Formula Read(string latex) => new LatexReader(latex).Until("end");

    [GeneratedRegex(@"\\(left|right|bigg?[lr]|,)")]
    private static partial Regex Size();

    [GeneratedRegex(@"\\mathrm\{e\}|\\mathbin\{\\uparrow\}|\\[a-z]+|\\[{}]|(?<=\^)\d|\d+|\S")]
    private static partial Regex Token();

    private bool Take(string token) => Next == token && tokens.Dequeue() == token;

    private Formula Until(string close)
    {
        Formula inside = Sum();
        Assert.Equal(close, tokens.Dequeue());
        return inside;
    }

    private Formula.Sum Sum()
    {
        List<Formula> terms = [];
        do
        {
            terms.Add(Take("-") ? new Formula.Negative(Product()) : Product());
        }
        while (Take("+") || Next == "-");
        return new(terms);
    }

    private Formula Product()
    {
        bool isDivided = false;
        Formula product = Power(), last = product;
        while (Next is not ("+" or "-" or ")" or "}" or "," or @"\}" or @"\rvert" or "end"))
        {
            bool divides = Take("/");
            bool isSideBySide = !divides && !Take(@"\cdot") && !Take(@"\times");
            Assert.False(isDivided && !divides, $"a/b c in {latex}");
            Assert.False(isSideBySide && (char.IsAsciiDigit(Next[0]) || (last is Formula.Number && Next == @"\frac")), $"a 2 or 2½ in {latex}");
            (last, isDivided) = (Power(), divides);
            product = divides ? new Formula.Quotient(product, last) : new Formula.Product([product, last]);
        }

        return product;
    }

    private Formula Power()
    {
        if (Take(@"\mathrm{e}") && Take("^"))
        {
            return Formulas.Call("exp", Atom());
        }

        Formula atom = Atom();
        return Take("^") || Take(@"\mathbin{\uparrow}") ? new Formula.Power(atom, Atom()) : atom;
    }

    private Formula Atom() => tokens.Dequeue() switch
    {
        "(" => Until(")"),
        "{" => Until("}"),
        @"\lvert" => Formulas.Call("abs", Until(@"\rvert")),
        @"\frac" => new Formula.Quotient(Atom(), Atom()),
        @"\max" when Take(@"\{") => Formulas.Call("max", Until(","), Until(@"\}")),
        @"\cos" when Take("^") && Atom() is var exponent => new Formula.Power(Formulas.Call("cos", Atom()), exponent),
        (@"\sqrt" or @"\exp" or @"\cos") and var function => Formulas.Call(function[1..], Atom()),
        "x" => new Formula.Name("x"),
        var digits => new Formula.Number(BigInteger.Parse(digits, null)),
    };
}
