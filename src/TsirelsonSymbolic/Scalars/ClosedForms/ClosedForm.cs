namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// From a scalar's normal form to the shape that a person would write. For the many scalars of a result, use a <see cref="Printer"/>.
/// </summary>
internal static class ClosedForm
{
    /// <summary>A formula that equals x exactly and needs no definitions.</summary>
    public static Formula Of(Scalar x) => x.AsRational is { } rational ? Formulas.Of(rational) : new RadicalScales().Apply(new Shaper().Of(x))[0];

    public static string Text(Scalar x) => FormulaText.Render(Of(x));
}
