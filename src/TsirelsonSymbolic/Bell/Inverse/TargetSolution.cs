using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>Aᵀ = R·B up to multiples of the identity, with weights K for which R†K²R joins no two of Bob's inputs.</summary>
/// <param name="Bob">B, input by input: traceless functions of the targets.</param>
/// <param name="R">A row for each of Alice's operators; then one for each linear relation among Bob's, on which R·B = 0.</param>
/// <param name="SquaredWeights">The diagonal of K².</param>
/// <param name="Conditions">What keeps the weights positive.</param>
internal sealed record TargetSolution(Matrix[][] Bob, Matrix R, IReadOnlyList<Scalar> SquaredWeights, IReadOnlyList<Condition> Conditions);
