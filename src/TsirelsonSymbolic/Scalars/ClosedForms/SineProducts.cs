using System.Collections.Concurrent;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Writes a real cyclotomic number as the square root of a rational times up to four sines or their reciprocals.
/// A weighted sum of log|σ(x)| over automorphisms σ, with weights that add up to 0, turns products into sums and ignores the
/// square root. Matching such fingerprints proposes the sines, and exact arithmetic accepts them.
/// </summary>
internal sealed class SineProducts
{
    private const int HighestOrder = 300;
    private const int MostAutomorphisms = 12;
    private const int MostMatches = 400;
    private const int MostVerified = 8;
    private const int LargestDenominator = 1_000_000;
    private const double Tolerance = 1e-10;
    private static readonly ConcurrentDictionary<int, SineProducts> Fields = new();

    private readonly (int Power, double Weight)[] automorphisms;

    // Products of at most two sines, in the order of their fingerprints.
    private readonly double[] fingerprints;
    private readonly Sine[][] products;

    private SineProducts(int order)
    {
        int steps = Cyclotomic.CommonOrder(order, 2);
        int[] units = [.. Enumerable.Range(1, steps).Where(a => Integers.Gcd(a, steps) == 1).Take(MostAutomorphisms)];

        // Any weights will do that have no relation among them.
        static double Arbitrary(int a) => Math.Sin(a * a);
        double mean = units.Average(Arbitrary);
        automorphisms = Array.ConvertAll(units, a => (a, Arbitrary(a) - mean));
        Sine[] sines = [..
            from k in Enumerable.Range(1, (steps / 2) - 1)
            let print = Fingerprint(a => Math.Sin(Math.PI * a * k / steps))
            where Math.Abs(print) > Tolerance
            from power in (int[])[1, -1]
            select new Sine(new Rational(k, steps), power, power * print)];
        List<Sine[]> all = [[]];
        foreach (var (j, sine) in sines.Index())
        {
            // A sine and its reciprocal would cancel.
            all.AddRange(sines.Take(j + 1).Where(other => other.Angle != sine.Angle || other == sine).Select(other => new[] { sine, other }));
            all.Add([sine]);
        }

        products = [.. all];
        fingerprints = Array.ConvertAll(products, p => p.Sum(s => s.Fingerprint));
        Array.Sort(fingerprints, products);
    }

    public static Formula? Of(Cyclotomic x) => x.Order > HighestOrder ? null : Fields.GetOrAdd(x.Order, order => new(order)).Fit(x);

    private static Formula Written(Sine[] sines) =>
        Layout.Times(sines.Select(s => Layout.Raised(RootSums.AtAngle("sin", "cos", s.Angle), s.Power)));

    /// <summary>Null unless x is exactly the sines times the square root of a simple rational.</summary>
    private static Formula? Verified(Cyclotomic x, Sine[] sines)
    {
        double product = sines.Aggregate(1.0, (value, s) => value * Math.Pow(Math.Sin(Math.PI * s.Angle.ToDouble()), s.Power));
        double rest = TrigonometricFit.Conjugate(x, 1) / product;
        if (Rational.Recognize(rest * rest, Tolerance * rest * rest, LargestDenominator) is not { } square || Surd.Sqrt(square) is not { } size)
        {
            return null;
        }

        Surd number = rest < 0 ? -size : size;
        Scalar Side(int power) => Scalar.Product(sines.Where(s => s.Power == power).Select(s => Scalar.Sin(Scalar.Pi * Scalar.Of(s.Angle))));
        return Scalar.Of(Surd.Of(x)) * Side(-1) == Scalar.Of(number) * Side(1)
            ? Layout.Times(SurdForms.InSquareRoots(number)!, Written(sines))
            : null;
    }

    private double Fingerprint(Func<int, double> conjugate) => automorphisms.Sum(a => a.Weight * Math.Log(Math.Abs(conjugate(a.Power))));

    private Formula? Fit(Cyclotomic x)
    {
        double target = Fingerprint(a => TrigonometricFit.Conjugate(x, a));
        var matches = new List<Sine[]>();
        for (int low = 0, high = products.Length - 1; low <= high && matches.Count < MostMatches;)
        {
            double excess = fingerprints[low] + fingerprints[high] - target;
            for (int k = high; k >= low && Math.Abs(fingerprints[low] + fingerprints[k] - target) < Tolerance; k--)
            {
                matches.Add([.. products[low], .. products[k]]);
            }

            (low, high) = excess >= Tolerance ? (low, high - 1) : (low + 1, high);
        }

        return matches.OrderBy(m => Written(m).Cost).Take(MostVerified).Select(m => Verified(x, m)).FirstOrDefault(f => f is not null);
    }

    /// <summary>sin(π·Angle) to the power ±1.</summary>
    private sealed record Sine(Rational Angle, int Power, double Fingerprint);
}
