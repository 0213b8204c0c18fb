using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Scalars.Scalar;

namespace TsirelsonSymbolic.Tests.Scalars.ClosedForms;

public class PrinterTests
{
    private readonly Domain domain = new();

    [Fact]
    public void A_long_radical_that_recurs_gets_a_name_that_is_free()
    {
        Scalar a = Angle("u1"), root = Sqrt(5 + Cos(a) + Sin(3 * a));
        var printer = new Printer([root, 1 / root], reserved: ["u2"]);
        Assert.Equal("1/u3", printer.Of(1 / root).ToString());
        Assert.Equal(["u3 = sqrt(5 + cos(u1) + sin(3*u1))"], Lines(printer, root));
        Assert.Empty(Lines(printer, Cos(a)));
    }

    [Fact]
    public void What_is_short_or_stands_once_gets_no_name()
    {
        Scalar a = Angle("a"), once = Sqrt(5 + Cos(a) + Sin(3 * a)), brief = Sqrt(1 + a);
        Assert.Empty(Lines(new Printer([once, brief, 2 * brief]), once + brief));
    }

    [Fact]
    public void Definitions_follow_those_they_use()
    {
        Scalar root = PolynomialSolver.Root(new([1, -3, 1, 7]), 1), outer = Sqrt(2 + root);
        var printer = new Printer([outer, 3 * outer, root]);
        Assert.Equal(["u1 = root([1, -3, 1, 7], 1)", "u2 = sqrt(2 + u1)"], Lines(printer, outer));
    }

    [Fact]
    public void Roots_of_unity_are_powers_of_omega_unless_the_name_is_taken()
    {
        Scalar omega = Exp(2 * Pi * I / 5);
        var printer = new Printer([omega], rootOrder: 5);
        Assert.Equal("-omega^3/5", printer.Of(-omega.Pow(8) / 5).ToString());
        Assert.Equal(["omega = exp(2*pi*i/5)"], Lines(printer, omega * omega));
        Assert.Empty(Lines(printer, I));
        Assert.Equal("exp(2*pi*i/5)", new Printer([Angle("omega")], rootOrder: 5).Of(omega).ToString());
    }

    [Fact]
    public void A_common_factor_is_pulled_out_only_if_that_saves_ink()
    {
        Scalar a = Angle("a"), b = Angle("b");
        string Common(params Scalar[] coefficients) => new Printer(coefficients).CommonFactor(coefficients).ToString();
        Assert.Equal("1/sqrt(2)", Common(Sqrt(2) / 2, Cos(Pi / 4), -1 / Sqrt(2)));
        Assert.Equal("1/6", Common(One / 6, (Scalar)5 / 6, -One / 6));
        Assert.Equal("sin(a)/sin(a + b)", Common(Sin(a) * Cos(b) / Sin(a + b), Sin(a) / Sin(a + b), -Sin(a) / Sin(a + b)));
        Assert.Equal("1", Common(Sin(Pi / 5), Sin(Pi / 5), Sin(Pi / 5), Cos(Pi / 7)));
        Assert.Equal("1", Common(Sin(Pi / 5), Sin(Pi / 5), Cos(Pi / 5), Cos(Pi / 5)));
        Assert.Equal("1", Common(1, -1, One / 2, 1));
        Assert.Equal("1", Common(Cos(a), Cos(a), Cos(a), Sin(a)));
    }

    private static IEnumerable<string> Lines(Printer printer, Scalar x) => printer.Definitions([printer.Of(x)]).Select(d => $"{d.Name} = {d.Value}");

    private Scalar Angle(string name) => domain.Declare(name, new(0, false), new(Pi / 2, false)).Value;
}
