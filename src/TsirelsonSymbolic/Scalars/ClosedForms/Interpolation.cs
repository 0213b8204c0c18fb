using System.Numerics;
using static TsirelsonSymbolic.Scalars.Layout;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// A Fourier sum with harmonics exp(2ikt), |k| &lt; N/2, is fixed by its values at t = πj/N. If nearly all of those are equal,
/// it is a constant plus a few Dirichlet kernels, sin(Nt)·cot(t − πj/N) for even N and sin(Nt)/sin(t − πj/N) for odd N.
/// </summary>
internal static class Interpolation
{
    private const int MostKernels = 4;
    private const int HighestHarmonic = 200;
    private const double Tolerance = 1e-8;

    /// <summary>Null unless that is so, and no kernel has its removable singularity in the domain.</summary>
    public static Formula? Of(Shaper shaper, Exponential phase, Dictionary<Rational, Polynomial> parts)
    {
        Rational step = parts.Keys.Aggregate(Rational.Zero, Rational.Gcd), top = parts.Keys.Max(k => k.Abs()) / step;
        if (top < 2 || top > HighestHarmonic || parts.Count < top || parts.Values.Any(p => p.AsSurd is null))
        {
            return null;
        }

        (int Harmonic, Surd Weight)[] series = [.. parts.Select(p => ((int)(p.Key / step).Numerator, p.Value.AsSurd!))];
        Scalar t = phase.Argument * Scalar.Of(step / 2);
        int least = (2 * (int)top.Numerator) + 1;
        return Best(OnNodes(shaper, series, t, least), OnNodes(shaper, series, t, least + 1));
    }

    private static Formula? OnNodes(Shaper shaper, (int Harmonic, Surd Weight)[] series, Scalar t, int count)
    {
        Complex[] weights = Array.ConvertAll(series, s => s.Weight.Approximate());
        Complex Roughly(int node) => series
            .Select((s, k) => weights[k] * Complex.FromPolarCoordinates(1, 2 * Math.PI * s.Harmonic * node / count))
            .Aggregate(Complex.Add);
        Complex[] rough = [.. Enumerable.Range(0, count).Select(Roughly)];
        int Exceptions(Complex z) => rough.Count(other => !((z - other).Magnitude < Tolerance));
        int typical = Array.FindIndex(rough, z => Exceptions(z) <= Math.Min(MostKernels, count / 2));
        if (typical < 0)
        {
            return null;
        }

        Surd At(int j) => Surd.Dot([.. series.Select(s => (s.Weight, Surd.RootOfUnity(new Rational(s.Harmonic * j, count))))]);
        Surd constant = At(typical);
        var kernels = new List<Formula>();
        foreach (int j in Enumerable.Range(-count / 2, count).OrderBy(Math.Abs))
        {
            if (At(j) - constant is not { IsZero: false } excess)
            {
                continue;
            }

            Scalar angle = t - (Scalar.Pi * j / count);
            if (SignProver.Possible(Scalar.Sin(angle)).HasFlag(Signs.Zero))
            {
                return null;
            }

            Formula weight = shaper.Surds.Of(excess * new Rational(j % 2 == 0 ? 1 : -1, count));
            kernels.Add(Times(weight, count % 2 == 0 ? shaper.Phases.Cos(angle) : Formulas.One, Raised(shaper.Phases.Sin(angle), -1)));
        }

        return Gather(Times(shaper.Phases.Sin(count * t), Gather(kernels)), shaper.Surds.Of(constant));
    }
}
