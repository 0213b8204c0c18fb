using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Scalars.Scalar;

namespace TsirelsonSymbolic.Tests.Bell;

public class TargetTests
{
    private static readonly Matrix X = Matrix.PauliX, Y = Matrix.PauliY, Z = Matrix.PauliZ;
    private static readonly Matrix[] Tetrahedron = [.. new[] { X - Y + Z, X + Y - Z, -X - Y - Z, Y + Z - X }.Select(n => n / Sqrt(3))];
    private readonly Problem problem = new();

    [Fact]
    public void The_maximal_randomness_strategy_has_the_weights_of_the_corrected_paper()
    {
        Scalar a = problem.Param("a", -Pi / 2, 0), b = problem.Param("b", 0, Pi / 2);
        problem.AssumeLess(a + b, 0);
        Derivation derived = Derive([Z, Qubit(a)], [X, Qubit(-b)], local: false);
        IReadOnlyList<Scalar> k = derived.Certificate!.Recipe!.Weights!;
        Assert.Equal(-Cos(a) * Sin(a + b) / Sin(b), (k[0] / k[1]).Pow(2));
        Assert.Equal(Cos(a) / (Cos(b) * Cos(a + b)), derived.Certificate.Recipe.Gamma[1][0].Pow(2));
        Assert.Empty(derived.Conditions);
    }

    [Fact]
    public void Weights_that_are_positive_on_part_of_the_domain_give_a_condition()
    {
        Scalar b = problem.Param("b", 0, Pi / 2);
        Derivation derived = Derive([Z, Qubit(-Pi / 3)], [X, Qubit(-b)], local: false);
        Condition condition = Assert.Single(derived.Conditions, c => c.Signs == Signs.Positive);
        int SignAt(Scalar value) =>
            condition.Expression.Substitute(new Dictionary<Parameter, Scalar> { [problem.Domain.Parameters[0]] = value }).Sign();
        Assert.Equal([1, 0, -1], new[] { Pi / 4, Pi / 3, 2 * Pi / 5 }.Select(SignAt));
    }

    [Fact]
    public void A_negative_ratio_of_weights_is_a_proof_that_there_are_none()
    {
        var refusal = Assert.Throws<TsirelsonException>(() => Derive([Z, Qubit(Pi / 10)], [X, Qubit(Pi / 3)]));
        Assert.Equal(Failure.Refuted, refusal.Failure);
        Assert.Contains("k1²/k2²", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_target_outside_the_plane_of_Alice_is_refused() =>
        Assert.Contains("no combination", Assert.Throws<TsirelsonException>(() => Derive([Z, X], [Z, Y])).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_elegant_inequality_follows_from_its_strategy_either_way_round(bool swapped)
    {
        Matrix[] axes = [X, Y, Z];
        Derivation derived = swapped ? Derive(axes, Tetrahedron) : Derive(Tetrahedron, axes);
        Assert.Empty(problem.Domain.Parameters);
        Assert.Equal(6 / (4 * Sqrt(3)), derived.Visibility);
    }

    [Fact]
    public void Dependent_targets_without_weights_are_undecided() =>
        Assert.Equal(Failure.Undecided,
            Assert.Throws<TsirelsonException>(() => Derive([Z, X], [Qubit(Pi / 6), Qubit(Pi / 4), Qubit(Pi / 3)])).Failure);

    [Fact]
    public void Free_weights_become_parameters_on_their_exact_range()
    {
        // The cross term is w₂ sin(π/2) − w₃ sin(π/3), and the weights sum to 1.
        Derivation derived = Derive([Z, Qubit(Pi / 4), Qubit(-Pi / 6)], [Z, X], local: false);
        Parameter free = Assert.Single(problem.Domain.Parameters);
        Assert.Equal(("w1", Zero, One), (free.Name, problem.Domain.RangeOf(free).Lower!.Value, problem.Domain.RangeOf(free).Upper!.Value));
        IReadOnlyList<Scalar> k = derived.Certificate!.Recipe!.Weights!;
        Assert.Equal(Sqrt(3) / 2, (k[1] / k[2]).Pow(2));
    }

    [Fact]
    public void A_free_weight_can_be_given_a_value_inside_its_range()
    {
        problem.FreeWeights["w1"] = One / 3;
        Assert.Equal(Sqrt(One / 3), Derive([Z, Qubit(Pi / 4), Qubit(-Pi / 4)], [Z, X]).Certificate!.Recipe!.Weights![2]);
        Assert.Empty(problem.Domain.Parameters);
    }

    [Fact]
    public void A_family_without_a_positive_member_is_refuted() =>
        Assert.Equal(Failure.Refuted, Assert.Throws<TsirelsonException>(() => Derive([Qubit(Pi / 6), Qubit(Pi / 4), Qubit(Pi / 3)], [Z, X])).Failure);

    [Fact]
    public void Two_trines_give_a_family_that_holds_the_chained_inequality()
    {
        Matrix[] Trine(Scalar offset) => [.. Enumerable.Range(0, 3).Select(k => Qubit((k * Pi / 3) + offset))];
        Derivation derived = Derive(Trine(0), Trine(Pi / 6), local: false);
        var equal = problem.Domain.Parameters.ToDictionary(p => p, _ => One / 3);
        Assert.Equal(2, equal.Count);
        Scalar[] magnitudes = [.. derived.Bell!.Terms.Select(t => Abs(t.Coefficient.Substitute(equal))).Where(c => !c.IsZero)];
        Assert.Equal(Enumerable.Repeat(2 * Sqrt(3) / 9, 6), magnitudes);
    }

    [Fact]
    public void The_powers_of_a_target_serve_the_operators_of_SATWAP()
    {
        // Bob's two bases lie a quarter step from Alice's.
        Matrix[] Powers(int quarters) => [.. Enumerable.Range(1, 2).Select(new Matrix(3, 3, (r, c) =>
            r != (c + 1) % 3 ? 0 : RootOfUnity(new Rational(quarters * (r - c), 24))).Pow)];
        problem.Measure(Powers(0));
        problem.Measure(Powers(4));
        problem.Target(Powers(2)[0].Transpose());
        problem.Target(Powers(6)[0].Transpose());
        problem.FreeWeights["w1"] = One / 4;
        Assert.Equal((1 + (3 * Sqrt(3))) / 8, Deriver.Derive(problem, new LocalSearchOptions()).Visibility);
    }

    [Fact]
    public void The_traces_of_Alices_operators_give_Bob_no_further_input()
    {
        problem.MergeOff();
        Derivation derived = Derive([Z + Matrix.Identity(2), Qubit(Pi / 4), Qubit(-Pi / 4)], [Z, X], local: false);
        Assert.Equal([2, 2], derived.Scenario.Outcomes[1]);
    }

    [Fact]
    public void A_function_of_a_target_counts_without_merging_too()
    {
        Derivation derived = FromFile("measure diag([1, 0, -1])\ntarget diag([3, 1, 0])\nmerge off");
        Assert.Equal([[3], [3]], derived.Scenario.Outcomes);
        Assert.Equal(4 * One / 3, derived.QuantumBound);
    }

    [Fact]
    public void Targets_whose_powers_are_dependent_are_tried_as_given()
    {
        // The three targets of each input span only two dimensions, and no diagonal γ fits the first two.
        Derivation derived = FromFile("""
            let F = fourier(3)
            let z = [diag([1, 0, 0]), diag([0, 1, 0]), diag([1, 1, 0])]
            let x(k) = F*z[k]*F†
            measure transpose(z[k] - x(k)) for k in 1..3
            measure transpose(z[k] + x(k)) for k in 1..3
            target z[k] for k in 1..3
            target x(k) for k in 1..3
            """);
        Assert.Equal([3, 3], derived.Scenario.Outcomes[1]);
    }

    [Fact]
    public void Conditions_that_exclude_each_other_are_a_proof_that_there_are_no_weights()
    {
        // The two cross terms need k1²/k2² = t and k3²/k4² = −t.
        var refusal = Assert.Throws<TsirelsonException>(() => FromFile("""
            param t in (-1, 1)
            measure sx - sz
            measure sz + t*sx
            measure sy + sz
            measure sz + t*sy
            target sx
            target sy
            target sz
            """));
        Assert.Equal(Failure.Refuted, refusal.Failure);
    }

    private static Derivation FromFile(string file) => Tsirelson.Derive(new SourceText(file), new() { SkipLocalBound = true }).Derivation!;

    private static Matrix Qubit(Scalar angle) => (Cos(angle) * Z) + (Sin(angle) * X);

    /// <summary>The derivation, after checking that outcome 1 of each of Bob's inputs is eigenvalue 1 of its target.</summary>
    private Derivation Derive(Matrix[] alice, Matrix[] targets, bool local = true)
    {
        Array.ForEach(alice, x => problem.Measure(x));
        Array.ForEach(targets, problem.Target);
        Derivation derived = Deriver.Derive(problem, local ? new LocalSearchOptions() : null);
        foreach (var (target, input) in targets.Zip(derived.Certificate!.Recipe!.BobInputs))
        {
            IReadOnlyList<Matrix> projectors = derived.Strategy!.Projectors[input!];
            Assert.True((projectors[0] - projectors[1] - target).IsZero);
        }

        return derived;
    }
}
