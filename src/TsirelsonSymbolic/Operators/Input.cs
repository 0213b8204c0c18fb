namespace TsirelsonSymbolic.Operators;

/// <summary>One measurement of one party.</summary>
internal sealed class Input(OperatorFamily family, IReadOnlyList<int> indices, int index)
{
    public OperatorFamily Family { get; } = family;

    /// <summary>As written: the 1, 2 of <c>A[1, 2]</c>.</summary>
    public IReadOnlyList<int> Indices { get; } = indices;

    /// <summary>Among its party's inputs, from 0.</summary>
    public int Index { get; } = index;

    public Party Party => Family.Party;

    public InputAlgebra Algebra => Family.Algebra;

    public override string ToString() => $"{Family.Name}[{string.Join(", ", Indices)}]";
}
