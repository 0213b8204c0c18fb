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
        double mean = units.Average(a => Math.Sin(a * a));
        automorphisms = Array.ConvertAll(units, a => (a, Math.Sin(a * a) - mean));
        Sine[] sines = [..
            from k in Enumerable.Range(1, (steps / 2) - 1)
            let print = Fingerprint(a => Math.Sin(Math.PI * a * k / steps))
            where Math.Abs(print) > Tolerance
            from power in (int[])[1, -1]
            select new Sine(new Rational(k, steps), power, power * print)];
        products = [[],
            .. sines.SelectMany((s, j) => sines.Take(j + 1).Where(t => t.Angle != s.Angle || t == s).Select(t => new[] { s, t }).Append([s]))];
        fingerprints = Array.ConvertAll(products, p => p.Sum(s => s.Fingerprint));
        Array.Sort(fingerprints, products);
    }

    public static Formula? Of(Cyclotomic x) => x.Order > HighestOrder ? null : Fields.GetOrAdd(x.Order, order => new(order)).Fit(x);

    private static Formula Written(Sine[] sines) => Layout.Times(sines.Select(s => Layout.Raised(RootSums.AtAngle("sin", "cos", s.Angle), s.Power)));

    private static Formula? Verified(Cyclotomic x, Sine[] sines)
    {
        Scalar Side(int power) => Scalar.Product(sines.Where(s => s.Power == power).Select(s => Scalar.Sin(Scalar.Pi * Scalar.Of(s.Angle))));
        double rest = sines.Aggregate(
            TrigonometricFit.Conjugate(x, 1), (value, s) => value * Math.Pow(Math.Sin(Math.PI * s.Angle.ToDouble()), -s.Power));
        return Rational.Recognize(rest * rest, 1e-10 * rest * rest, 1_000_000) is { } square && Surd.Sqrt(square) is { } size
            && (rest < 0 ? -size : size) is var number
            && (Scalar.Of(Surd.Of(x)) * Side(-1)) == Scalar.Of(number) * Side(1)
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

        return matches.OrderBy(m => Written(m).Cost).Take(8).Select(m => Verified(x, m)).FirstOrDefault(f => f is not null);
    }

    /// <summary>sin(π·Angle) to the power ±1.</summary>
    private sealed record Sine(Rational Angle, int Power, double Fingerprint);
}
