using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>What the recipe found on its way to the certificate.</summary>
internal sealed record RecipeRecord
{
    public RecipeRecord(IReadOnlyList<Matrix> alice, Matrix mix, BobOperator[] bob)
    {
        (Alice, Mix) = (alice, mix);
        Bob = Array.ConvertAll(bob, x => x.Matrix);
        BobInputs = Array.ConvertAll(bob, x => x.Input);
        Gamma = Array.ConvertAll(bob, x => x.Eigenvalues);
        BobSymbols = Array.ConvertAll(bob, x => x.Symbol);
    }

    /// <summary>Her operators, in the order measured, times their weights; then a zero for each relation among dependent targets.</summary>
    public IReadOnlyList<Matrix> Alice { get; }

    /// <summary>U.</summary>
    public Matrix Mix { get; }

    /// <summary>His operators U⁻¹Aᵀ.</summary>
    public IReadOnlyList<Matrix> Bob { get; }

    /// <summary>The input of each of his operators; null for one that vanishes.</summary>
    public IReadOnlyList<Input?> BobInputs { get; init; }

    /// <summary>For each of his operators, its eigenvalue at each outcome of its input.</summary>
    public IReadOnlyList<IReadOnlyList<Scalar>> Gamma { get; init; }

    /// <summary>ΓΠ: each of his operators in the symbols of its input.</summary>
    public IReadOnlyList<Operator> BobSymbols { get; }

    /// <summary>The weights k that were solved for with <c>target</c>; otherwise null.</summary>
    public IReadOnlyList<Scalar>? Weights { get; init; }

    /// <summary>What solving for the weights had to assume.</summary>
    public IReadOnlyList<Condition> Conditions { get; init; } = [];
}
