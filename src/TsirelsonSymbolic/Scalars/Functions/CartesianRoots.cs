namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// √z = √((|z| + Re z)/2) ± i·√((|z| − Re z)/2), with + for Im z ≥ 0 and − for Im z &lt; 0. Signs and zeros of real radicals are
/// decided point by point, where those of a complex one need an analytic function on a connected domain.
/// </summary>
internal static class CartesianRoots
{
    /// <summary>x with each complex square root whose radicand keeps to one side of the real axis written so; null if it has none.</summary>
    public static Scalar? Rewrite(Scalar x)
    {
        Dictionary<Variable, Scalar> values = [];
        foreach (Variable variable in x.Variables)
        {
            if (variable is Radical { Degree: 2, RadicandSigns: null, Parameters.Count: > 0, Radicand: var z } && Side(z) is { } side
                && KeepsZeros(x, z))
            {
                Scalar modulus = Scalar.Abs(z), re = Scalar.SqrtOfNonnegative((modulus + z.Re) / 2);
                values[variable] = re + (side * Scalar.I * Scalar.SqrtOfNonnegative((modulus - z.Re) / 2));
            }
        }

        return values.Count == 0 ? null : x.Replace(values);
    }

    /// <summary>The conjugate of √z is written |z|/√z, so a pole of x at z = 0 may be none, and signs are not looked at in a pole.</summary>
    private static bool KeepsZeros(Scalar x, Scalar z) => x.Denominator.Count == 0 || SignProver.IsNonzero(z);

    private static int? Side(Scalar z)
    {
        // On the positive axis the imaginary part of the root is 0, so either sign will do there.
        Signs signs = SignProver.HasPlainConjugate(z) ? SignProver.Possible(z.Im) : Signs.Any;
        return signs.IsWithin(Signs.Nonnegative) ? 1
            : signs == Signs.Negative || (signs == Signs.Nonpositive && SignProver.Holds(z.Re, Signs.Nonnegative)) ? -1
            : null;
    }
}
