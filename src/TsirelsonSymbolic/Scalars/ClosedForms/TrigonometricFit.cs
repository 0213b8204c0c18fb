using System.Collections.Concurrent;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Writes a real cyclotomic number as a rational plus one or two values √n·f(πk/m), with f a cosine, tangent or secant, or the
/// square of one. A rational relation also holds between all Galois conjugates, so least squares on those finds it. Exact arithmetic accepts it.
/// </summary>
internal sealed class TrigonometricFit
{
    private const int HighestOrder = 480;
    private static readonly ConcurrentDictionary<int, TrigonometricFit> Fields = new();

    // Powers of the cosine and of the sine. Only the first three are paired.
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
            void Add(int k, (int Cos, int Sin) f)
            {
                double At(int a) =>
                    roots[a] * Math.Pow(Math.Cos(Math.PI * a * k / steps), f.Cos) * Math.Pow(
                        (2 - (a % 4)) * Math.Sin(Math.PI * a * k / steps), f.Sin);
                if (Array.TrueForAll(fixing, a => Math.Abs(At(a) - At(1)) < 1e-7 * At(1))
                    && new Conjugates([.. automorphisms.Select(At)]) is { Norm: > 1e-9 } values)
                {
                    atoms.Add(new(n, new Rational(k, steps), f, values));
                }
            }

            Add(0, (0, 0));
            foreach (int k in Enumerable.Range(1, (steps / 2) - 1)
                .Where(k => steps / Integers.Gcd(k, steps) > 6 || steps / Integers.Gcd(k, steps) == 5))
            {
                Array.ForEach(Functions, f => Add(k, f));
            }
        }
    }

    private List<(int First, int Second, double Overlap)> Pairs => field ??= [..
        from j in Enumerable.Range(0, atoms.Count)
        where Array.IndexOf(Functions, atoms[j].Function) < 3
        from k in Enumerable.Range(0, atoms.Count)
        where (k > j && atoms[j].Function == atoms[k].Function && atoms[j].Radicand == atoms[k].Radicand) || (k != j && atoms[k].Angle.IsZero)
        select (j, k, atoms[j].Values.Dot(atoms[k].Values))];

    /// <summary>The terms of the shortest such sum, if there is one.</summary>
    public static List<Formula>? Of(Cyclotomic x) => x.Order > HighestOrder ? null : Fields.GetOrAdd(x.Order, order => new(order)).Fit(x);

    /// <summary>Roughly, the image of a real x under ζ → ζ^power.</summary>
    public static double Conjugate(Cyclotomic x, int power) =>
        x.Terms.Sum(t => t.Coefficient.ToDouble() * Math.Cos(2 * Math.PI * t.Exponent * power / x.Order));

    private static Rational? Recognize(double value) => Rational.Recognize(value, 1e-10 * (1 + Math.Abs(value)), 5000);

    private List<Formula>? Fit(Cyclotomic x)
    {
        Rational content = x.Terms.Select(t => t.Coefficient).Aggregate(Rational.Gcd);
        Cyclotomic primitive = x.Scaled(1 / content);
        var target = new Conjugates([.. automorphisms.Select(a => Conjugate(primitive, a))]);
        double[] along = [.. atoms.Select(atom => atom.Values.Dot(target))];
        bool Spans(params (int Atom, double Weight)[] fit) => fit.Sum(f => f.Weight * along[f.Atom]) > (1 - 1e-10) * target.Norm;
        (int, double)[] Solve((int J, int K, double Overlap) pair)
        {
            var (j, k, overlap) = pair;
            double area = (atoms[j].Values.Norm * atoms[k].Values.Norm) - (overlap * overlap);
            return area < 1e-6
                ? []
                : [(j, ((along[j] * atoms[k].Values.Norm) - (along[k] * overlap)) / area),
                    (k, ((along[k] * atoms[j].Values.Norm) - (along[j] * overlap)) / area)];
        }

        List<Formula>? Accept(IEnumerable<(int Atom, double Weight)[]> fits) => fits.Where(Spans)
            .Select(fit => fit.Select(f => (Atom: atoms[f.Atom], Weight: Recognize(f.Weight) * content)).ToArray())
            .Where(fit => Array.TrueForAll(fit, f => f.Weight is not null))
            .Select(fit => (Fit: fit,
                Constant: Recognize(target.Mean - fit.Sum(f => (f.Weight!.Value / content).ToDouble() * f.Atom.Values.Mean)) * content))
            .Where(c => c.Constant is not null)
            .Select(c => (c.Fit, c.Constant,
                Terms: (List<Formula>)[Formulas.Of(c.Constant!.Value),
                    .. c.Fit.Select(f => Formulas.Product(Formulas.Of(f.Weight!.Value), f.Atom.Formula))]))
            .OrderBy(c => Formulas.Sum(c.Terms).Cost)
            .FirstOrDefault(
                c => c.Fit.Aggregate((Surd)c.Constant!.Value, (sum, f) => sum + (f.Atom.Exact * f.Weight!.Value)).IsEqualTo(Surd.Of(x))).Terms;

        return Accept(atoms.Select((atom, k) => new[] { (k, along[k] / atom.Values.Norm) })) ?? Accept(Pairs.Select(Solve));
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
            field ??= (Scalar.Sqrt(Radicand) * Scalar.Cos(Scalar.Pi * Scalar.Of(Angle)).Pow(Function.Cos) * Scalar.Sin(Scalar.Pi * Scalar.Of(Angle))
                .Pow(Function.Sin)).AsSurd!;
    }
}
