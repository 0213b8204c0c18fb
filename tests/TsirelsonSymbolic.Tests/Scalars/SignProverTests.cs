using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Scalars.Scalar;

namespace TsirelsonSymbolic.Tests.Scalars;

public class SignProverTests
{
    private readonly Domain domain = new();

    [Fact]
    public void Sines_of_linear_forms_follow_the_assumptions()
    {
        Scalar b1 = Open("b1", 0, Pi), a2 = Open("a2", 0, Pi), b2 = Open("b2", 0, Pi);
        Has(Signs.Any, Sin(b2 - b1));
        Assume(a2 - b1);
        Assume(b2 - a2);
        Has(Signs.Positive, Sin(b2 - b1));
        Has(Signs.Positive, ((1 / Tan(a2)) - (1 / Tan(b2))) * ((1 / Tan(b1)) - (1 / Tan(a2))));
        Has(Signs.Positive, 2 - Cos(b2 - b1) - Cos(2 * (b2 - b1)));
        Refuted(Signs.Positive, Cos(b2 - b1));
    }

    [Fact]
    public void Closed_ends_bring_zeros_and_open_ends_do_not()
    {
        Scalar a = domain.Declare("a", new(0, true), new(Pi / 2, false)).Value;
        Has(Signs.Nonnegative, Sin(a));
        Has(Signs.Positive, Cos(a));
        Has(Signs.Nonnegative, a - Sin(a));
        Has(Signs.Nonnegative, Tan(a) - a);
        Has(Signs.Positive, 1 / Sin(a));
        Assert.Equal(0, Refuted(Signs.Positive, Sin(a)).Values.Single());
    }

    [Fact]
    public void Nonlinear_assumptions_give_signs()
    {
        Scalar a = Open("a", -2, 2), b = Open("b", -2, 2);
        Assume(a * b);
        Assume(1 - (a * a) - (b * b));
        Has(Signs.Positive, a / b);
        Has(Signs.Positive, 1 - (a * a));
        Has(Signs.Negative, (a * a) + (b * b) - 1);
        Has(Signs.Positive, 1 - a);
        Assert.Empty(SignProver.OpenConditions([a, b]));
        Refuted(Signs.Positive, a);
    }

    [Fact]
    public void A_weak_assumption_says_nothing_where_its_other_factor_vanishes()
    {
        Scalar a = Open("a", -2, 2), b = Open("b", -2, 2);
        domain.Assume(new(a * b * b, IsStrict: false));
        Refuted(Signs.Nonnegative, a);
    }

    [Fact]
    public void Radicals_compare_by_their_squares()
    {
        Scalar alpha = Open("alpha", 0, 2), q = Sqrt(8 + (2 * alpha * alpha));
        Has(Signs.Positive, q - alpha - 2);
        Has(Signs.Positive, 1 - (2 * alpha / q));
        Has(Signs.Positive, Sqrt(alpha) + Sqrt(2 - alpha) - Sqrt(2));
        Has(Signs.Nonnegative, 2 - Sqrt(alpha) - Sqrt(2 - alpha));
        Assert.Equal(1, Refuted(Signs.Positive, 2 - Sqrt(alpha) - Sqrt(2 - alpha)).Values.Single());
    }

    [Fact]
    public void The_norm_of_Bobs_qubit_operator_vanishes_only_on_the_boundary()
    {
        Scalar gamma = Open("gamma", 0, Pi / 2), theta = Open("theta", 0, Pi / 2), alpha = Open("alpha", 0, Pi), wide = Open("wide", -4, 4);
        Scalar p = Cos(gamma) * Cos(theta), q = Sin(gamma) * Sin(theta);
        Has(Signs.Positive, (p * p) + (q * q) - (2 * p * q * Cos(alpha)));
        Has(Signs.Nonnegative, (p * p) + (q * q) - (2 * p * q * Cos(wide)));
        Has(Signs.Positive, p + q - Sqrt((p * p) + (q * q) - (2 * p * q * Cos(alpha))));
    }

    [Fact]
    public void Integers_and_unbounded_ranges()
    {
        Scalar d = domain.Declare("d", new(2, true), null, isInteger: true).Value,
            k = domain.Declare("k", new(1, true), new(d - 1, true), isInteger: true).Value;
        Scalar theta = Open("theta", 0, Pi / 2), x = domain.Declare("x", null, null).Value;
        Has(Signs.Positive, (d - 1) / d);
        Has(Signs.Positive, Sin(Pi * k / d));
        Has(Signs.Nonnegative, (k * (d - k)) - d + 1);
        Has(Signs.Nonnegative, (d - 2) * (d - 3));
        Has(Signs.Positive, 1 - (Sin(2 * theta) * (1 - (2 / d))));
        Has(Signs.Positive, (Pi / d) - Sin(Pi / d));
        Has(Signs.Positive, x.Pow(4) - (3 * x) + 3);
        Has(Signs.Positive, (6 * One / 5) + Cos(x) + Cos(2 * x));
        Assert.Empty(SignProver.OpenConditions([(2 * d) - 5]));
        Assert.Equal(101, Refuted(Signs.Nonzero, d - 101)[domain.Parameters[0]]);
        Refuted(Signs.Positive, 1_000_000 - (x * x));
        Refuted(Signs.Positive, 1 - Sin(x));
        Assume(d - 2);
        Has(Signs.Nonnegative, d - 3);
    }

    [Fact]
    public void Narrow_failures_are_found()
    {
        Scalar x = Open("x", 0, 1), y = Open("y", 0, 1), tiny = ((Scalar)10).Pow(-20), third = One / 3;
        Refuted(Signs.Positive, (x - third).Pow(2) - tiny);
        Has(Signs.Positive, (x - third).Pow(2) + tiny);
        Refuted(Signs.Nonnegative, (x - third).Pow(2) + (y - (2 * third)).Pow(2) - (One / 1_000_000));
        Has(Signs.Positive, (x - third).Pow(2) + (Sin(y) - x).Pow(2) + (One / 100));
        Assert.NotEqual(Abs(x - 1 + tiny), 1 - tiny - x);
        Assert.NotEqual(Abs(x - (999 * One / 1000)), (999 * One / 1000) - x);
        Refuted(Signs.Nonzero, x - (y * y * 7 / 5));
    }

    [Fact]
    public void Multiple_zeros_do_not_stall_the_isolation()
    {
        Scalar a = Open("a", 0, Pi);
        Has(Signs.Nonnegative, ((3 * Cos(a)) - 1).Pow(2) * (2 + Sin(5 * a)));
        Has(Signs.Nonnegative, (a - (Pi / 3)).Pow(2) + (2 * Cos(a - (Pi / 3))) - 2);
        Has(Signs.Positive, Sin(a) + (Sin(2 * a) / 2) + (Sin(3 * a) / 3) + (Sin(4 * a) / 4));
        Has(Signs.Nonnegative, Max([Sin(a), Cos(a), -Cos(a)]) - (1 / Sqrt(2)));
    }

    [Fact]
    public void Conditions_are_the_factors_that_may_vanish()
    {
        Scalar a = Open("a", 0, Pi), b = Open("b", 0, 2);
        var conditions = SignProver.OpenConditions([Sin(2 * a), 3 * Cos(a) * b, Sqrt(1 - b), 2 + Exp(I * a), 5]);
        Assert.Equal(2, conditions.Count);
        Assert.Contains(conditions, c => (c / Cos(a)).IsConstant);
        Assert.Contains(conditions, c => (c / (1 - b)).IsConstant);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Proved_signs_hold_at_random_points(int parameters)
    {
        var random = new Random(parameters);
        Scalar[] names = [.. Enumerable.Range(0, parameters).Select(k => (Scalar)domain.Declare($"t{k}", new(0, k == 0), new(Pi / 2, k == 0)).Value)];
        Scalar Atom() => names[random.Next(parameters)] is var t && random.Next(7) is var kind && kind < 2 ? Sin(t * (kind + 1))
            : kind switch { 2 => Cos(t), 3 => t, 4 => Sqrt(1 + t), 5 => Abs(1 - t), _ => Cos(t - names[0] + (Pi / 3)) };
        int proved = 0;
        for (int round = 0; round < 40; round++)
        {
            Scalar x = (random.Next(1, 4) * Atom() * Atom()) + (random.Next(-2, 3) * Atom()) + random.Next(-1, 2);
            Signs signs = SignProver.Possible(x);
            proved += signs == Signs.Any ? 0 : 1;
            for (int k = 0; k < 30 && signs != Signs.Any; k++)
            {
                var point = new Point(
                    domain.Parameters.ToDictionary(p => p, p => Pi / 2 * (k < 4 && p.Name == "t0" ? 60 * (k % 2) : random.Next(1, 60)) / 60));
                if ((point.SignOf(x) & signs) == 0)
                {
                    Assert.Fail($"{x} is {signs}, but not at {point}");
                }
            }
        }

        Assert.InRange(proved, 15, 39);
    }

    private static void Has(Signs expected, Scalar x) => Assert.Equal(expected, SignProver.Possible(x));

    private Point Refuted(Signs claim, Scalar x)
    {
        var (truth, witness) = SignProver.Prove(x, claim);
        Assert.Equal(Truth.False, truth);
        Assert.False(claim.HasFlag(x.Substitute(witness!).Sign().AsSigns()));
        Assert.All(domain.Constraints, c => Assert.True(c.Allowed.HasFlag(c.Expression.Substitute(witness!).Sign().AsSigns())));
        return witness!;
    }

    private Scalar Open(string name, Scalar low, Scalar high) => domain.Declare(name, new(low, false), new(high, false)).Value;

    private void Assume(Scalar positive) => domain.Assume(new(positive, IsStrict: true));
}
