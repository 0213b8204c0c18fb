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
    private readonly int[] basis;
    private readonly Scalar[]?[] s;
    private readonly Matrix t;

    /// <param name="alice">Her operators, transposed and traceless.</param>
    /// <param name="bob">His, input by input: traceless, and each a combination of hers.</param>
    public WeightEquations(Matrix[] alice, Matrix[][] bob)
    {
        Matrix[] b = [.. bob.SelectMany(operators => operators)];
        var span = new LinearSpan();
        basis = [.. Enumerable.Range(0, b.Length).Where(k => span.Add(b[k].Entries) is null)];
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

        // The relations are the rows x with x·T = 0. Read backwards, each begins with a 1 at an operator that the later ones lack.
        var reversed = new Matrix(t.Columns, t.Rows, (e, k) => t[t.Rows - 1 - k, e]);
        IEnumerable<Scalar[]> dependences = LinearAlgebra.NullSpace(reversed).Select(x => Enumerable.Reverse(x).ToArray());
        var relations = new WeightedBasis(dependences, [.. weights[S.Rows..].Select(g => g.Inverse())]);

        // A row of S is one solution, on the operators of the basis. The least is orthogonal to the relations, weighted by 1/γ².
        Scalar[] OnAll(Scalar[] row) => [.. Enumerable.Range(0, t.Rows).Select(k => Array.IndexOf(basis, k) is >= 0 and int e ? row[e] : 0)];
        var r = Matrix.FromRows([.. S.AllRows().Select(OnAll).Select(relations.Remainder), .. relations.Vectors.Reverse()]);
        return new(bob, r, [.. weights[..S.Rows], .. relations.SquaredNorms.Reverse().Select(x => x.Inverse().Reduced())], conditions);
    }

    /// <summary>The coefficients of the weights w in entry (K, L) of M†·diag(w)·M.</summary>
    private static Scalar[] Products(Matrix m, (int K, int L) entry) => [.. m.AllRows().Select(row => row[entry.K].Conjugate() * row[entry.L])];
}
