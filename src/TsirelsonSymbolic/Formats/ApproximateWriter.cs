using System.Globalization;
using System.Numerics;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Writes a result of <c>--numeric</c>: the usual page, in decimals and labelled approximate.</summary>
internal static class ApproximateWriter
{
    private const int Digits = 7;
    private const double RoundingResidue = 1e-11;

    public static string Write(Derivation derivation, Approximation approximation, WriterOptions options)
    {
        // Regrouping terms subtracts rounded numbers, and what is left of that is no term.
        IReadOnlyList<Square> squares = derivation.Certificate?.Squares ?? [];
        Operator[] operators = [derivation.Bell ?? 1, derivation.Scale ?? 1, 1, .. squares.SelectMany(s => new[] { s.P, s.Weight })];
        static double Size(Operator x) => x.Terms.Max(t => t.Coefficient.ToComplex().Magnitude);
        double residue = RoundingResidue * operators.Where(x => x.Terms.Count > 0).Min(Size);
        var printer = new Printer([]) { Override = x => x.ToComplex() is var z && z.Magnitude > residue ? InDecimals(z) : Formulas.Zero };
        Presentation presentation = Presenter.Present(derivation, options, printer);
        return DerivationWriter.Write(presentation with { Approximation = approximation }, null, options);
    }

    private static Formula InDecimals(Complex z)
    {
        Formula real = InDecimals(z.Real, z.Magnitude), imaginary = InDecimals(z.Imaginary, z.Magnitude);
        return imaginary == Formulas.Zero ? real : Formulas.Sum(real, OperatorFormulas.Times(imaginary, Formulas.I));
    }

    private static Formula InDecimals(double x, double scale)
    {
        double rounded = Math.Abs(x) < scale * Math.Pow(10, -Digits)
            ? 0
            : double.Parse(x.ToString($"g{Digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return rounded < 0 ? Formulas.Negate(InDecimals(-x, scale))
            : double.IsInteger(rounded) && rounded < Math.Pow(10, Digits) ? Formulas.Of((long)rounded)
            : Marks.Decimal(rounded, Digits);
    }
}
