namespace TsirelsonSymbolic.Operators;

/// <summary><c>for Name in Low..High</c>, kept symbolic.</summary>
internal sealed record IndexLoop(int Variable, string Name, Affine Low, Affine High)
{
    public IEnumerable<Affine> Constraints => [Affine.Of(Variable) - Low, High - Affine.Of(Variable)];
}
