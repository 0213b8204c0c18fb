using System.Numerics;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Numerics;

/// <summary>The recipe in doubles, for matrices that are unitary, normal or commuting only within the allowance.</summary>
internal sealed class ApproximateRecipe
{
    private readonly Allowance allowance;
    private readonly Scenario scenario = new();
    private readonly NumericMatrix[][] measured;
    private readonly double scale;

    private ApproximateRecipe(Problem problem, Allowance allowance)
    {
        this.allowance = allowance;
        measured = [.. problem.Measurements.Select(m => NumericRecipe.Operators(m, allowance.At))];
        scale = measured.SelectMany(x => x).Max(x => x.Largest.Real);
    }

    public static Certificate CarryOut(Problem problem, Allowance allowance)
    {
        Recipe.RequireComplete(problem);
        return problem.Mixing is { } mixing
            ? new ApproximateRecipe(problem, allowance).CarryOut(problem, allowance.At.Of(mixing.Value), mixing.Position)
            : throw TsirelsonException.Undecided(
                "undecided: target is solved only exactly; type the numbers exactly and run without --numeric", problem.Targets[0].Position);
    }

    private Certificate CarryOut(Problem problem, NumericMatrix u, SourcePosition? at)
    {
        Allowance.RequireFinite(scale * scale);
        if (!double.IsNormal(scale * scale))
        {
            throw TsirelsonException.BadInput("all of Alice's operators are zero, as far as doubles can tell", problem.Measurements[0].Position);
        }

        ApproximateSpectrum[] alice = [.. problem.Measurements.Zip(measured, Diagonalised)];
        allowance.Require((u.Adjoint() * u) - NumericMatrix.Identity(u.Rows), 1, "U is not unitary", at);
        NumericMatrix[] a = [.. measured.SelectMany(x => x)], b = NumericRecipe.Bob(a, u);
        int[] present = [.. Enumerable.Range(0, b.Length).Where(k => !allowance.Forgives(b[k], scale))];
        if (present.Length == 0)
        {
            throw TsirelsonException.BadInput("all of Bob's operators vanish within the tolerance: choose a smaller --tolerance", at);
        }

        var conflicts = new bool[present.Length, present.Length];
        foreach (var (j, k) in present.Index())
        {
            RequireCommuting(b[k], b[k].Adjoint(), $"Bob's operator B′{k + 1} is not normal, so it is no measurement", at);
            for (int earlier = 0; earlier < j; earlier++)
            {
                NumericMatrix other = b[present[earlier]];
                conflicts[j, earlier] = conflicts[earlier, j] = !problem.Merges
                    || !allowance.Forgives(NumericMatrix.Commutator(b[k], other), Scale(b[k], other));
            }
        }

        int[] colours = InputMerging.Colour(conflicts);
        int[][] groups = [.. present.Index().GroupBy(p => colours[p.Index], p => p.Item).Select(g => g.ToArray())];
        Declared[] right = [.. groups.Select(g => Shaped(ApproximateSpectrum.Of([.. g.Select(k => b[k])], scale, allowance), isOrdered: false))];
        Declared[] left = [.. alice.Zip(problem.Measurements, (x, m) => Shaped(x, isOrdered: m.Weights is not null))];
        Input[] inputs = [.. Declare(left, "Alice", "A", "P"), .. Declare(right, "Bob", "B", "Q")];
        var place = groups.SelectMany((g, y) => g.Select((k, row) => (k, At: (Input: inputs[left.Length + y], Shape: right[y], Row: row))))
            .ToDictionary(p => p.k, p => p.At);
        var bobs = place.ToDictionary(p => p.Key, p => Symbol(p.Value.Input, p.Value.Shape.Spectrum.Eigenvalues[p.Value.Row]));
        Square[] squares = [.. left.SelectMany((x, k) => x.Spectrum.Eigenvalues.Select(row => Symbol(inputs[k], row))).Select((own, j) =>
            new Square(allowance.Round(own - Operator.Combination(present.Select(k => (allowance.Round(u[j, k], 1), bobs[k])))), Scalar.One, at))];

        var projectors = inputs.Zip(left.Concat(right))
            .ToDictionary(p => p.First, p => (IReadOnlyList<Matrix>)Array.ConvertAll(p.Second.Spectrum.Projectors, allowance.Round));
        IReadOnlyList<Scalar>[] gamma =
            [.. b.Select((_, k) => place.TryGetValue(k, out var p)
                ? Array.ConvertAll(p.Shape.Spectrum.Eigenvalues[p.Row], z => allowance.Round(z, scale))
                : [])];
        var record = new RecipeRecord(
            Array.ConvertAll(a, allowance.Round),
            null,
            allowance.Round(u),
            [.. b.Select((x, k) => place.ContainsKey(k) ? allowance.Round(x) : allowance.Round(x - x))],
            [.. b.Select((_, k) => place.TryGetValue(k, out var p) ? p.Input : null)],
            gamma,
            [])
        {
            BobSymbols = [.. b.Select((_, k) => bobs.GetValueOrDefault(k, 0))],
        };
        return new(scenario, squares, new(scenario, projectors, null) { Tidy = allowance.Tidy }, record);
    }

    private double Scale(NumericMatrix x, NumericMatrix y) => scale * Math.Max(x.Largest.Real, y.Largest.Real);

    private void RequireCommuting(NumericMatrix x, NumericMatrix y, string failure, SourcePosition? at) =>
        allowance.Require(NumericMatrix.Commutator(x, y), Scale(x, y), failure, at);

    private ApproximateSpectrum Diagonalised(Measurement measurement, NumericMatrix[] operators)
    {
        if (measurement.Weights is { } weights)
        {
            NumericMatrix[] basis = NumericRecipe.Basis(measurement, allowance.At);
            ApproximateStrategy.RequireMeasurement(basis, "the basis", measurement.Position, allowance);
            return new([.. Enumerable.Range(0, weights.Rows).Select(row => Array.ConvertAll(allowance.At.Of(weights.Row(row)), x => x.Value))],
                basis);
        }

        foreach (var (k, x) in operators.Index())
        {
            RequireCommuting(x, x.Adjoint(), $"operator {k + 1} of this line is not normal, so it is no measurement", measurement.Position);
            for (int j = 0; j < k; j++)
            {
                RequireCommuting(
                    operators[j], x, $"operators {j + 1} and {k + 1} do not commute, so each needs its own measure line", measurement.Position);
            }
        }

        return ApproximateSpectrum.Of(operators, scale, allowance);
    }

    /// <summary>A ±1 observable, a unitary if each operator is nearly a multiple of one of its powers, or else projectors.</summary>
    private Declared Shaped(ApproximateSpectrum spectrum, bool isOrdered)
    {
        int outcomes = spectrum.Projectors.Length;
        if (outcomes <= 2)
        {
            return new(outcomes == 2 ? InputKind.Observable : InputKind.Projectors, spectrum);
        }

        int Steps(Complex[] row, int a) =>
            row[0] == 0 ? 0 : Integers.Mod((long)Math.Round((row[a] / row[0]).Phase * outcomes / (2 * Math.PI)), outcomes);
        int[] order = [.. Enumerable.Range(0, outcomes)];
        ApproximateSpectrum turned = !isOrdered
            && Array.Find(spectrum.Eigenvalues, row => order.DistinctBy(a => Steps(row, a)).Count() == outcomes) is { } generator
            ? spectrum.Reordered([.. order.OrderBy(a => Steps(generator, a))])
            : spectrum;
        double defect = turned.Eigenvalues.Max(
            row => order.Max(a => (row[a] - (row[0] * Complex.FromPolarCoordinates(1, 2 * Math.PI * Steps(row, 1) * a / outcomes))).Magnitude));
        return allowance.Forgives(defect, scale) ? new(InputKind.Unitary, turned) : new(InputKind.Projectors, spectrum);
    }

    /// <summary>Neighbours of one kind share a declaration.</summary>
    private List<Input> Declare(Declared[] inputs, string party, string operators, string projectors)
    {
        for (int first = 0, count; first < inputs.Length; first += count)
        {
            var (kind, outcomes) = (inputs[first].Kind, inputs[first].Spectrum.Projectors.Length);
            count = inputs.Skip(first).TakeWhile(x => x.Kind == kind && x.Spectrum.Projectors.Length == outcomes).Count();
            InputAlgebra algebra = kind == InputKind.Observable ? InputAlgebra.Observable()
                : kind == InputKind.Unitary ? InputAlgebra.Unitary(outcomes) : InputAlgebra.Projectors(outcomes);
            scenario.Declare(kind == InputKind.Projectors ? projectors : operators, [(first + 1, first + count)], algebra, party);
        }

        return scenario.Parties[^1].Inputs;
    }

    /// <summary>Σ eigenvalue · projector in the input's own basis: for powers, by a Fourier transform.</summary>
    private Operator Symbol(Input input, Complex[] eigenvalues)
    {
        Complex Coefficient(int element) => input.Algebra.Kind == InputKind.Projectors
            ? (element == 0 ? eigenvalues[^1] : eigenvalues[element - 1] - eigenvalues[^1])
            : allowance.At.Of(new Letter(input, element)).Zip(eigenvalues, (w, z) => Complex.Conjugate(w.Value) * z)
                .Aggregate(Complex.Add) / eigenvalues.Length;
        return Operator.Of(input, eigenvalues.Select((_, element) => (element, allowance.Round(Coefficient(element), scale))));
    }

    private sealed record Declared(InputKind Kind, ApproximateSpectrum Spectrum);
}
