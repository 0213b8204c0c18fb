namespace TsirelsonSymbolic.Operators;

/// <summary>How an input was declared.</summary>
internal enum InputKind
{
    Observable,
    Unitary,
    Normal,
    Projectors,
}
