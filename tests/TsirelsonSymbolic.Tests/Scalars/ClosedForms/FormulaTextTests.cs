using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Scalars.Formulas;

namespace TsirelsonSymbolic.Tests.Scalars.ClosedForms;

public class FormulaTextTests
{
    private static readonly Formula X = new Formula.Name("x"), Y = new Formula.Name("y"), K = new Formula.Name("k");
    private static readonly Formula A = new Formula.Indexed("A", [One, K]), B = new Formula.Indexed("B", [K]);

    [Fact]
    public void Brackets_stand_only_where_the_grammar_needs_them()
    {
        Is("x - (x + y)", new Formula.Sum([X, new Formula.Negative(Sum(X, Y))]));
        Is("-x^2", Negate(Power(X, 2)));
        Is("(-x)^2", Power(Negate(X), 2));
        Is("(x^2)^(1/3)", Power(Power(X, 2), new Rational(1, 3)));
        Is("x^(-k)", new Formula.Power(X, Negate(K)));
        Is("x/(2*y)", Quotient(X, Product(Of(2), Y)));
        Is("x/(y/k)", new Formula.Quotient(X, Quotient(Y, K)));
        Is("x*(-y)", new Formula.Product([X, Negate(Y)]));
    }

    [Fact]
    public void Operators_and_series_are_written_in_the_language()
    {
        Formula term = Product(new Formula.Power(A, K), new Formula.Adjoint(B));
        Is("sum(A[1, k]^k*dag(B[k]) for k in 1..x-1)", new Formula.Series(term, "k", One, Sum(X, Of(-1))));
    }

    [Fact]
    public void Products_gather_their_numbers_and_keep_the_order_of_operators()
    {
        Is("-3*B[k]*A[1, k]*B[k]/2", Product(B, Of(6), Negate(A), Quotient(B, Of(4))));
        Is("(A[1, k]*B[k]/2)^2", Product(Power(Product(A, B, Of(Rational.Half)), 2)));
        Is("-2*sqrt(3)", Product(I, Call("sqrt", Of(2)), I, Call("sqrt", Of(6))));
        Is("0", Product(X, Zero));
        Is("x", Sum(Zero, Product(One, Negate(Negate(X)))));
    }

    private static void Is(string expected, Formula formula) =>
        Assert.Equal((expected, expected.Length), (FormulaText.Render(formula), FormulaText.Length(formula)));
}
