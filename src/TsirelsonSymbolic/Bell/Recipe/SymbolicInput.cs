using TsirelsonSymbolic.Operators;

namespace TsirelsonSymbolic.Bell;

/// <summary>An input of the recipe, both as matrices and as symbols.</summary>
/// <param name="Input">As declared.</param>
/// <param name="Diagonal">With its outcomes in the order of the declaration.</param>
/// <param name="Symbols">Each of its operators, in that input's symbols.</param>
internal sealed record SymbolicInput(Input Input, DiagonalInput Diagonal, IReadOnlyList<Operator> Symbols)
{
    public static SymbolicInput Of(NaturalForm form, Input input) =>
        new(input, form.Diagonal, [.. form.Rows.Select(row => Operator.Of(input, row))]);
}
