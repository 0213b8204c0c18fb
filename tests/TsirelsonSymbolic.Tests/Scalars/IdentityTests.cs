using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Tests.Scalars;

/// <summary>Assertions as users type them, at branch cuts, closed ends and dependent radicals.</summary>
public class IdentityTests
{
    [Theory]
    [InlineData("[0, 2]", "sqrt(a^2 + 2*a*b + b^2) == a + b")]
    [InlineData("(-2, 2)", "abs(a*b) == abs(a)*abs(b)")]
    [InlineData("(-2, 2)", "a^(1/3)*a^(1/6) == sqrt(a)")]
    [InlineData("(-1, 1)", "(a^6)^(1/3) == a^2")]
    [InlineData("(-2, 2)", "2^a*2^b == 2^(a + b)")]
    [InlineData("(-2, 2)", "12^(a + 1/2) == 2*sqrt(3)*(2^a)^2*3^a")]
    [InlineData("(-2, 2)", "(-2)^a == 2^a*exp(i*pi*a)")]
    [InlineData("[1, 5]", "sqrt(a - sqrt(a^2 - 1)) == sqrt((a + 1)/2) - sqrt((a - 1)/2)")]
    [InlineData("(-2, 2)", "sqrt(1 - a)*sqrt(1 + a) == sqrt(1 - a^2)")]
    [InlineData("(-2, 2)", "max(a, b) + min(a, b) == a + b")]
    [InlineData("(-2, 2)", "abs(a + b) <= abs(a) + abs(b)")]
    [InlineData("(-1, 1)", "cos(abs(a)) == cos(a)")]
    [InlineData("(-1, 1)", "sqrt(1 + i*a)*conj(sqrt(1 + i*a)) == sqrt(1 + a^2)")]
    [InlineData("(0, 1]", "sqrt(-1 - i*a) == -i*sqrt(1 + i*a)")]
    [InlineData("(-1, 1)", "exp(sin(a))*exp(cos(a)) == exp(sin(a) + cos(a))")]
    [InlineData("(-1, 1)", "cos(sqrt(5)*a) == cos((4*cos(pi/5) - 1)*a)")]
    [InlineData("(0, 1)", "root([8*a, -16, 0, 1], 1) == -2*root([-a, -4, 0, 1], 3)")]
    [InlineData("(0, 1)", "root([-1, -4, 0, 1], 3)^2 == root([-1, 16, -8, 1], 3)")]
    [InlineData("(0, 1)", "(7*20^(1/3) - 19)^(1/6) == (5/3)^(1/3) - (2/3)^(1/3)")]
    [InlineData("(0, 1)", "(2^sqrt(2))^sqrt(2) == 4")]
    [InlineData("[0, 2]", "sqrt((a + i*b)^2) == a + i*b")]
    [InlineData("[0, 2]", "sqrt(a - 1 + i*b) == sqrt((abs(a - 1 + i*b) + a - 1)/2) + i*sqrt((abs(a - 1 + i*b) - a + 1)/2)")]
    [InlineData("(-1, 1)", "re(sqrt(a + i*b)) == sqrt((a + abs(a + i*b))/2)")]
    [InlineData("(-1, 1)", "((1 + a + i*b)^2)^(1/3) == (1 + a + i*b)^(2/3)")]
    [InlineData("(-2, 2)", "sqrt((1 + i*a)/(1 - i*a)) == (1 + i*a)/sqrt(1 + a^2)")]
    [InlineData("(0, 2)", "(a^b)^2*a == a^(2*b + 1)")]
    [InlineData("(0, 1)", "sin(2*a)^b == 2^b*sin(a)^b*cos(a)^b")]
    [InlineData("(0, 1)", "(a - 1)^b == (1 - a)^b*exp(i*pi*b)")]
    [InlineData("(0, 1)", "(1 + sqrt(2))^a*(sqrt(2) - 1)^a == 1")]
    [InlineData("(0, 1)", "a^b > a")]
    [InlineData("(0, 1)", "a^b > 0")]
    [InlineData("[0, 1]", "sqrt(a*b) <= (a + b)/2")]
    [InlineData("[0, 1]", "(a + b)^(1/3) <= a^(1/3) + b^(1/3)")]
    [InlineData("(-2, 2)", "a^2 + a*b + b^2 >= 0")]
    [InlineData("(0, inf)", "sin(a) < a")]
    [InlineData("(-inf, inf)", "abs(sin(a)) + abs(cos(a)) >= 1")]
    [InlineData("(0, 1)", "root([-a, -3, 0, 4], 3) < 1")]
    [InlineData("(0, 2]", "(a - 1)^2 + (a - 1)*b + b^2 > 0")]
    [InlineData("(-inf, inf)", "exp(a) >= 1 + a")]
    [InlineData("(0, inf)", "a*exp(-a) <= exp(-1)")]
    [InlineData("(-inf, inf)", "re(sqrt(1 + i*a)) >= 1")]
    [InlineData("[0, 2*pi]", "sqrt(1 + exp(i*a))*sqrt(1 + exp(-i*a)) == 2*abs(cos(a/2))")]
    [InlineData("[0, pi]", "(1 + (2*a - 1)^2)^a >= 1")]
    [InlineData("[0, 1]", "sqrt(-a - i*(1 + b))/a == -i*sqrt(a + i*(1 + b))/a")]
    [InlineData("(-1, 1)", "sqrt(a) + i != 0")]
    public void A_true_assertion_is_proved(string range, string claim) => Assert.Null(Outcome(range, claim));

    [Theory]
    [InlineData("[-pi, pi]", "sqrt(exp(i*a)) == exp(i*a/2)")]
    [InlineData("[0, 1]", "sqrt(-1 - i*a) == -i*sqrt(1 + i*a)")]
    [InlineData("[0, 1]", "conj(sqrt(-1 + i*a)) == sqrt(-1 - i*a)")]
    [InlineData("(0, 1)", "max(a, 10^(-30))^(1/3) == a^(1/3)")]
    [InlineData("(0, 1)", "exp(abs(a - 10^(-30))) == exp(a - 10^(-30))")]
    [InlineData("(-2, 2)", "abs(a + b) < abs(a) + abs(b)")]
    [InlineData("(-1, 1)", "(a^3)^(1/3) == a")]
    [InlineData("(0, 1)", "root([8*a, -16, 0, 1], 3) == -2*root([-a, -4, 0, 1], 3)")]
    [InlineData("(0, 1)", "root([-1, -4, 0, 1], 3)^2 == root([-1, 16, -8, 1], 3) + 10^(-200)")]
    [InlineData("[0, 1]", "sqrt(a - 1 - i*b)*sqrt(a - 1 + i*b) == abs(a - 1 + i*b)")]
    [InlineData("(-1, 1)", "((a + i*b)^2)^(1/3) == (a + i*b)^(2/3)")]
    [InlineData("(0, 1)", "(2*a)^b == 2^b*a^b + 10^(-40)")]
    [InlineData("(0, 2)", "a^b > a")]
    [InlineData("[0, 1]", "sqrt(a*b) < (a + b)/2")]
    [InlineData("(-2, 2)", "a^2 + a*b + b^2 > 0")]
    [InlineData("[0, inf)", "sin(a) < a")]
    [InlineData("(-inf, inf)", "abs(sin(a)) + abs(cos(a)) > 1")]
    [InlineData("[0, 1]", "root([-a, -3, 0, 4], 3) < 1")]
    [InlineData("(0, inf)", "a^9 > exp(a/100) - 2")]
    [InlineData("(100, inf)", "exp(a/1000) < a^2")]
    [InlineData("[0, 1]", "im(sqrt(-1 - i*a)) < 0")]
    [InlineData("(-1, 1)", "sqrt(a^2 + i*abs(a)) != 0")]
    [InlineData("(-1, 1)", "(abs(a) - a)/10^400 == 0")]
    [InlineData("(-1, 1)", "(abs(a) + a)/10^400 == 0")]
    public void A_false_assertion_is_refuted(string range, string claim) => Assert.Equal(Failure.Refuted, Outcome(range, claim));

    [Theory]
    [InlineData("(0, 1)", "10^12*a + im(sqrt(-1 - i*a)) > 0")]
    [InlineData("(1, 2)", "((1/(1 + a))^65536)^65536 == 1")]
    [InlineData("(1, 2)", "(a^100000)^100000 == 0")]
    [InlineData("[-1, 1]", "im(sqrt(i*b)) + 10^12*(abs(a) + abs(b)) > 1/100")]
    [InlineData("(-1, 1)", "re(sqrt(a^2 + i*b^2)) > 0")]
    public void A_false_assertion_that_is_hard_to_refute_is_not_proved(string range, string claim) =>
        Assert.True(Outcome(range, claim) is Failure.Refuted or Failure.Undecided);

    [Theory]
    [InlineData("[0, 1]", "a^b == a^b")]
    [InlineData("(-1, 1)", "(a^2)^b == abs(a)^(2*b)")]
    [InlineData("(-1, 1)", "(abs(a) + a)/(abs(a) - a) == 0")]
    public void What_has_no_value_at_a_point_is_not_refuted_there(string range, string claim) =>
        Assert.Equal(Failure.Undecided, Outcome(range, claim));

    [Theory]
    [InlineData("(a^2)^b")]
    [InlineData("(1/a)^b")]
    [InlineData("sqrt(a)^(1/b)")]
    [InlineData("(2*a)^(-b)/(1 + a^b)^pi")]
    public void A_printed_power_of_a_parameter_reads_back(string power) =>
        Assert.Null(Outcome("(0, 1)", $"{power} == {Simplification.Run(power, ["a in (0, 1)", "b in (0, 1)"]).Split('\n')[0]}"));

    [Fact]
    public void Rules_for_roots_hold_exactly_where_the_signs_allow()
    {
        (string Claim, Func<double, double, bool> Holds)[] rules =
        [
            ("sqrt(X*Y) == sqrt(X)*sqrt(Y)", (x, y) => x >= 0 || y >= 0),
            ("(X^2*Y)^(1/3) == X^(2/3)*Y^(1/3)", (x, y) => x >= 0 || y == 0),
            ("abs(X + Y) == abs(X) + abs(Y)", (x, y) => x * y >= 0),
            ("sqrt(X^2)*max(X, Y) == X*Y", (x, y) => Math.Abs(x) * Math.Max(x, y) == x * y),
            ("abs(X) + abs(Y) > 0", (x, y) => x != 0 || y != 0),
        ];
        var random = new Random(7);
        for (int round = 0; round < 40; round++)
        {
            // The signs change at integers only, so quarters show every case.
            var (claim, holds) = rules[round % rules.Length];
            int p = random.Next(-2, 3), q = random.Next(-2, 3), slope = (2 * random.Next(2)) - 1, low = random.Next(-3, 2);
            bool expected = Enumerable.Range(4 * low, 9).All(k => holds((k / 4.0) - p, slope * ((k / 4.0) - q)));
            string typed = claim.Replace("X", $"(a - ({p}))").Replace("Y", $"({slope}*(a - ({q})))"), range = $"[{low}, {low + 2}]";
            Assert.True(Outcome(range, typed) == (expected ? null : Failure.Refuted), $"{typed} on {range} is {expected}");
            Assert.Equal(Failure.Refuted, Outcome(range, typed.Replace(">", "==") + " + 10^(-40)"));
        }
    }

    [Theory]
    [InlineData(2, 0.3)]
    [InlineData(0.375, -2.5)]
    [InlineData(1e12, 1.0 / 3)]
    public void A_power_with_an_irrational_exponent_agrees_with_the_platform(double raised, double factor)
    {
        Scalar power = Scalar.Of(Rational.FromDouble(raised)).Pow(Scalar.Pi * Scalar.Of(Rational.FromDouble(factor)));
        Assert.Equal(1, power.ToComplex().Real / Math.Pow(raised, Math.PI * factor), 1e-13);
    }

    [Fact]
    public void Powers_of_constants_print_as_powers() => Assert.Equal("2^(a + b)\n", Simplification.Run("2^a*4^(b/2)"));

    [Fact]
    public void A_pole_of_the_printed_form_is_a_condition() => Assert.Contains("if a != 0", Simplification.Run("conj(sqrt(a))"));

    [Fact]
    public void A_search_past_its_share_of_steps_is_lost_alone()
    {
        Scalar sum = Scalar.Sum(Enumerable.Range(1, 200).Select(k => Scalar.Sqrt(k)));
        Assert.Equal(sum, Work.Bounded(() => Work.OnShare(1000, sum, sum.Inverse).Pow(2) - (sum * (sum - 1))));
    }

    private static Failure? Outcome(string range, string claim) =>
        Record.Exception(() => Tsirelson.Derive(new SourceText($"param a in {range}\nparam b in {range}\nassert {claim}"))) is { } failure
            ? Assert.IsType<TsirelsonException>(failure).Failure
            : null;
}
