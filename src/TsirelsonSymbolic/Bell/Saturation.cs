using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>⟨S⟩ = 0 exactly when every square of nonzero weight annihilates the state.</summary>
internal static class Saturation
{
    public static void Require(IReadOnlyList<Square> squares, Strategy strategy)
    {
        foreach (var (k, (p, weight, position)) in squares.Index())
        {
            Scalar[] image = strategy.Apply(p);
            if (!TsirelsonException.At(position, () => weight.IsZero || image.All(x => x.IsZero || (weight * x).IsZero)))
            {
                Scalar excess = weight * LinearAlgebra.SquaredNorm(image);
                string remark = Claims.Remark([.. image.Select(x => weight * x)]);
                throw TsirelsonException.Refuted(
                    $"the strategy does not saturate the bound: square {k + 1} does not annihilate the state, and adds {excess} to ⟨S⟩{remark}",
                    position);
            }
        }
    }
}
