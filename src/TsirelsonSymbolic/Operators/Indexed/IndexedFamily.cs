namespace TsirelsonSymbolic.Operators;

/// <summary>A declaration whose ranges, order or number of outcomes may depend on integer parameters.</summary>
/// <param name="Name">As declared.</param>
/// <param name="PartyName">As declared.</param>
/// <param name="Party">The party's number.</param>
/// <param name="Kind">How it was declared.</param>
/// <param name="Ranges">Of the indices.</param>
/// <param name="Outcomes">For a unitary, its order.</param>
/// <param name="Algebra">The relations of an operator with a stated spectrum; null for the other kinds.</param>
internal sealed record IndexedFamily(
    string Name, string PartyName, int Party, InputKind Kind, IReadOnlyList<(Affine Low, Affine High)> Ranges, Affine Outcomes, InputAlgebra? Algebra)
{
    public bool IsCyclic => Kind is InputKind.Observable or InputKind.Unitary;
}
