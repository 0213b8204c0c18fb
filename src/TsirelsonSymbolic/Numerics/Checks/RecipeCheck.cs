using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Operators;

namespace TsirelsonSymbolic.Numerics;

/// <summary>Carries the recipe out again from Alice's matrices and U, taking from the exact path only its labels of inputs and outcomes.</summary>
internal static class RecipeCheck
{
    /// <summary>Checks both parties' measurements, and returns ⟨G†G⟩ in the random model.</summary>
    public static Estimate Run(Comparison compare, Problem problem, Certificate certificate, NumericStrategy strategy, RandomModel model)
    {
        var (at, record, parties) = (compare.At, certificate.Recipe!, certificate.Scenario.Parties);
        var (alice, aliceImages) = (new List<NumericMatrix>(), new List<NumericMatrix>());
        foreach (Input input in parties[0].Inputs)
        {
            // With targets the weights and U are results, not inputs.
            Measurement measurement = problem.Measurements[input.Index];
            Estimate Weight(int row) => record.Weights is { } solved ? at.Of(solved[alice.Count + row]) : 1;
            NumericMatrix[] projectors = strategy.Projectors[0][input.Index];
            NumericMatrix[] operators =
                [.. NumericRecipe.Operators(measurement, at).Select((x, row) => NumericMatrix.Combination([Weight(row)], [x]))];
            Estimate[][] m = [.. operators.Select((x, row) => measurement.Weights is { } weights
                ? Array.ConvertAll(at.Of(weights.Row(row)), w => w * Weight(row))
                : Eigenvalues(x, projectors))];
            SpectrumCheck.Run(compare, $"Alice's input {input.Index + 1}", operators, m, projectors);
            alice.AddRange(operators);
            aliceImages.AddRange(m.Select(row => model.Apply(input, row, model.KetOf(parties[0]))));
        }

        // Dependent targets need squares of Bob alone, in which Alice's operator is zero.
        NumericMatrix u = at.Of(problem.Mixing?.Value ?? record.Mix);
        while (alice.Count < u.Rows)
        {
            alice.Add(0 * alice[0]);
            aliceImages.Add(0 * aliceImages[0]);
        }

        compare.Zero("whether U is unitary", (u.Adjoint() * u) - NumericMatrix.Identity(u.Rows));
        foreach (var (k, target) in problem.Targets.Index())
        {
            RequireMeasured(compare, $"whether Bob measures target {k + 1}", at.Of(target.Value), strategy.Projectors[1]);
        }

        NumericMatrix[] bobImages = BobsImages(compare, NumericRecipe.Bob(alice, u), certificate, strategy, model);
        return Estimate.Sum(aliceImages.Select((left, j) =>
        {
            NumericMatrix right = NumericMatrix.Combination([.. bobImages.Select((_, k) => u.At(j, k))], bobImages);
            Estimate cross = left.Dot(model.KetOf(parties[0])) * model.KetOf(parties[1]).Dot(right);
            return left.Dot(left) + right.Dot(right) - cross - cross.Conjugate();
        }));
    }

    /// <summary>The target must be a combination of the projectors of one input.</summary>
    private static void RequireMeasured(Comparison compare, string what, NumericMatrix target, NumericMatrix[][] inputs)
    {
        Estimate Defect(NumericMatrix[] projectors) => (target - NumericMatrix.Combination(Eigenvalues(target, projectors), projectors)).Largest;
        compare.Zero(what, inputs.Select(Defect).MinBy(x => x.Magnitude / x.Size));
    }

    private static Estimate[] Eigenvalues(NumericMatrix x, NumericMatrix[] projectors) => Array.ConvertAll(projectors, p => p.Dot(x) / p.Trace());

    /// <summary>Checks Γ and Π, and applies each entry of ΓΠ to Bob's random ket.</summary>
    private static NumericMatrix[] BobsImages(
        Comparison compare, NumericMatrix[] bob, Certificate certificate, NumericStrategy strategy, RandomModel model)
    {
        var (record, party) = (certificate.Recipe!, certificate.Scenario.Parties[1]);
        NumericMatrix ket = model.KetOf(party);
        var images = new NumericMatrix[bob.Length];
        foreach (var group in Enumerable.Range(0, bob.Length).GroupBy(k => record.BobInputs[k]))
        {
            if (group.Key is { } input)
            {
                Estimate[][] gamma = [.. group.Select(k => compare.At.Of(record.Gamma[k]))];
                SpectrumCheck.Run(
                    compare, $"Bob's input {input.Index + 1}", [.. group.Select(k => bob[k])], gamma, strategy.Projectors[1][input.Index]);
            }

            foreach (int k in group)
            {
                images[k] = group.Key is null ? 0 * ket : model.Apply(group.Key, compare.At.Of(record.Gamma[k]), ket);
                compare.Zero($"Bob's operator B′{k + 1}", group.Key is null ? bob[k] : bob[k] - compare.At.Of(record.Bob[k]));
            }
        }

        return images;
    }
}
