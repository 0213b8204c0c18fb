using System.Numerics;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>A closed form, with its value unless a parameter is left or no double holds it.</summary>
internal sealed record Quantity(Formula Exact, Complex? Value = null)
{
    public static Quantity Of(Scalar x, Printer printer) => new(printer.Of(x), ValueOf(x));

    public static Complex? ValueOf(Scalar x) => x.IsConstant && x.ToComplex() is var z && Complex.IsFinite(z) ? z : null;
}
