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
        return [.. Enumerable.Range(0, weights.Rows).Select(row => NumericMatrix.Combination(at.Of(weights.Row(row)), basis))];
    }

    /// <summary>B′ = U†Aᵀ.</summary>
    public static NumericMatrix[] Bob(IEnumerable<NumericMatrix> alice, NumericMatrix u)
    {
        NumericMatrix[] transposed = [.. alice.Select(x => x.Transpose())];
        return [.. transposed.Select((_, k) => NumericMatrix.Combination([.. transposed.Select((_, j) => u.At(j, k).Conjugate())], transposed))];
    }

    /// <summary>
    /// Coefficients that bring commuting normal operators to one size and turn them at random.
    /// The Hermitian part of that combination has their joint eigenspaces, and MathNet's eigenvectors are orthonormal only for Hermitian matrices.
    /// </summary>
    public static Estimate[] GenericCoefficients(IReadOnlyList<NumericMatrix> operators, Random random) => [.. operators.Select(x =>
        x.Size > 0 ? new Estimate(System.Numerics.Complex.FromPolarCoordinates(1 + random.NextDouble(), 2 * Math.PI * random.NextDouble()) / x.Size,
            2 / x.Size) : default)];
}
