using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// The recipe with <c>target</c> in place of <c>mix</c>. Its squares are G = K(A − R·B), in which B holds functions of the targets,
/// so Bob's measurements are diagonalised as given: the weights and the square roots of U never enter them.
/// </summary>
internal static class InverseRecipe
{
    public static Certificate CarryOut(Problem problem, DiagonalInput[] alice)
    {
        SourcePosition? at = problem.Targets[0].Position;
        return TsirelsonException.At(at, () => CarryOut(problem, alice, at));
    }

    private static Certificate CarryOut(Problem problem, DiagonalInput[] alice, SourcePosition? at)
    {
        bool hasParameters = problem.Domain.Parameters.Count > 0;
        Matrix[] a = [.. alice.SelectMany(x => x.Operators)];
        TargetSolution solution = TargetSolver.Solve(problem, a);
        Matrix[][] bob = Array.ConvertAll(solution.Bob, operators => Array.ConvertAll(operators, x => AsTyped(x, problem)));
        var symbols = new RecipeSymbols(alice, [.. bob.Select(operators => DiagonalInput.Of(operators))], problem.Domain);

        // Alice has no part in a relation among the targets. The solver left out the traces, so Aᵀ = R·B + shifts.
        Matrix r = solution.R;
        int relations = r.Rows - a.Length;
        Matrix[] padded = [.. a, .. Enumerable.Repeat(Scalar.Zero * a[0], relations)];
        Scalar[] traces = [.. bob.SelectMany(operators => operators).Select(x => x.Trace())];
        Scalar[] shifts = [.. padded.Zip(r.AllRows(), (x, row) => ((x.Trace() - Scalar.Dot(row.Zip(traces))) / x.Rows).Reduced())];

        // G = K(A − shifts − R·B), in symbols.
        IEnumerable<Operator> own = symbols.Alice.SelectMany(x => x.Symbols).Concat(Enumerable.Repeat<Operator>(0, relations));
        IEnumerable<Operator> g = Recipe.G(own.Zip(shifts, (x, shift) => x - shift), r, [.. symbols.Bob.SelectMany(y => y.Symbols)]);
        Scalar[] k = [.. solution.SquaredWeights.Select(Scalar.SqrtOfNonnegative)];
        Square[] squares = [.. g.Zip(k, (entry, weight) => new Square((weight * entry).Simplified(), Scalar.One, at))];

        // U comes from Gram–Schmidt on the columns of K·R and then on e₁, e₂, …: that is, on R with the inner product K².
        var basis = new WeightedBasis(r.AllColumns().Concat(Matrix.Identity(r.Rows).AllRows()), solution.SquaredWeights);
        if (hasParameters)
        {
            // With constant measurements R has full rank for all positive weights. With parameters it may lose it.
            Array.ForEach([.. basis.SquaredNorms.Take(r.Columns)], Domain.RequireNonzero);
        }

        Scalar[] inverseNorms = [.. basis.SquaredNorms.Select(x => Scalar.SqrtOfNonnegative(x).Inverse())];
        var u = new Matrix(r.Rows, r.Rows, (j, l) => (k[j] * basis.Vectors[l][j] * inverseNorms[l]).Reduced());
        Scalar Mixed(int l, Scalar[] column) => (basis.Inner(basis.Vectors[l], column) * inverseNorms[l]).Reduced();
        Matrix[] weighted = [.. k.Zip(padded, (weight, x) => weight * x)];
        var record = new RecipeRecord(weighted, u, [.. BobsOperators(Mixed, r, shifts, symbols)])
        {
            Weights = k[..a.Length],
            Conditions = solution.Conditions,
        };
        return new(symbols.Scenario, squares, symbols.Strategy, record);
    }

    /// <summary>The target of which this is the traceless part, if any: the result is printed in what the user typed.</summary>
    private static Matrix AsTyped(Matrix traceless, Problem problem) =>
        problem.Targets.Find(target => (target.Value.Traceless() - traceless).IsZero)?.Value ?? traceless;

    /// <summary>B′ = U†K(R·B + shifts). Each entry combines the operators of one input; those past R's columns are constants.</summary>
    /// <param name="mixed">An entry of U†K·column.</param>
    /// <param name="r">R.</param>
    /// <param name="shifts">Multiples of the identity, one for each row of R.</param>
    /// <param name="symbols">B, input by input.</param>
    private static IEnumerable<BobOperator> BobsOperators(Func<int, Scalar[], Scalar> mixed, Matrix r, Scalar[] shifts, RecipeSymbols symbols)
    {
        (SymbolicInput Input, int Row)[] places = [.. symbols.Bob.SelectMany(input => input.Symbols.Select((_, row) => (input, row)))];
        var identity = Matrix.Identity(symbols.Strategy.Dimensions[1]);
        for (int k = 0; k < r.Rows; k++)
        {
            SymbolicInput input = k < places.Length ? places[k].Input : symbols.Bob[0];
            var terms = new List<(Scalar Factor, int Row)>();
            for (int l = k; l < places.Length && places[l].Input.Input == input.Input; l++)
            {
                terms.Add((mixed(k, r.Column(l)), places[l].Row));
            }

            Scalar shift = mixed(k, shifts);
            DiagonalInput diagonal = input.Diagonal;
            Matrix matrix = Matrix.Combination([(shift, identity), .. terms.Select(t => (t.Factor, diagonal.Operators[t.Row]))]);
            Scalar Eigenvalue(int outcome) => shift + Scalar.Dot(terms.Select(t => (t.Factor, diagonal.Eigenvalues[t.Row][outcome])));
            Operator symbol = shift + Operator.Combination(terms.Select(t => (t.Factor, input.Symbols[t.Row])));
            yield return terms.Count == 0 && shift.IsZero
                ? BobOperator.Vanishing(Scalar.Zero * identity)
                : new(matrix, input.Input, [.. Enumerable.Range(0, diagonal.Projectors.Count).Select(Eigenvalue)], symbol.Simplified());
        }
    }
}
