using System.Numerics;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Numerics;

/// <summary>The recipe in doubles, for matrices that are unitary, normal or commuting only within the allowance.</summary>
internal sealed class ApproximateRecipe
{
    private readonly Problem problem;
    private readonly Allowance allowance;
    private readonly SourcePosition? at;

    // Alice's operators A = MΛ, her inputs, and the largest entry of an operator.
    private NumericMatrix[] a;
    private ApproximateSpectrum[] alice;
    private double scale;

    private ApproximateRecipe(Problem problem, Allowance allowance)
    {
        (this.problem, this.allowance, at) = (problem, allowance, (problem.Mixing ?? problem.Targets[0]).Position);
        NumericMatrix[][] measured = [.. problem.Measurements.Select(m => NumericRecipe.Operators(m, allowance.At))];
        a = [.. measured.SelectMany(x => x)];
        scale = a.Max(x => x.Largest.Real);
        Allowance.RequireFinite(scale * scale);
        if (!double.IsNormal(scale * scale))
        {
            throw TsirelsonException.BadInput("all of Alice's operators are zero, as far as doubles can tell", problem.Measurements[0].Position);
        }

        alice = [.. problem.Measurements.Zip(measured, Diagonalised)];
    }

    public static Certificate CarryOut(Problem problem, Allowance allowance)
    {
        RecipeStatements.RequireComplete(problem);
        var recipe = new ApproximateRecipe(problem, allowance);
        return TsirelsonException.At(recipe.at, () => problem.Mixing is { } mixing ? recipe.Mix(allowance.At.Of(mixing.Value)) : recipe.Target());
    }

    private Certificate Mix(NumericMatrix u)
    {
        allowance.Require((u.Adjoint() * u) - NumericMatrix.Identity(u.Rows), 1, "U is not unitary", at);
        NumericMatrix[] b = NumericRecipe.Bob(a, u);
        int[] present = [.. Enumerable.Range(0, b.Length).Where(k => !allowance.Forgives(b[k], scale))];
        if (present.Length == 0)
        {
            throw TsirelsonException.BadInput("all of Bob's operators vanish within the tolerance: choose a smaller --tolerance");
        }

        foreach (int k in present)
        {
            RequireCommuting(b[k], b[k].Adjoint(), $"Bob's operator B′{k + 1} is not normal, so it is no measurement", at);
        }

        bool Conflict(int j, int k) => !allowance.Forgives(NumericMatrix.Commutator(b[j], b[k]), Scale(b[j], b[k]));
        int[][] groups = InputMerging.Group(present, Conflict, problem.Merges);
        return Certify(u, b, groups, [.. groups.Select(group => ApproximateSpectrum.Of([.. group.Select(k => b[k])], scale, allowance))], null);
    }

    private Certificate Target()
    {
        var targets = new ApproximateTargets(problem, allowance);
        var (k, u, groups) = targets.Solve(a);
        int next = 0;
        Complex[] Weighted(Complex[] row, double weight) => Array.ConvertAll(row, z => weight * z);
        alice = [.. alice.Select(x => x with { Eigenvalues = Array.ConvertAll(x.Eigenvalues, row => Weighted(row, k[next++])) })];
        a = [.. k.Zip(a, (weight, x) => weight * x), .. Enumerable.Repeat(0 * a[0], u.Rows - a.Length)];
        scale = a.Max(x => x.Largest.Real);

        // The further columns of U give multiples of the identity, which any input measures.
        NumericMatrix[] b = NumericRecipe.Bob(a, u);
        groups[0] = [.. groups[0], .. Enumerable.Range(0, b.Length).Skip(groups.Sum(g => g.Length)).Where(j => !allowance.Forgives(b[j], scale))];
        ApproximateSpectrum[] bob = [.. groups.Select((group, y) => targets.Measured(y, [.. group.Select(j => b[j])], scale))];
        return Certify(u, b, groups, bob, [.. k.Select(weight => allowance.Round(weight, 0))]);
    }

    /// <summary>The last step: G = MΛ − UΓΠ in symbols, with all numbers rounded to decimal fractions.</summary>
    private Certificate Certify(NumericMatrix u, NumericMatrix[] b, int[][] groups, ApproximateSpectrum[] bob, Scalar[]? weights)
    {
        ApproximateForm[] left = [.. alice.Zip(problem.Measurements, (x, m) => ApproximateForm.Of(x, m.Weights is not null, scale, allowance))];
        ApproximateForm[] right = [.. bob.Select(x => ApproximateForm.Of(x, isOrdered: false, scale, allowance))];
        Scenario scenario = RecipeSymbols.Declare([.. left.Select(x => x.Algebra)], [.. right.Select(x => x.Algebra)], problem.Domain);

        BobOperator[] gammaPi = Array.ConvertAll(b, x => BobOperator.Vanishing(allowance.Round(0 * x)));
        foreach (var (group, form, input) in groups.Zip(right, scenario.Parties[1].Inputs))
        {
            foreach (var (k, eigenvalues, symbol) in group.Zip(form.Spectrum.Eigenvalues, form.Symbols(input, scale, allowance)))
            {
                gammaPi[k] = new(allowance.Round(b[k]), input, Array.ConvertAll(eigenvalues, z => allowance.Round(z, scale)), symbol);
            }
        }

        var record = new RecipeRecord(Array.ConvertAll(a, allowance.Round), allowance.Round(u), gammaPi) { Weights = weights };
        Operator[] own = [.. left.Zip(scenario.Parties[0].Inputs).SelectMany(x => x.First.Symbols(x.Second, scale, allowance))];
        IEnumerable<Operator> g = Recipe.G([.. own, .. Enumerable.Repeat<Operator>(0, u.Rows - own.Length)], record.Mix, record.BobSymbols);
        var projectors = scenario.Inputs.Zip(left.Concat(right))
            .ToDictionary(p => p.First, IReadOnlyList<Matrix> (p) => Array.ConvertAll(p.Second.Spectrum.Projectors, allowance.Round));
        var strategy = new Strategy(scenario, projectors, null) { Tidy = allowance.Tidy };
        return new(scenario, [.. g.Select(entry => new Square(allowance.Round(entry), Scalar.One, at))], strategy, record);
    }

    private double Scale(NumericMatrix x, NumericMatrix y) => scale * Math.Max(x.Largest.Real, y.Largest.Real);

    private void RequireCommuting(NumericMatrix x, NumericMatrix y, string failure, SourcePosition? position) =>
        allowance.Require(NumericMatrix.Commutator(x, y), Scale(x, y), failure, position);

    private ApproximateSpectrum Diagonalised(Measurement measurement, NumericMatrix[] operators)
    {
        SourcePosition? position = measurement.Position;
        if (measurement.Weights is { } weights)
        {
            NumericMatrix[] basis = NumericRecipe.Basis(measurement, allowance.At);
            ApproximateStrategy.RequireMeasurement(basis, "the basis", position, allowance);
            return new([.. weights.AllRows().Select(row => Array.ConvertAll(allowance.At.Of(row), x => x.Value))], basis);
        }

        foreach (var (k, x) in operators.Index())
        {
            RequireCommuting(x, x.Adjoint(), $"operator {k + 1} of this line is not normal, so it is no measurement", position);
            for (int j = 0; j < k; j++)
            {
                RequireCommuting(operators[j], x, $"operators {j + 1} and {k + 1} do not commute, so each needs its own measure line", position);
            }
        }

        return ApproximateSpectrum.Of(operators, scale, allowance);
    }
}
