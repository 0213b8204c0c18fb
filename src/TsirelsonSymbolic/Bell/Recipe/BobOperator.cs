using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>One of Bob's operators B′ = U⁻¹Aᵀ, and how he measures it.</summary>
/// <param name="Matrix">B′ itself.</param>
/// <param name="Input">Null if it vanishes.</param>
/// <param name="Eigenvalues">Its row of Γ: at each outcome of its input.</param>
/// <param name="Symbol">Its entry of ΓΠ, in the symbols of its input.</param>
internal sealed record BobOperator(Matrix Matrix, Input? Input, IReadOnlyList<Scalar> Eigenvalues, Operator Symbol)
{
    public static BobOperator Vanishing(Matrix zero) => new(zero, null, [], 0);
}
