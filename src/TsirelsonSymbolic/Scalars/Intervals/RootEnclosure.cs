using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Disjoint rectangles, one around each root of a monic polynomial.</summary>
internal static class RootEnclosure<T>
    where T : struct, IInterval<T>
{
    /// <summary>In no order; null if this precision does not separate the roots.</summary>
    public static ComplexInterval<T>[]? Isolate(IReadOnlyList<ComplexInterval<T>> monic, int bits)
    {
        int degree = monic.Count - 1;
        Complex[] guesses = monic.All(c => c.IsBounded) ? ApproximateRoots.Of([.. monic.Select(c => c.ToComplex())]) : [];
        if (guesses.Length != degree || !guesses.All(Complex.IsFinite))
        {
            return null;
        }

        // The nudge parts guesses that doubles could not, and takes them off any axis of symmetry.
        var roots = guesses.Select((z, k) => z + Complex.FromPolarCoordinates(1e-14 * (z.Magnitude + 1e-14), k + 0.4))
            .Select(z => new ComplexInterval<T>(T.Of(Rational.FromDouble(z.Real), bits), T.Of(Rational.FromDouble(z.Imaginary), bits)).Midpoint)
            .ToArray();
        ComplexInterval<T> Correction(int k)
        {
            var value = monic.Reverse().Aggregate((sum, c) => (sum * roots[k]) + c);
            var product = roots.Where((_, j) => j != k).Aggregate(monic[degree], (p, other) => p * (roots[k] - other));
            return value * product.Reciprocal();
        }

        for (int round = 0, moving = 1; moving > 0 && round < Math.Min(bits / 8, 400); round++)
        {
            Cancellation.Check();
            moving = 0;
            for (int k = 0; k < degree; k++)
            {
                if (Correction(k) is { IsBounded: true, MayBeZero: false } step)
                {
                    roots[k] = (roots[k] - step).Midpoint;
                    moving++;
                }
            }
        }

        // Discs of radius n·|Weierstrass correction| hold all the roots, and each holds one if they are disjoint (Smith, 1970).
        var boxes = roots.Select((root, k) =>
        {
            var step = Correction(k);
            T radius = (step.Re.Magnitude + step.Im.Magnitude) * T.Of(degree, bits), spread = T.Hull(-radius, radius);
            return root + new ComplexInterval<T>(spread, spread);
        }).ToArray();
        return boxes.Where((box, k) => !box.IsBounded || boxes.Take(k).Any(other => (box - other).MayBeZero)).Any() ? null : boxes;
    }

    /// <summary>By real part, then imaginary part; null if this precision does not settle the order.</summary>
    /// <param name="boxes">The isolated roots.</param>
    /// <param name="real">Whether the polynomial is real, so that the roots are symmetric about the axis.</param>
    /// <param name="isTie">Whether a difference of real parts is so small that it must be zero.</param>
    public static ComplexInterval<T>[]? Order(ComplexInterval<T>[] boxes, bool real, Func<T, bool> isTie)
    {
        var ordered = new ComplexInterval<T>[boxes.Length];
        foreach (var box in boxes)
        {
            var mirrors = real ? Array.FindAll(boxes, other => (other - box.Conjugate()).MayBeZero) : [];
            int rank = 0;
            foreach (var other in boxes.Where(other => !other.Equals(box)))
            {
                var gap = box - other;
                if (gap.Re.CertainSign == 0 && !(mirrors.Length == 1 && mirrors[0].Equals(other)) && !isTie(gap.Re))
                {
                    return null;
                }

                rank += (gap.Re.CertainSign != 0 ? gap.Re : gap.Im).CertainSign > 0 ? 1 : 0;
            }

            ordered[rank] = box;
        }

        return ordered;
    }
}
