namespace TsirelsonSymbolic.Operators;

/// <summary>A basis element, other than the identity, of one input's <see cref="InputAlgebra"/>.</summary>
internal readonly record struct Letter(Input Input, int Element)
{
    public override string ToString() => this switch
    {
        { Input.Algebra.Kind: InputKind.Projectors } => new Symbol(Input, Element - 1).ToString(),
        { Element: 1 } => Input.ToString(),
        _ => $"{Input}^{Element}",
    };
}
