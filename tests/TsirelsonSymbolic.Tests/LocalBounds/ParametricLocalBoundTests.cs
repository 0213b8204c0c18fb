using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Scalars.Scalar;

namespace TsirelsonSymbolic.Tests.LocalBounds;

public class ParametricLocalBoundTests
{
    private readonly Domain domain = new();

    [Fact]
    public void Tilted_CHSH_has_one_winner()
    {
        Scalar alpha = Open("alpha", 0, 2);
        BellTable table = Table([[2, 2], [2, 2]], (x, a) => Parity(a.Sum() + (x[0] * x[1])) + (x.Sum() == 0 ? alpha * Parity(a[0]) : 0));
        LocalBound bound = ParametricLocalBound.Maximize(table)!;
        Assert.Equal((alpha + 2).Form, bound.Value.Form);
        Assert.Equal(alpha + 2, table.ValueOf(bound.Strategy!));
        Assert.Empty(bound.Cases);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(6)]
    public void Generalised_SATWAP_has_two_cases_that_meet_at_a_quarter_of_pi(int d)
    {
        Scalar beta = Open("beta", 0, Pi / 2);
        Scalar Weight(int x, int y, int k) =>
            (x == y ? Cos(beta) : I * Exp(I * Pi * k * (y - x) / d) * Sin(beta)) * Exp(I * beta * ((2 * k) - d) / d);
        BellTable table = Table(
            [[d, d], [d, d]], (x, a) => Sum(Enumerable.Range(1, d - 1).Select(k => Weight(x[0], x[1], k) * Exp(2 * Pi * I * k * (a[0] - a[1]) / d))));
        LocalBound bound = ParametricLocalBound.Maximize(table)!;
        Assert.Equal([0, Pi / 4, Pi / 4, Pi / 2], bound.Cases.SelectMany(c => (Scalar?[])[c.From!.Exact, c.To!.Exact]));

        // Salavrakos et al., Phys. Rev. Lett. 119, 040402.
        Scalar satwap = (((3 / Tan(Pi / (4 * d))) - (1 / Tan(3 * Pi / (4 * d)))) / 2) - 2;
        Assert.All(bound.Cases, c => Assert.Equal(satwap, table.ValueOf(c.Strategy).Substitute(Point.Empty.With(domain.Parameters[0], Pi / 4))));
    }

    [Fact]
    public void A_winner_between_all_samples_is_kept_and_one_that_only_touches_is_dropped()
    {
        Scalar t = Open("t", 0, 1), width = ((Scalar)10).Pow(-9), third = One / 3;
        LocalBound bound = OfAnswers(0, (width * width) - (t - third).Pow(2), -(t - (2 * third)).Pow(2), -t);
        Assert.Equal([third - width, third + width, 1], bound.Cases.Select(c => c.To!.Exact));
        Assert.Equal([0, 1, 0], bound.Cases.Select(c => c.Strategy[0][0]));
    }

    [Fact]
    public void Three_candidates_may_meet_at_a_point_with_no_closed_form()
    {
        Scalar t = Open("t", 0, 1), gap = Cos(t) - t;
        LocalBound bound = OfAnswers(gap * t, gap, 0, -gap);
        Assert.Equal([1, 3], bound.Cases.Select(c => c.Strategy[0][0]));
        Assert.Null(bound.Cases[0].To!.Exact);
        Assert.Equal(0.7390851332151607, bound.Cases[0].To!.Approximation, 1e-12);
    }

    [Fact]
    public void A_breakpoint_in_nested_radicals_is_exact()
    {
        Scalar t = Open("t", 0, 2);
        Assert.Equal(Sqrt((1 + Sqrt(5)) / 2), OfAnswers(Sqrt(1 + (t * t)), t * t).Cases[0].To!.Exact);
    }

    [Fact]
    public void A_breakpoint_that_needs_a_root_is_exact()
    {
        Scalar t = Open("t", 0, 2), plastic = PolynomialSolver.Root(new([-1, -1, 0, 1]), 3);
        Assert.Equal(plastic, OfAnswers(t.Pow(3), t + 1).Cases[0].To!.Exact);
        Assert.Equal(1 / (1 + plastic), OfAnswers(plastic * t, 1 - t).Cases[0].To!.Exact);
    }

    [Fact]
    public void Unbounded_ranges_have_infinite_ends_and_assumptions_cut_gaps()
    {
        Scalar t = domain.Declare("t", null, null).Value;
        Assert.Equal([null, -Sqrt(2), Sqrt(2)], OfAnswers(2, t * t, t).Cases.Select(c => c.From?.Exact));
        domain.Assume(new((t * t) - 4, IsStrict: true));
        Assert.Equal((t * t).Form, OfAnswers(2, t * t, t).Value.Form);
    }

    [Fact]
    public void Pairs_of_signs_fold_into_absolute_values()
    {
        Scalar a = Open("a", -1, 1), b = Open("b", -1, 1);
        Assert.Equal((1 + Abs(a - b)).Form, OfAnswers(1 + a - b, 1, 1 - a + b, a * b).Value.Form);
        Assert.Equal((Abs(a) + Abs(b)).Form,
            ParametricLocalBound.Maximize(Table([[2, 2], [2]], (x, o) => (x[0] == 0 ? a : b) * Parity(o.Sum())))!.Value.Form);
    }

    [Fact]
    public void Too_many_candidates_give_no_bound()
    {
        var random = new Random(1);
        Scalar a = Open("a", -1, 1), b = Open("b", -1, 1);
        int[] inputs = [.. Enumerable.Repeat(2, 10)];
        Assert.Null(ParametricLocalBound.Maximize(Table([inputs, inputs], (_, _) => (random.Next(-999, 999) * a) + (random.Next(-999, 999) * b))));
    }

    [Theory]
    [InlineData("angle")]
    [InlineData("radical")]
    [InlineData("root")]
    [InlineData("integer")]
    [InlineData("two")]
    public void Substituting_in_the_bound_agrees_with_brute_force(string kind)
    {
        var random = new Random(kind.Length);
        Scalar t = domain.Declare("t", new(0, true), new(4, true), isInteger: kind == "integer").Value;
        Scalar[] atoms = kind switch
        {
            "angle" => [1, Cos(t), Sin(2 * t)],
            "radical" => [1, t, Sqrt(1 + (t * t))],
            "root" => [1, PolynomialSolver.Root(new([t - 2, -4, 0, 1]), 2, true)],
            "integer" => [1, t, Cos(Pi * t / 2)],
            _ => [1, t, Sin(Open("u", -2, 2))],
        };
        foreach (int[][] outcomes in (int[][][])[[[2, 2], [2, 3]], [[3], [2], [2, 2]]])
        {
            BellTable table = Table(outcomes, (_, _) => random.Next(-2, 3) * atoms[random.Next(atoms.Length)]);
            LocalBound bound = ParametricLocalBound.Maximize(table)!;
            foreach (Point point in domain.Samples.Concat(domain.Region.Sampler.Landmarks()))
            {
                var evaluator = Evaluator<DoubleInterval>.At(point, DoubleInterval.Bits);
                double At(Scalar x) => evaluator.Enclose(x).Re.ToDouble();
                double expected = Tuples([.. outcomes.SelectMany(party => party)])
                    .Max(flat => At(table.ValueOf([.. outcomes.Select((party, p) => flat[outcomes.Take(p).Sum(q => q.Length)..][..party.Length])])));
                Assert.Equal(expected, At(bound.Value), 1e-9);
                Assert.All(bound.Cases.Where(c => c.From!.Approximation <= At(t) && At(t) <= c.To!.Approximation),
                    c => Assert.Equal(expected, At(table.ValueOf(c.Strategy)), 1e-9));
            }
        }
    }

    private static int Parity(int n) => n % 2 == 0 ? 1 : -1;

    private static IEnumerable<int[]> Tuples(int[] sizes) => sizes.Select(size => Enumerable.Range(0, size)).CartesianProduct();

    private static BellTable Table(int[][] outcomes, Func<int[], int[], Scalar> coefficient)
    {
        var axes = Array.ConvertAll(
            outcomes, party => party.SelectMany((count, input) => Enumerable.Range(0, count).Select(outcome => (input, outcome))).ToArray());
        return new(outcomes, 0, [.. Tuples([.. axes.Select(axis => axis.Length)])
            .Select(at => coefficient([.. at.Select((k, p) => axes[p][k].input)], [.. at.Select((k, p) => axes[p][k].outcome)]))]);
    }

    private static LocalBound OfAnswers(params Scalar[] answers) => ParametricLocalBound.Maximize(new([[answers.Length]], 0, answers))!;

    private Scalar Open(string name, Scalar low, Scalar high) => domain.Declare(name, new(low, false), new(high, false)).Value;
}
