using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Tests.Bell;

public class RecipeTests
{
    private const string Chsh = "observable A[1..2] on Alice\nobservable B[1..2] on Bob\n";

    [Theory]
    [InlineData("measure sz\nmeasure sx\nmix [[1, 1], [0, 1]]", Failure.Refuted, "3:1: U is not unitary")]
    [InlineData("measure sz\nmeasure sx\nmix [[0.7071, 0.7071], [0.7071, -0.7071]]", Failure.Refuted, "--numeric")]
    [InlineData("measure sz\nmeasure sx\nmix [[1, i], [i, 1]]/sqrt(2)", Failure.Refuted, "[B′1, B′1†] = ")]
    [InlineData("measure [sz, sx]\nmix eye(2)", Failure.Refuted, "do not commute")]
    [InlineData("measure [[1, 1], [1, -1]] weights [[1, -1]]\nmix eye(1)", Failure.Refuted, "ket 1 is not normalised")]
    [InlineData("measure sz\nmeasure eye(3)\nmix eye(2)", Failure.BadInput, "must be 2×2")]
    [InlineData("measure sz\nmix eye(2)", Failure.BadInput, "U must be 1×1")]
    [InlineData(Chsh + "square A[1] - B[1] - B[2]\nsquare A[2] - B[1]", Failure.Refuted, "B[1]*B[2] with coefficient 1, from square 1 (line 3)")]
    [InlineData(Chsh + "square A[1] - B[1] weight 1 - sqrt(2)", Failure.Refuted, "must be nonnegative")]
    [InlineData(Chsh + "square A[1] - B[1]\nreport 2 + S", Failure.Refuted, "must be positive")]
    [InlineData(Chsh + "square A[1] - B[1]\nstrategy A[x] = sz for x in 1..2\nstrategy B[y] = sx for y in 1..2", Failure.Refuted, "adds 2 to")]
    [InlineData(Chsh + "square A[1] - B[1]\nstrategy A[x] = 2*sz for x in 1..2\nstrategy B[y] = sx for y in 1..2", Failure.Refuted, "eigenvalue")]
    [InlineData(Chsh + "maximize i*A[1]*B[1]", Failure.Refuted, "not Hermitian")]
    public void A_refusal_names_its_cause(string file, Failure failure, string words)
    {
        var refusal = Assert.Throws<TsirelsonException>(() => Derive(file));
        Assert.Equal(failure, refusal.Failure);
        Assert.Contains(words, refusal.Message);
    }

    [Fact]
    public void Degenerate_spectra_and_unequal_outcomes_work()
    {
        Derivation result = Derive("measure diag([1, 1, -2])\nmeasure [[0, 1, 0], [1, 0, 1], [0, 1, 0]]\nmix [[3, 4], [-4, 3]]/5").Derivation!;
        Assert.Equal([[2, 3], [3, 3]], result.Scenario.Outcomes);
        Assert.Equal(2 * (6 + 4) / (Scalar)3, result.QuantumBound);
    }

    [Fact]
    public void Three_parties_give_Mermins_inequality()
    {
        Result result = Derive(Chsh + """
            observable C[1..2] on Charlie
            square 1 - A[1]*B[1]*C[1] weight 1/2
            square 1 + A[1]*B[2]*C[2] weight 1/2
            square 1 + A[2]*B[1]*C[2] weight 1/2
            square 1 + A[2]*B[2]*C[1] weight 1/2
            let m = [sx, sy]
            strategy A[x] = m[x] for x in 1..2
            strategy B[x] = m[x] for x in 1..2
            strategy C[x] = m[x] for x in 1..2
            """);
        Assert.Equal([4, 2, Scalar.One / 2], (Scalar[])[result.QuantumBound!, result.LocalBound!, result.Visibility!]);
    }

    [Fact]
    public void A_derivation_stopped_in_its_search_gives_an_interval()
    {
        const int Inputs = 120;
        var (random, problem) = (new Random(1), new Problem());
        var (a, b) = (problem.Observables("A", "Alice", (1, Inputs)), problem.Observables("B", "Bob", (1, Inputs)));
        problem.Maximize(
            Operator.Sum(from x in Enumerable.Range(1, Inputs) from y in Enumerable.Range(1, Inputs) select random.Next(-9, 10) * a[x] * b[y]));
        using var stop = new CancellationTokenSource();
        void StopInSearch(string stage, double? fraction)
        {
            if (stage.StartsWith("local bound", StringComparison.Ordinal))
            {
                stop.Cancel();
            }
        }

        Result result = Tsirelson.Derive(problem, new() { Progress = StopInSearch, Threads = 1 }, stop.Token);
        Assert.Null(result.LocalBound);
        var (lower, upper) = result.LocalInterval!.Value;
        Assert.Equal(lower, result.Derivation!.Table!.Value.ValueOf(result.Derivation.LocalBound!.Strategy!));
        Assert.Equal(1, (upper - lower).Sign());
    }

    [Fact]
    public void An_unmixed_strategy_shows_no_nonlocality() =>
        Assert.True(Derive("measure sz\nmeasure sx\nmix eye(2)").Derivation!.ShowsNoNonlocality);

    [Fact]
    public void Merging_finds_the_fewest_inputs_and_the_first_assignment()
    {
        var random = new Random(3);
        for (int round = 0; round < 60; round++)
        {
            const int Count = 5;
            var conflicts = new bool[Count, Count];
            var pairs = (from j in Enumerable.Range(0, Count) from k in Enumerable.Range(0, j) where random.Next(2) == 0 select (j, k)).ToList();
            pairs.ForEach(p => conflicts[p.j, p.k] = conflicts[p.k, p.j] = true);
            int[] best = Enumerable.Range(0, 3125)
                .Select(code => Enumerable.Range(0, Count).Select(k => code / (int)Math.Pow(Count, Count - 1 - k) % Count).ToArray())
                .Where(colours => pairs.TrueForAll(p => colours[p.j] != colours[p.k])).MinBy(colours => colours.Max())!;
            Assert.Equal(best, InputMerging.Colour(conflicts));
        }
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 2)]
    [InlineData(3, 3)]
    public void Scaling_shifting_and_rotating_the_weights_leave_the_inequality(int seed, int dimension)
    {
        var random = new Random(seed);
        Matrix[] alice = [Symmetric(random, dimension), Symmetric(random, dimension)];
        Matrix u = Rotation(random);
        Result plain = Derive(alice, u);
        Result scaled = Derive([3 * alice[0], 3 * alice[1]], u), shifted = Derive([alice[0] + (2 * Matrix.Identity(dimension)), alice[1]], u);
        Assert.Equal(9 * Gap(plain), Gap(scaled));
        Assert.Equal(Gap(plain), Gap(shifted));

        // A unitary Y on the rows of one block of M is absorbed by U.
        Matrix y = Matrix.Diagonal(Scalar.I, -1);
        Assert.Equal(Gap(plain), Gap(Derive([y[0, 0] * alice[0], y[1, 1] * alice[1]], y * u)));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    public void Transforming_one_party_suffices(int seed)
    {
        // Both parties mix, by V and W. The squares V·A′ − W·B′ sum to the S of the recipe that starts from A′ and mixes by V†W.
        var random = new Random(seed);
        Matrix v = Rotation(random), w = Rotation(random);
        Matrix[] start = [Matrix.PauliZ, (random.Next(1, 4) * Matrix.PauliX) + Matrix.PauliZ];
        Matrix[] Mixed(Matrix m) => [.. Enumerable.Range(0, 2).Select(k => (m[0, k] * start[0]) + (m[1, k] * start[1]))];
        Scalar Length(Matrix x) => Scalar.Sqrt((x * x)[0, 0]);
        var both = new Problem();
        var (a, b) = (both.Observables("A", "Alice", (1, 2)), both.Observables("B", "Bob", (1, 2)));
        foreach (int j in (int[])[0, 1])
        {
            both.Square(Operator.Sum(
                Enumerable.Range(0, 2).Select(k => (v[j, k] * Length(Mixed(v)[k]) * a[k + 1]) - (w[j, k] * Length(Mixed(w)[k]) * b[k + 1]))));
        }

        Assert.Equal(Tsirelson.Derive(both).Derivation!.Table!.Value.Coefficients,
            Derive(Mixed(v), v.Adjoint() * w).Derivation!.Table!.Value.Coefficients);
    }

    [Theory]
    [InlineData("measure cos(t)*sz\nmeasure sin(t)*(sz + 2*sx)\nmix [[3, 4], [-4, 3]]/5")]
    [InlineData("measure sz\nmeasure cos(t)*sz + sin(t)*sy\nmix [[cos(t), sin(t)], [-sin(t), cos(t)]]")]
    [InlineData("measure eye(3) weights eye(3)\nmeasure fourier(3) weights eye(3)\nmix kron([[cos(t), -sin(t)], [sin(t), cos(t)]], eye(3))")]
    [InlineData("measure diag([1, 0, -1])\nmeasure t*[[0, 1, 0], [1, 0, 1], [0, 1, 0]]\nmix [[1, 1], [1, -1]]/sqrt(2)")]
    public void Deriving_and_then_substituting_equals_deriving_at_the_value(string recipe)
    {
        var random = new Random(recipe.Length);
        string file = "param t in (0, pi/2)\n" + recipe;
        Derivation free = Derive(file).Derivation!;
        foreach (Scalar value in (Scalar[])[Scalar.Pi * random.Next(1, 6) / 12, (Scalar)random.Next(1, 15) / 10])
        {
            var point = new Dictionary<Parameter, Scalar> { [free.Domain.Parameters[0]] = value };
            Assert.DoesNotContain(free.Conditions, c => c.Expression.Substitute(point).IsZero);
            Derivation direct =
                Tsirelson.Derive(new SourceText(file), new() { Settings = new Dictionary<string, string> { ["t"] = value.ToString() } }).Derivation!;
            Assert.Equal(direct.Scenario.Outcomes, free.Scenario.Outcomes);
            Assert.Equal(direct.QuantumBound, free.QuantumBound!.Substitute(point));
            Assert.Equal(direct.LocalBound!.Value, free.LocalBound!.Value.Substitute(point));

            // The values of all deterministic strategies, as a set, do not depend on the labels.
            Assert.Equal(Values(direct.Table!.Value), Values(free.Table!.Value.Map(c => c.Substitute(point))), (x, y) => Math.Abs(x - y) < 1e-9);
        }
    }

    [Fact]
    public void A_value_where_eigenvalues_meet_is_listed_as_a_condition()
    {
        Derivation result = Derive("param t in (-1, 1)\nmeasure t*sz\nmeasure sx\nmix [[3, 4], [-4, 3]]/5").Derivation!;
        Assert.Equal("t", Assert.Single(result.Conditions).Expression.ToString());
    }

    [Theory]
    [InlineData("measure diag([x, abs(x)])\nmix eye(1)", "abs(x) - x")]
    [InlineData("assert [[x, 0], [0, 1]]^(-1)*[[x, 0], [0, 1]] == eye(2)", "x")]
    public void A_divisor_that_cancels_in_an_elimination_is_listed_as_a_condition(string file, string divisor) =>
        Assert.Contains($"\"{divisor} != 0\"", Derive("param x in (-1, 1)\n" + file).Render(new() { Format = "json" }));

    [Fact]
    public void Commuting_measurements_with_quartic_eigenvalues_show_no_nonlocality() => Assert.True(Derive("""
        let M = [[1, 2, 0, 1], [2, 0, 1, 0], [0, 1, 3, 1], [1, 0, 1, -1]]
        measure M
        measure M^2
        mix [[3, 4], [-4, 3]]/5
        """).Derivation!.ShowsNoNonlocality);

    [Fact]
    public void A_phase_on_an_operator_leaves_its_eigenvalues_short()
    {
        Derivation result = Derive("measure (3 + 4*i)/5*[[0, 1, 2], [1, 0, 1], [2, 1, 3]]\nmix [[i]]").Derivation!;
        Assert.All(result.Scenario.Inputs.SelectMany(x => x.Algebra.Spectrum), x => Assert.Equal(1, x.Numerator.Count));
        Assert.Equal(2 * (7 - 1), result.QuantumBound);
    }

    [Fact]
    public void The_recipe_with_256_inputs_stays_within_the_work_budget()
    {
        var source = SourceText.FromFile(Repository.PathOf("examples", "tavakoli.bell"));
        Result result = Tsirelson.Derive(source, new() { Settings = new Dictionary<string, string> { ["d"] = "16" }, SkipLocalBound = true });
        Assert.Equal([16, 16], result.Derivation!.Scenario.Outcomes[1]);
    }

    private static double[] Values(BellTable table)
    {
        IEnumerable<int[]> Choices(int party) => table.Outcomes[party].Select(n => Enumerable.Range(0, n)).CartesianProduct();
        double[] cells = [.. table.Coefficients.Select(c => c.ToComplex().Real)];
        double constant = table.Constant.ToComplex().Real;
        double Cell(int x, int a, int y, int b) => cells[((table.Offset(0, x) + a) * table.AxisLength(1)) + table.Offset(1, y) + b];
        double Value(int[] alice, int[] bob) => constant + alice.Select((a, x) => bob.Select((b, y) => Cell(x, a, y, b)).Sum()).Sum();
        return [.. Choices(0).SelectMany(alice => Choices(1).Select(bob => Value(alice, bob))).Order()];
    }

    private static Scalar Gap(Result result) => result.QuantumBound! - result.LocalBound!;

    private static Matrix Symmetric(Random random, int dimension)
    {
        var m = new Matrix(dimension, dimension, (_, _) => random.Next(-2, 3));
        return m + m.Transpose();
    }

    private static Matrix Rotation(Random random)
    {
        Scalar t = (Scalar)random.Next(1, 4) / random.Next(4, 6);
        return Matrix.FromRows([1 - (t * t), 2 * t], [-2 * t, 1 - (t * t)]) / (1 + (t * t));
    }

    private static Result Derive(string file) => Tsirelson.Derive(new SourceText(file));

    private static Result Derive(Matrix[] alice, Matrix u)
    {
        var problem = new Problem();
        Array.ForEach(alice, x => problem.Measure(x));
        problem.Mix(u);
        return Tsirelson.Derive(problem);
    }
}
