using System.Numerics;
using System.Text.Json;
using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Language;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace TsirelsonSymbolic.Tests.Bell;

/// <summary>Random inverse problems as files. MathNet judges the JSON, and the engine's arithmetic has no part in that.</summary>
public class InverseFuzzTests
{
    private const double Error = 1e-7;

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, false)]
    [InlineData(2, true)]
    [InlineData(3, true)]
    public void Targets_from_a_random_mix_are_measured_and_reach_the_bound(int dimension, bool numeric)
    {
        var random = new Random(dimension);
        for (int round = 0; round < 12; round++)
        {
            Dense[] alice = NonCommutingPair(random, dimension), targets = Mixed(alice, random);
            alice = [.. alice.Select(x => (random.Next(1, 4) * x) + (random.Next(2) * Dense.Build.DenseIdentity(dimension)))];
            string file = File(alice, targets) + (random.Next(2) == 0 ? "merge off" : "");
            JsonElement result = Derive(file, numeric);
            AssertReachesItsBound(result);
            Dense[][] bob = Projectors(result, party: 1);
            Assert.Equal(targets.Length, bob.Length);
            Assert.All(targets.Zip(bob), pair => AssertEigenspaces(pair.First, pair.Second));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Two_qubit_targets_in_the_plane_are_refused_exactly_when_the_ratio_of_weights_is_not_positive(bool numeric)
    {
        var random = new Random(4);
        var verdicts = new HashSet<bool>();
        for (int round = 0; round < 60; round++)
        {
            Dense[] alice = NonCommutingPair(random, 2, real: true), targets = NonCommutingPair(random, 2, real: true);
            static Dense Bloch(Dense[] xs) => Dense.Build.DenseOfRowArrays(xs.Select(x => new[] { x[0, 0] - x[1, 1], 2 * x[0, 1] }));

            // w₁·R₁₁R₁₂ + w₂·R₂₁R₂₂ = 0 needs opposite signs. If both terms vanish the weights are free, which another test covers.
            Dense r = Bloch(alice) * Bloch(targets).Inverse();
            double first = (r[0, 0] * r[0, 1]).Real, second = (r[1, 0] * r[1, 1]).Real;
            if (Math.Abs(first) + Math.Abs(second) > Error)
            {
                bool solvable = first * second < -Error;
                verdicts.Add(solvable);
                Exception? refusal = Record.Exception(() => AssertReachesItsBound(Derive(File(alice, targets), numeric)));
                Assert.True(solvable ? refusal is null : refusal is TsirelsonException { Failure: Failure.Refuted }, File(alice, targets) + refusal);
            }
        }

        Assert.Equal(2, verdicts.Count);
    }

    [Fact]
    public void A_target_moved_slightly_out_of_reach_is_refused_unless_the_tolerance_covers_it()
    {
        var random = new Random(5);
        for (int round = 0; round < 8; round++)
        {
            Dense[] alice = NonCommutingPair(random, 2 + (round % 2), real: true);
            string away = round % 2 == 0 ? "sy" : "[[0, i, 0], [-i, 0, 0], [0, 0, 0]]";
            string file = $"{File(alice, Mixed(alice, random)).TrimEnd()} + {away}/10^10";
            Assert.Equal(Failure.Refuted, Assert.Throws<TsirelsonException>(() => Derive(file, numeric: false)).Failure);
            AssertReachesItsBound(Derive(file, numeric: true));
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void The_transforms_of_two_Hermitian_operators_leave_Bob_two_inputs(int dimension)
    {
        var random = new Random(dimension);
        for (int round = 0; round < 5; round++)
        {
            string file = File(NonCommutingPair(random, dimension), []);
            JsonElement result = Derive(file + Transforms.Find(new SourceText(file)), numeric: false, ("beta", "pi/4"));
            AssertReachesItsBound(result);
            Assert.Equal(2, Projectors(result, party: 1).Length);
        }
    }

    /// <summary>Hermitian, with small integer entries. In dimension 3 they have a common eigenvector, and often a double eigenvalue.</summary>
    private static Dense[] NonCommutingPair(Random random, int dimension, bool real = false)
    {
        Dense Next()
        {
            Dense half = Dense.Build.Dense(dimension, dimension, (r, c) =>
                r == c || r + c == 1 ? new Complex(random.Next(-1, 2), real ? 0 : random.Next(-1, 2)) : 0);
            return half + half.ConjugateTranspose();
        }

        Dense x = Next(), y = Next();
        return ((x * y) - (y * x)).FrobeniusNorm() > Error ? [x, y] : NonCommutingPair(random, dimension, real);
    }

    /// <summary>U⁻¹Aᵀ for a rotation U, times a factor that keeps the entries integers.</summary>
    private static Dense[] Mixed(Dense[] alice, Random random)
    {
        int c = random.Next(1, 4), s = random.Next(1, 4);
        return [((c * alice[0]) + (s * alice[1])).Transpose(), ((c * alice[1]) - (s * alice[0])).Transpose()];
    }

    private static string File(Dense[] alice, Dense[] targets)
    {
        static string Entry(Complex z) => FormattableString.Invariant($"{(int)z.Real} + ({(int)z.Imaginary})*i");
        static string Text(Dense x) => $"[{string.Join(", ", x.EnumerateRows().Select(row => $"[{string.Join(", ", row.Select(Entry))}]"))}]";
        return string.Concat(alice.Select(x => $"measure {Text(x)}\n").Concat(targets.Select(x => $"target {Text(x)}\n")));
    }

    private static JsonElement Derive(string file, bool numeric, params (string Name, string Value)[] settings)
    {
        var options = new DeriveOptions { Numeric = numeric, Settings = settings.ToDictionary(), SkipLocalBound = true };
        return JsonElement.Parse(Tsirelson.Derive(new SourceText(file), options).Render(new() { Format = "json" }));
    }

    private static Complex Value(JsonElement number) => number.GetProperty("value") is { ValueKind: JsonValueKind.Array } parts
        ? new Complex(parts[0].GetDouble(), parts[1].GetDouble())
        : number.GetProperty("value").GetDouble();

    private static Dense[][] Projectors(JsonElement result, int party)
    {
        static Dense Read(JsonElement rows) => Dense.Build.Dense(rows.GetArrayLength(), rows.GetArrayLength(), (r, c) => Value(rows[r][c]));
        JsonElement inputs = result.GetProperty("strategy").GetProperty("projectors")[party];
        return [.. inputs.EnumerateArray().Select(input => input.EnumerateArray().Select(Read).ToArray())];
    }

    /// <summary>On the maximally entangled state p(a, b|x, y) = tr(PᵀQ)/d.</summary>
    private static void AssertReachesItsBound(JsonElement result)
    {
        JsonElement bell = result.GetProperty("bell"), table = bell.GetProperty("probabilities");
        Dense[][] alice = Projectors(result, 0), bob = Projectors(result, 1);
        IEnumerable<Complex> terms =
            from x in alice.Index()
            from y in bob.Index()
            from p in x.Item.Index()
            from q in y.Item.Index()
            select Value(table[x.Index][y.Index][p.Index][q.Index]) * (p.Item.Transpose() * q.Item).Trace() / p.Item.RowCount;
        Complex value = terms.Aggregate(Value(bell.GetProperty("constant")), Complex.Add);
        Assert.InRange((value - Value(result.GetProperty("quantumBound"))).Magnitude, 0, Error);
    }

    private static void AssertEigenspaces(Dense target, Dense[] projectors)
    {
        double[] eigenvalues = [.. projectors.Select(p => ((p * target).Trace() / p.Trace()).Real)];
        Assert.All(projectors, p => Assert.InRange(((p.ConjugateTranspose() * p) - p).FrobeniusNorm(), 0, Error));
        Assert.InRange(projectors.Zip(eigenvalues, (p, x) => x * p).Aggregate(target, (rest, part) => rest - part).FrobeniusNorm(), 0, Error);
        Assert.Equal(eigenvalues.Length, eigenvalues.DistinctBy(x => Math.Round(x, 5)).Count());
    }
}
