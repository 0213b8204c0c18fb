using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>The condition that a scalar is an integer, or that it is not, where no affine constraint can say so.</summary>
internal sealed record Integrality(Scalar Value, bool Holds)
{
    /// <summary>Null while that depends on the variables.</summary>
    public bool? IsMet => Turns.FractionalPart(Value).AsSurd is { } rest ? rest.IsZero == Holds : null;

    public bool Fails => IsMet == false;
}
