using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Operators;

namespace TsirelsonSymbolic.Language.AnyDimension;

/// <summary>An operator, or a scalar that holds a sum or a delta, with its sums unexpanded.</summary>
internal sealed class SumValue(IndexedSum sum) : Value
{
    public IndexedSum Sum => sum;

    public override string Kind => "an expression in a symbolic dimension";
}

/// <summary>The name of declared operators, before it is indexed. Several declarations may share it.</summary>
internal sealed class IndexedFamilyValue(IReadOnlyList<IndexedFamily> families) : Value
{
    public IReadOnlyList<IndexedFamily> Families => families;

    public override string Kind => $"the family {families[0].Name}, which needs an index: {families[0].Name}[...]";
}
