using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Scalars.Scalar;

namespace TsirelsonSymbolic.Tests.Scalars.ClosedForms;

/// <summary>Scalars, mostly entered in another shape, print as they do in the literature.</summary>
public class ShapeTests
{
    private readonly Domain domain = new();

    [Fact]
    public void Square_roots_come_back_out_of_roots_of_unity()
    {
        Is("2*sqrt(2)", 4 * Cos(Pi / 4));
        Is("(1 + sqrt(5))/2", 2 * Cos(Pi / 5));
        Is("(1 + 3*sqrt(3))/2", (((3 / Tan(Pi / 12)) - 1) / 2) - 2);
        Is("(sqrt(2) + sqrt(6))/4", Cos(Pi / 12));
        Is("sqrt(13)", Sum(Enumerable.Range(0, 13).Select(k => Exp(2 * Pi * I * k * k / 13))));
        Is("1/sqrt(3)", Tan(Pi / 6));
        Is("-7/3", (Scalar)14 / -6);
    }

    [Fact]
    public void Trigonometric_constants_use_few_functions()
    {
        Is("cos(pi/7)", Cos(Pi / 7));
        Is("sin(pi/7)", Cos(5 * Pi / 14));
        Is("cot(pi/11)", Cos(Pi / 11) / Sin(Pi / 11));
        Is("1/sin(pi/9)^2", 2 / (1 - Cos(2 * Pi / 9)));
        Is("cos(pi/5)*sin(6*pi/35)/sin(pi/35)", Cos(Pi / 5) * Sum(Enumerable.Range(0, 6).Select(k => Cos(Pi * ((2 * k) - 5) / 35))));
        Is("1/(3 + cos(pi/31))", 1 / (3 + Cos(Pi / 31)));
        Is("sqrt(2)*cos(pi/20)", Cos(Pi / 5) + Sin(Pi / 5));
        Is("(3*cot(pi/28) - cot(3*pi/28) - 4)/2", (((3 / Tan(Pi / 28)) - (1 / Tan(3 * Pi / 28))) / 2) - 2);
    }

    [Fact]
    public void Sines_of_decimals_keep_the_factor_that_they_share()
    {
        static Scalar Sine(int twentieths) => Sin((Scalar)twentieths / 20);
        Is("sin(41/20)/sin(7/4)", (Sine(41) / Sine(35)).Reduced());
        Is("sqrt(sin(3/10)/sin(19/20))", Sqrt(Sine(6) / Sine(19)));
        Is("tan(7/20)", ((1 - Cos((Scalar)7 / 10)) / Sine(14)).Reduced());
    }

    [Fact]
    public void Complex_constants_are_polar_or_cartesian()
    {
        Is("exp(2*pi*i/3)", (-1 + Sqrt(-3)) / 2);
        Is("exp(-i*pi/12)/sqrt(2)", Cos(Pi / 4) * Exp(23 * I * Pi / 12));
        Is("(1 - i)/2", 1 / (1 + I));
        Is("3 + 4*i", (2 + I) * (2 + I));
    }

    [Fact]
    public void Products_of_sines_are_oriented_to_be_positive()
    {
        Scalar b1 = Angle("b1", Pi), a2 = Angle("a2", Pi), b2 = Angle("b2", Pi);
        domain.Assume(new(a2 - b1, true));
        domain.Assume(new(b2 - a2, true));
        Is("sin(c)", Sin(domain.Declare("c", new(-1, false), new(0, false)).Value));
        Is("cot(a2) - cot(b2)", Sin(b2 - a2) / (Sin(a2) * Sin(b2)));
        Is("-sin(b2 - a2)", Sin(a2 - b2));
        Is("2*sin(a2)*sin(b1 + b2 - a2)/(sin(a2 - b1)*sin(b2 - a2))", 2 * Sin(a2) * Sin(a2 - b1 - b2) / (Sin(a2 - b1) * Sin(a2 - b2)));
    }

    [Fact]
    public void Functions_of_angles_take_their_shortest_shape()
    {
        Scalar a = Angle("a", Pi / 2), b = Angle("b", Pi / 2), c = Angle("c", Pi);
        Is("sin(a)^2", (1 - Cos(2 * a)) / 2);
        Is("tan(a) + 2*tan(b)", ((3 * Sin(a + b)) - Sin(a - b)) / (2 * Cos(a) * Cos(b)));
        Is("cot(a) + 1/(2*(b - 1))", (1 / Tan(a)) + (1 / ((2 * b) - 2)));
        Is("1/(3 + exp(i*a))", 1 / (3 + Cos(a) + (I * Sin(a))));
        Is("cos(sin(c))", Cos(-Sin(c)));
        Is("tan(a/2)", (1 - Cos(a)) / Sin(a));
        Is("cos(a)*sin(2*b)", (Sin((2 * b) + a) + Sin((2 * b) - a)) / 2);
        Is("1 + sin(a)^2", (3 - Cos(2 * a)) / 2);
        Is("exp(i*a/3)*cos(a)", (Exp(4 * I * a / 3) + Exp(-2 * I * a / 3)) / 2);
        Is("1 + cos(2*a)*cos(2*b) + sin(2*a)*sin(2*b)*cos(c)",
            (2 * (Cos(a) * Cos(b)).Pow(2)) + (2 * (Sin(a) * Sin(b)).Pow(2)) + (Sin(2 * a) * Sin(2 * b) * Cos(c)));
    }

    [Fact]
    public void Fourier_sums_are_summed_where_that_brings_no_pole_into_the_domain()
    {
        Scalar Kernel(Scalar t) => Sum(Enumerable.Range(-4, 9).Select(k => Exp(2 * I * k * t)));
        Is("sin(9*a)/sin(a)", Kernel(Angle("a", Pi)));
        Scalar t = Angle("t", Pi / 4);
        Is("exp(3*i*t)*sin(7*t/2)/sin(t/2)", Sum(Enumerable.Range(0, 7).Select(k => Exp(I * k * t))));
        Assert.DoesNotContain("/sin", ClosedForm.Text(Kernel(Angle("b", 2 * Pi))), StringComparison.Ordinal);

        // The local bound of generalised SATWAP at d = 7, below β = π/4.
        Scalar beta = Angle("beta", Pi / 2);
        Is(
            "sin(2*beta)*(2*cot(beta/7) - cot(beta/7 + pi/14) + cot(pi/14 - beta/7))/2 - 2",
            ((Sin(2 * beta) * ((2 / Tan(beta / 7)) - (1 / Tan((beta + (Pi / 2)) / 7)) + (1 / Tan(((Pi / 2) - beta) / 7))) / 2) - 2).Reduced());
    }

    [Fact]
    public void Radicals_are_recombined()
    {
        Scalar alpha = Angle("alpha", 2), d = domain.Declare("d", new(2, true), null, isInteger: true).Value;
        Is("sqrt(8 + 2*alpha^2)", Sqrt(8 + (2 * alpha * alpha)));
        Is("alpha/sqrt(4 + alpha^2)", alpha / Sqrt(4 + (alpha * alpha)));
        Is("sqrt(4 - alpha^2)", Sqrt(2 - alpha) * Sqrt(2 + alpha));
        Is("sqrt(d*(d - 1))", Sqrt((d * d) - d));
        Is("2^(1/4)", Sqrt(Sqrt(2)));
        Is("sqrt(1/2 + alpha/sqrt(8 + 2*alpha^2))", Sqrt((1 + (2 * alpha / Sqrt(8 + (2 * alpha * alpha)))) / 2));
        Is("1/sqrt(d)", Sqrt(d) / d);
        Is("(1 + alpha)^(2/3)", (1 + alpha).Pow((Scalar)2 / 3));
    }

    [Fact]
    public void Radicals_of_unknown_sign_stay_apart()
    {
        Scalar x = Angle("x", 3);
        Is("sqrt(x - 1)*sqrt(2*x - 5)", Sqrt(x - 1) * Sqrt((2 * x) - 5));
    }

    [Fact]
    public void A_number_hidden_in_radicals_is_found()
    {
        Is("1", (Sqrt(5) + 2).Pow(One / 3) - (Sqrt(5) - 2).Pow(One / 3));
        Is("0", (((Scalar)2).Pow(One / 3) * ((Scalar)3).Pow(One / 3)) - ((Scalar)6).Pow(One / 3));
        Is("3^(1/3)/100000000000000000000", ((Scalar)3).Pow(One / 3) / ((Scalar)10).Pow(20));
    }

    [Fact]
    public void Integer_parameters_lead()
    {
        Scalar beta = Angle("beta", 1), d = domain.Declare("d", new(2, true), null, isInteger: true).Value,
            k = domain.Declare("k", new(1, true), null, isInteger: true).Value;
        Is("2*(d - 1)", (2 * d) - 2);
        Is("exp(i*beta*(1 - 2*k/d))", Exp(I * beta * (d - (2 * k)) / d));
    }

    [Fact]
    public void Maxima_fold_opposite_pairs()
    {
        Scalar a = Angle("a", Pi), x = domain.Declare("x", new(-1, false), new(1, false)).Value;
        Is("2*max(sin(a), abs(cos(a)))", Max([2 * Cos(a), -2 * Cos(a), 2 * Sin(a)]));
        Is("min(a, x^2)", Min([a, x * x]));
        Is("2 + abs(x)", Max([2 + x, 2 - x]));
    }

    [Fact]
    public void Roots_have_integer_coefficients()
    {
        Is("root([1, -6, 0, 2], 2)", PolynomialSolver.Root(new([One / 2, -3, 0, 1]), 2));
        Is("root([4, -49, 4, 1], 1)/5", PolynomialSolver.Root(new([4, -245, 100, 125]), 1));
    }

    private static void Is(string expected, Scalar x) => Assert.Equal(expected, ClosedForm.Text(x));

    private Scalar Angle(string name, Scalar upper) => domain.Declare(name, new(0, false), new(upper, false)).Value;
}
