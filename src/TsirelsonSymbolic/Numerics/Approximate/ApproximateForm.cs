using System.Numerics;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Operators;

namespace TsirelsonSymbolic.Numerics;

/// <summary>An input of an approximate recipe, in the symbols that suit it.</summary>
/// <param name="Algebra">How to declare the input.</param>
/// <param name="Spectrum">With its outcomes in the order of the declaration.</param>
internal sealed record ApproximateForm(InputAlgebra Algebra, ApproximateSpectrum Spectrum)
{
    /// <summary>A ±1 observable, a unitary if each operator is nearly a multiple of one of its powers, or else projectors.</summary>
    public static ApproximateForm Of(ApproximateSpectrum spectrum, bool isOrdered, double scale, Allowance allowance)
    {
        int outcomes = spectrum.Projectors.Length;
        if (outcomes <= 2)
        {
            return new(outcomes == 2 ? InputAlgebra.Observable() : InputAlgebra.Projectors(outcomes), spectrum);
        }

        ApproximateSpectrum turned =
            !isOrdered && OutcomeLabels.Cyclic(spectrum.Eigenvalues, origin: 0) is { } around ? spectrum.Reordered(around) : spectrum;
        return allowance.Forgives(turned.Eigenvalues.Max(DistanceFromPower), scale)
            ? new(InputAlgebra.Unitary(outcomes), turned)
            : new(InputAlgebra.Projectors(outcomes), spectrum);
    }

    /// <summary>Each operator as Σ eigenvalue · projector in the input's own basis: for powers, by a Fourier transform.</summary>
    public Operator[] Symbols(Input input, double scale, Allowance allowance) => Array.ConvertAll(Spectrum.Eigenvalues, row =>
    {
        Complex OnProjector(int element) => element == 0 ? row[^1] : row[element - 1] - row[^1];
        Complex OnPower(int element) =>
            allowance.At.Of(new Letter(input, element)).Zip(row, (w, z) => Complex.Conjugate(w.Value) * z).Aggregate(Complex.Add) / row.Length;
        Func<int, Complex> coefficient = Algebra.Kind == InputKind.Projectors ? OnProjector : OnPower;
        return Operator.Of(input, row.Select((_, element) => (element, allowance.Round(coefficient(element), scale))));
    });

    private static double DistanceFromPower(Complex[] row)
    {
        double angle = 2 * Math.PI * OutcomeLabels.Steps(row, 0, 1) / row.Length;
        return row.Select((z, a) => (z - (row[0] * Complex.FromPolarCoordinates(1, angle * a))).Magnitude).Max();
    }
}
