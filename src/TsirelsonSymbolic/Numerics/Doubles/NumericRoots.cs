using System.Numerics;

namespace TsirelsonSymbolic.Numerics;

/// <summary>
/// The roots of a monic polynomial by Weierstrass's iteration. Its corrections bound the errors,
/// which the eigenvalues of a companion matrix would not.
/// </summary>
internal static class NumericRoots
{
    private const int MostSweeps = 2000;
    private const int PolishingSweeps = 8;

    // Starting points that are symmetric about the real axis would stay so, and miss real roots.
    private const double StartingAngle = 0.4;

    /// <summary>By real part, then imaginary part. Real parts that doubles cannot tell apart count as equal.</summary>
    public static Estimate[] Of(Estimate[] coefficients)
    {
        int degree = coefficients.Length - 1;
        double radius = Enumerable.Range(0, degree).Max(k => Math.Pow(coefficients[k].Magnitude, 1.0 / (degree - k)));
        Estimate Start(int k) => new(Complex.FromPolarCoordinates(radius, StartingAngle + (2 * Math.PI * k / degree)), 0);
        Estimate[] roots = [.. Enumerable.Range(0, degree).Select(Start)];
        bool settled = false;
        for (int sweep = 0, polish = 0; sweep < MostSweeps && polish < PolishingSweeps; sweep++, polish = settled ? polish + 1 : 0)
        {
            settled = true;
            for (int k = 0; k < degree; k++)
            {
                Complex x = roots[k].Value, slope = 1, value = 0;
                double size = 0;
                for (int j = degree; j >= 0; j--)
                {
                    (value, size) = ((value * x) + coefficients[j].Value, (size * x.Magnitude) + coefficients[j].Size);
                    slope *= j == k || j == degree ? 1 : x - roots[j].Value;
                }

                settled &= !new Estimate(value, size).IsClearOfZero;
                roots[k] = new(x - (value / slope), x.Magnitude + ((size + (value.Magnitude / Estimate.Epsilon)) / slope.Magnitude));
            }
        }

        return settled && Array.TrueForAll(roots, x => x.IsKnown) ? Ordered(roots) : Array.ConvertAll(roots, _ => Estimate.Unknown);
    }

    private static Estimate[] Ordered(Estimate[] roots)
    {
        var ordered = new List<List<Estimate>>();
        foreach (Estimate root in roots.OrderBy(x => x.Real))
        {
            if (ordered.Count == 0 || new Estimate(root.Real - ordered[^1][^1].Real, root.Size + ordered[^1][^1].Size).IsClearOfZero)
            {
                ordered.Add([]);
            }

            ordered[^1].Add(root);
        }

        return [.. ordered.SelectMany(tied => tied.OrderBy(x => x.Value.Imaginary))];
    }
}
