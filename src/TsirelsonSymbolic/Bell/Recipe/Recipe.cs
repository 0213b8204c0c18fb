using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>The recipe of Coccia, Padovan and Vallone, steps 1 to 7: from Alice's strategy and U to G = MΛ − UΓΠ.</summary>
internal static class Recipe
{
    public static Certificate CarryOut(Problem problem)
    {
        RecipeStatements.RequireComplete(problem);

        // Steps 1 to 3: Alice's projectors Λ, and her normal operators A = MΛ.
        DiagonalInput[] alice = [.. problem.Measurements.Select(DiagonalInput.Of)];
        return problem.Mixing is var (u, at)
            ? TsirelsonException.At(at, () => Mix(problem, alice, u, at))
            : InverseRecipe.CarryOut(problem, alice);
    }

    /// <summary>The entries of G = MΛ − UΓΠ, from those of MΛ and of ΓΠ.</summary>
    public static IEnumerable<Operator> G(IEnumerable<Operator> alice, Matrix u, IReadOnlyList<Operator> bob) =>
        alice.Select((own, j) => (own - Operator.Combination(u.Row(j).Zip(bob))).Simplified());

    private static Certificate Mix(Problem problem, DiagonalInput[] alice, Matrix u, SourcePosition? at)
    {
        // Step 4: Bob's operators B′ = U⁻¹Aᵀ, which must be normal.
        Matrix[] a = [.. alice.SelectMany(x => x.Operators)];
        Matrix[] b = BobsOperators(a, u);

        // Step 5: those that commute share an input. One that vanishes needs none.
        int[] present = [.. Enumerable.Range(0, b.Length).Where(k => !b[k].IsZero)];
        if (present.Length == 0)
        {
            throw TsirelsonException.BadInput("all of Alice's operators are zero", problem.Measurements[0].Position);
        }

        int[][] groups = InputMerging.Group(present, b, problem.Merges);

        // Step 6: the joint eigenspaces of each input give Γ and Π.
        DiagonalInput[] bob = [.. groups.Select(group => DiagonalInput.Of([.. group.Select(k => b[k])]))];

        // Step 7: with symbols for the projectors, S = G†G. The projectors as found, on the maximally entangled state, reach 0.
        var symbols = new RecipeSymbols(alice, bob, problem.Domain);
        BobOperator[] gammaPi = Array.ConvertAll(b, BobOperator.Vanishing);
        foreach (var (group, input) in groups.Zip(symbols.Bob))
        {
            foreach (var (row, k) in group.Index())
            {
                gammaPi[k] = new(b[k], input.Input, input.Diagonal.Eigenvalues[row], input.Symbols[row]);
            }
        }

        var record = new RecipeRecord(a, u, gammaPi);
        IEnumerable<Operator> g = G(symbols.Alice.SelectMany(x => x.Symbols), u, record.BobSymbols);
        return new(symbols.Scenario, [.. g.Select(entry => new Square(entry, Scalar.One, at))], symbols.Strategy, record);
    }

    private static Matrix[] BobsOperators(Matrix[] alice, Matrix u)
    {
        Matrix inverse = u.Adjoint();
        Claims.RequireZero((inverse * u) - Matrix.Identity(u.Rows), "U is not unitary", "U†U - 1");
        Matrix[] transposed = Array.ConvertAll(alice, x => x.Transpose());
        Matrix[] bob = Array.ConvertAll(Matrix.Combinations([.. inverse.AllRows()], transposed), x => x.Simplified());
        foreach (var (k, x) in bob.Index())
        {
            string name = $"B′{k + 1}";
            Claims.RequireNormal(x, $"Bob's operator {name} is not normal, so it is no measurement", $"[{name}, {name}†]");
        }

        return bob;
    }
}
