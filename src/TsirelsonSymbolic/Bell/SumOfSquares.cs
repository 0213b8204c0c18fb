using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>The certificate of squares that the user wrote.</summary>
internal static class SumOfSquares
{
    public static Certificate Certify(Problem problem)
    {
        foreach (Square square in problem.Squares.DistinctBy(s => s.Weight.Form))
        {
            Claims.RequireSign(square.Weight, Signs.Nonnegative, "the weight of a square", square.Position);
        }

        return new(problem.Scenario, [.. problem.Squares], GivenStrategy.Of(problem), null);
    }
}
