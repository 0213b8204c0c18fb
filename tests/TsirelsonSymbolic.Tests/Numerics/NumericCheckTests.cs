using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Numerics;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Tests.Numerics;

public class NumericCheckTests
{
    private static readonly Scalar Slip = Scalar.One / 1_000_000;

    [Theory]
    [InlineData(0)]
    [InlineData(60)]
    [InlineData(-60)]
    public void ChshAgreesAtAnyScale(int exponent) => AssertAgrees(SampleProblems.Chsh(((Scalar)10).Pow(exponent)));

    [Theory]
    [InlineData(400)]
    [InlineData(-400)]
    public void NumbersBeyondDoublesLeaveTheCheckIncomplete(int exponent)
    {
        Problem problem = SampleProblems.Chsh(((Scalar)10).Pow(exponent));
        Assert.Equal(double.NaN, NumericCheck.Run(problem, Deriver.Derive(problem, new())));
    }

    [Theory]
    [InlineData(2, 2, 12)]
    [InlineData(2, 3, 6)]
    [InlineData(3, 2, 4)]
    public void RandomRationalRecipesAgree(int dimension, int inputs, int count)
    {
        var random = new Random((10 * dimension) + inputs);
        for (int k = 0; k < count; k++)
        {
            AssertAgrees(SampleProblems.RandomRecipe(dimension, inputs, random));
        }
    }

    [Fact]
    public void NearlyCollidingEigenvaluesRaiseNoAlarm()
    {
        var problem = new Problem();
        problem.Measure(Matrix.Diagonal(1, 1 + ((Scalar)10).Pow(-30), -2));
        problem.Mix(Matrix.Identity(1));
        AssertAgrees(problem);
    }

    [Fact]
    public void AFamilyAgreesAtItsSamples()
    {
        var problem = new Problem();
        Scalar t = problem.Param("t", 0, Scalar.Pi / 2);
        problem.Measure(Scalar.Cos(t) * Matrix.PauliZ);
        problem.Measure(Scalar.Sin(t) * Matrix.PauliX);
        problem.Mix(Matrix.FromRows([3, 4], [4, -3]) / 5);
        Assert.InRange(NumericCheck.Run(problem, Deriver.Derive(problem, null)), 0, 1e-14);
    }

    [Fact]
    public void ThreePartiesAgree()
    {
        var problem = new Problem();
        OperatorFamily a = problem.Observables("A", "Alice", (1, 2)), b = problem.Observables("B", "Bob", (1, 2)),
            c = problem.Observables("C", "Carol", (1, 2));
        problem.Maximize((a[1] * b[1] * c[1]) - (a[1] * b[2] * c[2]) - (a[2] * b[1] * c[2]) - (a[2] * b[2] * c[1]) + (b[2] / 3));
        foreach (OperatorFamily family in new[] { a, b, c })
        {
            problem.Strategy(family[1], Matrix.PauliX);
            problem.Strategy(family[2], Matrix.PauliY);
        }

        AssertAgrees(problem);
    }

    [Fact]
    public void ACorruptCoefficientIsCaught() => AssertCaught("the Bell expression", d =>
        d with { Bell = d.Bell! + Operator.Of([(d.Bell!.Terms[^1].Word, Slip, Scalar.One)]) });

    [Fact]
    public void ACorruptTableIsCaught() => AssertCaught("the table", d =>
    {
        BellTable table = d.Table!.Value;
        Scalar[] slipped = [table.Coefficients[0] + Slip, .. table.Coefficients.Skip(1)];
        return d with { Table = new(new BellTable(d.Scenario.Outcomes, table.Constant, slipped)) };
    });

    [Fact]
    public void ACorruptEigenvalueIsCaught() => AssertCaught("the eigenvalues of Bob's input 1", d =>
    {
        RecipeRecord recipe = d.Certificate!.Recipe!;
        RecipeRecord slipped = recipe with { Gamma = [[recipe.Gamma[0][0] + Slip, recipe.Gamma[0][1]], recipe.Gamma[1]] };
        return d with { Certificate = d.Certificate with { Recipe = slipped } };
    });

    [Fact]
    public void ATargetThatBobDoesNotMeasureIsCaught()
    {
        static Problem WithTargets(params Matrix[] targets)
        {
            var problem = new Problem();
            problem.Measure(Matrix.PauliZ + Matrix.PauliX);
            problem.Measure(Matrix.PauliZ - Matrix.PauliX);
            Array.ForEach(targets, problem.Target);
            return problem;
        }

        Derivation derivation = Deriver.Derive(WithTargets(Matrix.PauliZ, Matrix.PauliX), null);
        Problem other = WithTargets(Matrix.PauliZ, Matrix.PauliX, Matrix.PauliY);
        Assert.Contains("target 3", Assert.Throws<TsirelsonException>(() => NumericCheck.Run(other, derivation)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void SwappedProjectorsAreCaught() => AssertCaught("Bob's input 1", d => d with
    {
        Strategy = new(
            d.Scenario, d.Strategy!.Projectors.ToDictionary(p => p.Key, p => p.Key.Party.Index == 1 ? [.. p.Value.Reverse()] : p.Value), null),
    });

    [Fact]
    public void AWrongMergeIsCaught() => AssertCaught("Bob's input 1", d =>
    {
        RecipeRecord recipe = d.Certificate!.Recipe!;
        return d with { Certificate = d.Certificate with { Recipe = recipe with { BobInputs = [recipe.BobInputs[0], recipe.BobInputs[0]] } } };
    });

    [Fact]
    public void ACorruptQuantumBoundIsCaught() => AssertCaught("the Bell expression", d => d with { QuantumBound = d.QuantumBound! + Slip });

    [Fact]
    public void ACorruptLocalBoundIsCaught() => AssertCaught("the local bound", d =>
        d with { LocalBound = new(d.LocalBound!.Value + Slip, null), Visibility = null });

    [Fact]
    public void AStrategyThatIsNotTheBestIsCaught() => AssertCaught("the local bound", d =>
    {
        IReadOnlyList<IReadOnlyList<int>> worse = [d.LocalBound!.Strategy![0], [.. d.LocalBound.Strategy[1].Select(b => 1 - b)]];
        return d with { LocalBound = new(d.Table!.Value.ValueOf(worse), worse), Visibility = null };
    });

    [Fact]
    public void ACorruptVisibilityIsCaught() => AssertCaught("the visibility", d => d with { Visibility = d.Visibility! + Slip });

    [Fact]
    public void ABoundTooCostlyToRecomputeIsCaughtWhenOnePartyCanImproveOnIt()
    {
        const int Inputs = 24;
        var problem = new Problem();
        OperatorFamily a = problem.Observables("A", "Alice", (1, Inputs)), b = problem.Observables("B", "Bob", (1, Inputs));
        problem.Maximize(Operator.Sum(Enumerable.Range(1, Inputs).Select(x => a[x] * b[x])));
        Derivation derivation = Deriver.Derive(problem, null);
        int[] plus = new int[Inputs], oneMinus = [1, .. new int[Inputs - 1]];
        Assert.Equal(Inputs, derivation.Table!.Value.ValueOf([plus, plus]));
        Assert.InRange(NumericCheck.Run(problem, derivation with { LocalBound = new(Inputs, [plus, plus]) }), 0, 1e-14);
        Assert.Throws<TsirelsonException>(() => NumericCheck.Run(problem, derivation with { LocalBound = new(Inputs - 2, [plus, oneMinus]) }));
        Assert.Throws<TsirelsonException>(() => NumericCheck.Run(problem, derivation with { LocalBound = new(Inputs + 2, [plus, plus]) }));
    }

    private static void AssertAgrees(Problem problem) => Assert.InRange(NumericCheck.Run(problem, Deriver.Derive(problem, new())), 0, 1e-14);

    private static void AssertCaught(string what, Func<Derivation, Derivation> corrupt)
    {
        Problem problem = SampleProblems.Chsh(1);
        Derivation corrupted = corrupt(Deriver.Derive(problem, new()));
        var refusal = Assert.Throws<TsirelsonException>(() => NumericCheck.Run(problem, corrupted));
        Assert.Equal(Failure.Undecided, refusal.Failure);
        Assert.Contains("backends disagree on", refusal.Message, StringComparison.Ordinal);
        Assert.Contains(what, refusal.Message, StringComparison.Ordinal);
    }
}
