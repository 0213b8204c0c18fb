using TsirelsonSymbolic.Operators;

namespace TsirelsonSymbolic.Bell;

/// <summary>S = Σ weight · P†P, with every weight proved nonnegative, and the strategy that is meant to bring it to 0.</summary>
/// <param name="Scenario">The operators that the squares are written in.</param>
/// <param name="Squares">For a recipe, the entries of G.</param>
/// <param name="Strategy">Null if none was given.</param>
/// <param name="Recipe">What the recipe found on its way; null for a sum of squares given as such.</param>
internal sealed record Certificate(Scenario Scenario, IReadOnlyList<Square> Squares, Strategy? Strategy, RecipeRecord? Recipe)
{
    /// <summary>In normal form.</summary>
    public Operator S { get; } = Operator.Dot(Squares.Select(s => (s.Weight * s.P.Adjoint(), s.P))).Simplified();
}
