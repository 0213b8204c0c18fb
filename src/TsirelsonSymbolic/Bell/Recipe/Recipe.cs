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

    /// <summary>Step 7: with symbols for the projectors, S = G†G. The projectors as found, on the maximally entangled state, reach 0.</summary>
    /// <param name="domain">Of the parameters.</param>
    /// <param name="alice">Her inputs. Her operator is zero in any further row of U.</param>
    /// <param name="u">U.</param>
    /// <param name="groups">For each of Bob's inputs, the places of its operators in B′. The others vanish.</param>
    /// <param name="bob">His inputs.</param>
    /// <param name="at">Where U comes from.</param>
    public static Certificate InSymbols(Domain domain, DiagonalInput[] alice, Matrix u, int[][] groups, DiagonalInput[] bob, SourcePosition? at)
    {
        var symbols = new RecipeSymbols(alice, bob, domain);
        Matrix[] a = [.. alice.SelectMany(x => x.Operators)];
        Matrix zero = Scalar.Zero * a[0];
        BobOperator[] gammaPi = [.. Enumerable.Repeat(BobOperator.Vanishing(zero), u.Rows)];
        foreach (var (group, input) in groups.Zip(symbols.Bob))
        {
            foreach (var (row, k) in group.Index())
            {
                gammaPi[k] = new(input.Diagonal.Operators[row], input.Input, input.Diagonal.Eigenvalues[row], input.Symbols[row]);
            }
        }

        int further = u.Rows - a.Length;
        var record = new RecipeRecord([.. a, .. Enumerable.Repeat(zero, further)], u, gammaPi);
        IEnumerable<Operator> mLambda = symbols.Alice.SelectMany(x => x.Symbols).Concat(Enumerable.Repeat<Operator>(0, further));
        Square[] squares = [.. G(mLambda, u, record.BobSymbols).Select(entry => new Square(entry, Scalar.One, at))];
        return new(symbols.Scenario, squares, symbols.Strategy, record);
    }

    private static Certificate Mix(Problem problem, DiagonalInput[] alice, Matrix u, SourcePosition? at)
    {
        // Step 4: Bob's operators B′ = U⁻¹Aᵀ, which must be normal.
        Matrix[] b = BobsOperators([.. alice.SelectMany(x => x.Operators)], u);

        // Step 5: those that commute share an input. One that vanishes needs none.
        int[] present = [.. Enumerable.Range(0, b.Length).Where(k => !b[k].IsZero)];
        if (present.Length == 0)
        {
            throw TsirelsonException.BadInput("all of Alice's operators are zero", problem.Measurements[0].Position);
        }

        int[][] groups = InputMerging.Group(present, b, problem.Merges);

        // Step 6: the joint eigenspaces of each input give Γ and Π.
        DiagonalInput[] bob = [.. groups.Select(group => DiagonalInput.Of([.. group.Select(k => b[k])]))];
        return InSymbols(problem.Domain, alice, u, groups, bob, at);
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
