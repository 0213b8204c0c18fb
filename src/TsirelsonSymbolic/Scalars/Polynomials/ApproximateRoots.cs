using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Roots in doubles by Aberth's iteration. They are guesses: every caller verifies what it concludes.</summary>
internal static class ApproximateRoots
{
    /// <summary>The roots of c₀ + … + cₙxⁿ, where cₙ is not 0.</summary>
    public static Complex[] Of(IReadOnlyList<Complex> coefficients)
    {
        int degree = coefficients.Count - 1;
        double Size(int k) => Math.Pow((coefficients[k] / coefficients[degree]).Magnitude, 1.0 / (degree - k));

        // The start is a circle about as wide as the roots, stretched and turned a little to break any symmetry.
        double radius = Enumerable.Range(0, degree).Select(Size).DefaultIfEmpty().Max();
        Complex[] roots = [.. Enumerable.Range(0, degree)
            .Select(k => Complex.FromPolarCoordinates(Math.Min(radius, 1e300) * 1.07, (2 * Math.PI * k / degree) + 0.4))];
        for (int round = 0, moving = 1; moving > 0 && round < 200 + degree; round++)
        {
            Cancellation.Check();
            moving = 0;
            for (int k = 0; k < degree; k++)
            {
                var (value, slope, size) = Evaluate(coefficients, roots[k]);
                if (value.Magnitude <= 2e-16 * size)
                {
                    continue;
                }

                Complex repulsion = 0;
                for (int j = 0; j < degree; j++)
                {
                    repulsion += j == k ? 0 : 1 / (roots[k] - roots[j]);
                }

                Complex step = 1 / ((slope / value) - repulsion);
                roots[k] -= Complex.IsFinite(step) ? step : 0;
                moving += step.Magnitude > 1e-15 * roots[k].Magnitude ? 1 : 0;
            }
        }

        return roots;
    }

    /// <summary>|p(x)| against the sizes of its terms: near rounding error at a root.</summary>
    public static double Residual(IReadOnlyList<Complex> coefficients, Complex x)
    {
        var (value, _, size) = Evaluate(coefficients, x);
        return value.Magnitude / size;
    }

    private static (Complex Value, Complex Slope, double Size) Evaluate(IReadOnlyList<Complex> coefficients, Complex x)
    {
        Complex value = 0, slope = 0;
        double size = 0, magnitude = x.Magnitude;
        for (int k = coefficients.Count - 1; k >= 0; k--)
        {
            Complex c = coefficients[k];
            (value, slope, size) = ((value * x) + c, (slope * x) + value, (size * magnitude) + Math.Abs(c.Real) + Math.Abs(c.Imaginary));
        }

        return (value, slope, size);
    }
}
