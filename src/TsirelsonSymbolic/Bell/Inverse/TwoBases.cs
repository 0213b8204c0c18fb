using TsirelsonSymbolic.Matrices;

namespace TsirelsonSymbolic.Bell;

/// <summary>What two orthonormal bases, given as kets, allow Bob to measure with combinations of their projectors.</summary>
internal static class TwoBases
{
    /// <summary>
    /// The dimension of the span of the commutators [P, Q], P a projector of the first basis and Q of the second. It is at most
    /// (d − 1)². Then [Z₁ + X₁, Z₂ + X₂] = 0, for traceless Z diagonal in the first basis and X in the second, forces
    /// Z₁ ⊗ X₂ = Z₂ ⊗ X₁: the two operators are proportional, or both diagonal in one basis.
    /// </summary>
    public static int IndependentCommutators(IReadOnlyList<Matrix> first, IReadOnlyList<Matrix> second)
    {
        // In the first basis the commutators are sparse.
        Matrix frame = Matrix.FromKets(first).Adjoint();
        Matrix[] Projectors(IReadOnlyList<Matrix> kets) => [.. kets.Select(ket => Matrix.Projector(frame * ket))];
        Matrix[] others = Projectors(second);
        Matrix[] commutators = [.. Projectors(first).SelectMany(p => others.Select(q => Matrix.Commutator(p, q)))];
        var columns = new Matrix(commutators[0].Entries.Count, commutators.Length, (e, k) => commutators[k].Entries[e]);
        return commutators.Length - LinearAlgebra.NullSpace(columns).Count;
    }

    /// <summary>The matrix of ⟨α_k|β_l⟩.</summary>
    public static Matrix Overlaps(IReadOnlyList<Matrix> first, IReadOnlyList<Matrix> second) =>
        Matrix.FromKets(first).Adjoint() * Matrix.FromKets(second);

    /// <summary>
    /// The Cauchy-like matrix ⟨α_k|v⟩⟨v|β_l⟩/(b_k + b′_l), where |v⟩⟨v| = Σ b_k |α_k⟩⟨α_k| + Σ b′_l |β_l⟩⟨β_l|.
    /// It should equal the overlaps. Null if |v⟩⟨v| is no such combination, or a denominator vanishes.
    /// </summary>
    public static Matrix? CauchyForm(IReadOnlyList<Matrix> first, IReadOnlyList<Matrix> second, Matrix v)
    {
        var span = LinearSpan.Of(first.Concat(second).Select(ket => Matrix.Projector(ket).Entries));
        if (span.Express(Matrix.Projector(v).Entries) is not { } b)
        {
            return null;
        }

        Matrix sums = new(first.Count, second.Count, (k, l) => b[k] + b[first.Count + l]);
        Matrix above = Overlaps(first, [v]) * Overlaps([v], second);
        return sums.Entries.Any(x => x.IsZero) ? null : new(first.Count, second.Count, (k, l) => above[k, l] / sums[k, l]);
    }
}
