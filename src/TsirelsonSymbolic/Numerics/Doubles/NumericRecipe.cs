using TsirelsonSymbolic.Bell;

namespace TsirelsonSymbolic.Numerics;

/// <summary>The steps of the recipe that need no decision, in doubles.</summary>
internal static class NumericRecipe
{
    /// <summary>The projectors of a measurement given with weights.</summary>
    public static NumericMatrix[] Basis(Measurement measurement, Valuation at) =>
        [.. measurement.Matrices.Select(at.Of).Select(x => x.Columns == 1 ? x * x.Adjoint() : x)];

    /// <summary>Alice's operators for one input: A = MΛ.</summary>
    public static NumericMatrix[] Operators(Measurement measurement, Valuation at)
    {
        if (measurement.Weights is not { } weights)
        {
            return [.. measurement.Matrices.Select(at.Of)];
        }

        NumericMatrix[] basis = Basis(measurement, at);
        return [.. weights.AllRows().Select(row => NumericMatrix.Combination(at.Of(row), basis))];
    }

    /// <summary>B′ = U†Aᵀ.</summary>
    public static NumericMatrix[] Bob(IEnumerable<NumericMatrix> alice, NumericMatrix u)
    {
        NumericMatrix[] transposed = [.. alice.Select(x => x.Transpose())];
        return [.. transposed.Select((_, k) => NumericMatrix.Combination([.. transposed.Select((_, j) => u.At(j, k).Conjugate())], transposed))];
    }
}
