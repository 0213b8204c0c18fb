using System.Collections.Concurrent;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Writes a real cyclotomic number as a rational plus one or two values √n·f(πk/m), with f a cosine, tangent or secant, or the
/// square of one. A rational relation also holds between all Galois conjugates, so least squares on those finds it. Exact arithmetic accepts it.
/// </summary>
internal sealed class TrigonometricFit
{
    private const int HighestOrder = 480;
    private const int PairedFunctions = 3;
    private const int LargestDenominator = 5000;
    private const double Tolerance = 1e-10;
    private static readonly ConcurrentDictionary<int, TrigonometricFit> Fields = new();

    // Powers of the cosine and of the sine. Only the first few are paired.
    private static readonly (int Cos, int Sin)[] Functions = [(1, 0), (-1, 1), (-1, 0), (2, 0), (-2, 0), (-2, 2)];

    private readonly int[] automorphisms;
    private readonly List<Atom> atoms = [];

    private TrigonometricFit(int order)
    {
        int steps = Cyclotomic.CommonOrder(order, 2);
        int[] units = [.. Enumerable.Range(1, 4 * steps).Where(a => Integers.Gcd(a, steps) == 1)];
        int[] fixing = Array.FindAll(units, a => a % order == 1);
        automorphisms = [.. units.DistinctBy(a => Math.Min(a % order, order - (a % order)))];
        foreach (int n in RootSums.SquarefreeDivisors(steps))
        {
            Cyclotomic root = Integers.PrimeDivisors(n).Aggregate(Cyclotomic.One, (product, p) => product * Cyclotomic.SqrtOfPrime(p));
            var roots = automorphisms.Union(fixing).ToDictionary(a => a, a => Conjugate(root, a));
            void Add(int k, (int Cos, int Sin) function)
            {
                // Under ζ → ζ^a a sine also takes the sign that i does.
                double At(int a) => roots[a]
                    * Math.Pow(Math.Cos(Math.PI * a * k / steps), function.Cos)
                    * Math.Pow((2 - (a % 4)) * Math.Sin(Math.PI * a * k / steps), function.Sin);
                bool isInField = Array.TrueForAll(fixing, a => Math.Abs(At(a) - At(1)) < 1e-7 * At(1));
                if (isInField && new Conjugates([.. automorphisms.Select(At)]) is { Norm: > 1e-9 } irrational)
                {
                    atoms.Add(new(n, new Rational(k, steps), function, irrational));
                }
            }

            Add(0, (0, 0));
            foreach (int k in Enumerable.Range(1, (steps / 2) - 1).Where(k => !RootSums.IsTextbookAngle(new(k, steps))))
            {
                Array.ForEach(Functions, function => Add(k, function));
            }
        }
    }

    /// <summary>Two values of one function, or one and a bare square root.</summary>
    private List<(int First, int Second, double Overlap)> Pairs => field ??= [..
        from j in Enumerable.Range(0, atoms.Count)
        where Array.IndexOf(Functions, atoms[j].Function) < PairedFunctions
        from k in Enumerable.Range(0, atoms.Count)
        where (k > j && (atoms[j].Function, atoms[j].Radicand) == (atoms[k].Function, atoms[k].Radicand))
            || (k != j && atoms[k].Angle.IsZero)
        select (j, k, atoms[j].Values.Dot(atoms[k].Values))];

    /// <summary>The terms of the shortest such sum, if there is one.</summary>
    public static List<Formula>? Of(Cyclotomic x) => x.Order > HighestOrder ? null : Fields.GetOrAdd(x.Order, order => new(order)).Fit(x);

    /// <summary>Roughly, the image of a real x under ζ → ζ^power.</summary>
    public static double Conjugate(Cyclotomic x, int power) =>
        x.Terms.Sum(t => t.Coefficient.ToDouble() * Math.Cos(2 * Math.PI * t.Exponent * power / x.Order));

    private static Rational? Recognize(double value) => Rational.Recognize(value, Tolerance * (1 + Math.Abs(value)), LargestDenominator);

    /// <summary>The weights as rationals, and the constant that the means then leave. Null if one is no simple rational.</summary>
    private static Combination? Recognize((Atom Atom, double Weight)[] fit, double mean, Rational content)
    {
        var terms = new List<(Atom, Rational)>();
        foreach (var (atom, roughly) in fit)
        {
            if (Recognize(roughly) is not { } weight)
            {
                return null;
            }

            terms.Add((atom, weight * content));
            mean -= weight.ToDouble() * atom.Values.Mean;
        }

        return Recognize(mean) is { } constant ? new(constant * content, terms) : null;
    }

    private List<Formula>? Fit(Cyclotomic x)
    {
        Rational content = x.Terms.Select(t => t.Coefficient).Aggregate(Rational.Gcd);
        Cyclotomic primitive = x.Scaled(1 / content);
        var target = new Conjugates([.. automorphisms.Select(a => Conjugate(primitive, a))]);
        double[] along = [.. atoms.Select(atom => atom.Values.Dot(target))];

        // The normal equations for two atoms, by Cramer's rule; nothing if they are parallel.
        (int, double)[] Solve((int J, int K, double Overlap) pair)
        {
            var (j, k, overlap) = pair;
            double area = (atoms[j].Values.Norm * atoms[k].Values.Norm) - (overlap * overlap);
            (int, double) Weight(int own, int other) => (own, ((along[own] * atoms[other].Values.Norm) - (along[other] * overlap)) / area);
            return area < 1e-6 ? [] : [Weight(j, k), Weight(k, j)];
        }

        List<Formula>? Shortest(IEnumerable<(int Atom, double Weight)[]> fits) => fits
            .Where(fit => fit.Sum(f => f.Weight * along[f.Atom]) > (1 - Tolerance) * target.Norm)
            .Select(fit => Recognize([.. fit.Select(f => (atoms[f.Atom], f.Weight))], target.Mean, content))
            .OfType<Combination>()
            .OrderBy(sum => Formulas.Sum(sum.Written).Cost)
            .FirstOrDefault(sum => sum.Exact.IsEqualTo(Surd.Of(x)))?.Written;

        return Shortest(atoms.Select((atom, k) => new[] { (k, along[k] / atom.Values.Norm) })) ?? Shortest(Pairs.Select(Solve));
    }

    /// <summary>Constant + Σ Weight·Atom.</summary>
    private sealed record Combination(Rational Constant, List<(Atom Atom, Rational Weight)> Terms)
    {
        public List<Formula> Written => [Formulas.Of(Constant), .. Terms.Select(t => Formulas.Product(Formulas.Of(t.Weight), t.Atom.Formula))];

        public Surd Exact => Terms.Aggregate((Surd)Constant, (sum, t) => sum + (t.Atom.Exact * t.Weight));
    }

    /// <summary>The values of a number under the automorphisms, as a mean and the deviations from it.</summary>
    private sealed class Conjugates
    {
        private readonly double[] deviations;

        public Conjugates(double[] values)
        {
            Mean = values.Average();
            deviations = Array.ConvertAll(values, v => v - Mean);
            Norm = Dot(this);
        }

        public double Mean { get; }

        public double Norm { get; }

        public double Dot(Conjugates other)
        {
            double sum = 0;
            for (int k = 0; k < deviations.Length; k++)
            {
                sum += deviations[k] * other.deviations[k];
            }

            return sum;
        }
    }

    /// <summary>√Radicand times powers of the cosine and sine of π·Angle.</summary>
    private sealed record Atom(int Radicand, Rational Angle, (int Cos, int Sin) Function, Conjugates Values)
    {
        public Formula Formula => field ??= Formulas.Product(
            Formulas.Sqrt(Formulas.Of(Radicand)),
            Function.Sin > 0
                ? Formulas.Power(RootSums.AtAngle("tan", "cot", Angle), Function.Sin)
                : Formulas.Power(RootSums.AtAngle("cos", "sin", Angle), Function.Cos));

        public Surd Exact =>
            field ??= (Scalar.Sqrt(Radicand) * Scalar.Cos(Radians).Pow(Function.Cos) * Scalar.Sin(Radians).Pow(Function.Sin)).AsSurd!;

        private Scalar Radians => Scalar.Pi * Scalar.Of(Angle);
    }
}
