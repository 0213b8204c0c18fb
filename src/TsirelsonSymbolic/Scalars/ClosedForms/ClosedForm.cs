namespace TsirelsonSymbolic.Scalars;

/// <summary>From a scalar's normal form to the shape that a person would write.</summary>
internal static class ClosedForm
{
    public static string Text(Scalar x) => x.Form;
}
