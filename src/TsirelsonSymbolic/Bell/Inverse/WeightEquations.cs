using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// The linear equations for the squared weights, with both parties' operators in a basis E chosen among Bob's: Aᵀ = S·E and B = T·E.
/// If his are independent, R = S. If not, R is not unique; but with B′ = γB the recipe asks just S†K²S = T†γ²T, which is linear
/// in k² and γ² together.
/// </summary>
internal sealed class WeightEquations
{
    private readonly Matrix[][] bob;
    private readonly Scalar[]?[] s;
    private readonly Matrix t;

    /// <param name="alice">Her operators, transposed and traceless.</param>
    /// <param name="bob">His, input by input: traceless, and each a combination of hers.</param>
    public WeightEquations(Matrix[] alice, Matrix[][] bob)
    {
        Matrix[] b = [.. bob.SelectMany(operators => operators)];
        var span = new LinearSpan();
        int[] basis = [.. Enumerable.Range(0, b.Length).Where(k => span.Add(b[k].Entries) is null)];
        Scalar[]? Coordinates(Matrix x) => span.Express(x.Entries) is { } all ? Array.ConvertAll(basis, k => all[k]) : null;
        (this.bob, s, t) = (bob, Array.ConvertAll(alice, Coordinates), Matrix.FromRows([.. b.Select(x => Coordinates(x)!)]));
    }

    /// <summary>The first of Alice's operators that is no combination of Bob's. If there is one, there is nothing to solve.</summary>
    public int? Unreached => Array.FindIndex(s, row => row is null) is >= 0 and int j ? j : null;

    public bool AreIndependent => t.Rows == t.Columns;

    private Matrix S => field ??= Matrix.FromRows(s!);

    /// <summary>The real solutions: Alice's k², and then for dependent operators Bob's γ².</summary>
    public SolutionSpace Solutions()
    {
        IEnumerable<(int K, int L)> entries = Enumerable.Range(0, t.Columns).SelectMany(l => Enumerable.Range(0, l + 1).Select(k => (k, l)));
        if (!AreIndependent)
        {
            Scalar[] Difference((int, int) entry) => [.. Products(S, entry), .. Products(t, entry).Select(x => -x)];
            return new SolutionSpace(S.Rows + t.Rows).WhereBothParts(entries.Select(Difference));
        }

        int[] inputs = [.. bob.SelectMany((operators, y) => operators.Select(_ => y))];
        return new SolutionSpace(S.Rows).WhereBothParts(entries.Where(e => inputs[e.K] != inputs[e.L]).Select(e => Products(S, e)));
    }

    /// <summary>
    /// For dependent operators R is the solution of least norm, and what R†K²R lacks of γ² is made up by squares of their relations.
    /// </summary>
    public TargetSolution SolutionFor((Scalar[] Weights, IReadOnlyList<Condition> Conditions) chosen)
    {
        var (weights, conditions) = chosen;
        if (AreIndependent)
        {
            return new(bob, S, weights, conditions);
        }

        var gammaSquared = Matrix.Diagonal(weights[S.Rows..]);
        Matrix weighted = t.Adjoint() * gammaSquared;
        Matrix leastNorm = LinearAlgebra.Solve(weighted * t, weighted)!;
        var relations = LinearAlgebra.Squares(gammaSquared - (gammaSquared * t * leastNorm)).ToList();
        var r = Matrix.FromRows([.. (S * leastNorm).Reduced().AllRows(), .. relations.Select(x => x.Row)]);
        return new(bob, r, [.. weights[..S.Rows], .. relations.Select(x => x.Weight)], conditions);
    }

    /// <summary>The coefficients of the weights w in entry (K, L) of M†·diag(w)·M.</summary>
    private static Scalar[] Products(Matrix m, (int K, int L) entry) => [.. m.AllRows().Select(row => row[entry.K].Conjugate() * row[entry.L])];
}
