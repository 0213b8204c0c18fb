namespace TsirelsonSymbolic.Scalars;

/// <summary>A cyclotomic number as a short sum of square roots, of roots of unity or of cosines, rather than in its basis.</summary>
internal static class RootSums
{
    /// <summary>The products of the distinct primes of n, from 1.</summary>
    public static IEnumerable<int> SquarefreeDivisors(int n) =>
        Integers.PrimeDivisors(n).Aggregate((IEnumerable<int>)[1], (divisors, p) => [.. divisors, .. divisors.Select(d => d * p)]).Order();

    /// <summary>The terms r·√n of a real x; null if it is no such sum.</summary>
    public static List<Formula>? OfSquareRoots(Cyclotomic x)
    {
        // Square roots are orthogonal under the trace.
        var terms = new List<Formula>();
        Surd rest = Surd.Of(x);
        foreach (int n in SquarefreeDivisors(x.Order))
        {
            Surd root = Surd.Sqrt(n)!;
            Rational coefficient = MeanOfConjugates(rest * root) / n;
            rest -= root * coefficient;
            terms.Add(Formulas.Product(Formulas.Of(coefficient), Formulas.Sqrt(Formulas.Of(n))));
        }

        return rest.IsZero ? terms : null;
    }

    /// <summary>Few terms Coefficient · exp(2πi·Turn), found greedily: any multiple of a regular polygon may be subtracted.</summary>
    public static IEnumerable<(Rational Turn, Rational Coefficient)> OfRootsOfUnity(Cyclotomic x)
    {
        int order = x.Order;
        var terms = x.Terms.ToDictionary(t => t.Exponent, t => t.Coefficient);
        for (int before = int.MaxValue; terms.Count < before;)
        {
            before = terms.Count;
            foreach (int p in Integers.PrimeDivisors(order).Where(p => p > 2))
            {
                foreach (var polygon in terms.GroupBy(t => t.Key % (order / p)).ToList())
                {
                    var (commonest, count) = polygon.CountBy(t => t.Value).MaxBy(c => c.Value);
                    for (int k = polygon.Key; k < order && count > p - polygon.Count(); k += order / p)
                    {
                        if ((terms[k] = terms.GetValueOrDefault(k) - commonest).IsZero)
                        {
                            terms.Remove(k);
                        }
                    }
                }
            }
        }

        return terms.OrderBy(t => t.Key).Select(t => (new Rational(t.Key, order), t.Value));
    }

    /// <summary>The terms r·cos(π·a) of a real x, with a in [0, 1/2).</summary>
    public static List<Formula> OfCosines(Cyclotomic x) => [.. OfRootsOfUnity(x)
        .Select(t => (Angle: 2 * (t.Turn > Rational.Half ? 1 - t.Turn : t.Turn), t.Coefficient))
        .Select(t => t.Angle > Rational.Half ? (Angle: 1 - t.Angle, Coefficient: -t.Coefficient) : t)
        .AggregateBy(t => t.Angle, Rational.Zero, (sum, t) => sum + t.Coefficient)
        .OrderBy(t => t.Key)
        .Select(t => Formulas.Product(Formulas.Of(t.Value), Cosine(t.Key)))];

    /// <summary>The function of π·angle, or the cofunction of its complement if that has the simpler angle.</summary>
    public static Formula AtAngle(string function, string cofunction, Rational angle)
    {
        static (bool, Rational, Rational) Intricacy(Rational x) => (!x.Numerator.IsOne, x.Denominator, x);
        Rational complement = Rational.Half - angle;
        bool swap = Intricacy(complement).CompareTo(Intricacy(angle)) < 0;
        return Formulas.Call(swap ? cofunction : function, Formulas.Product(Formulas.Of(swap ? complement : angle), Formulas.Pi));
    }

    private static Formula Cosine(Rational angle) =>
        angle.Denominator <= 6 && Scalar.Cos(Scalar.Pi * Scalar.Of(angle)).AsSurd!.Parts is var parts && angle.Denominator != 5
            ? Formulas.Sum(parts.SelectMany(p => OfSquareRoots(p.Coefficient)!))
            : AtAngle("cos", "sin", angle);

    // The primitive q-th roots of unity have mean μ(q)/φ(q).
    private static Rational MeanOfConjugates(Surd x) => x.Parts.Where(p => p.Radicand.IsOne)
        .SelectMany(p =>
            p.Coefficient.Terms.Select(t => (Order: p.Coefficient.Order / (int)Integers.Gcd(t.Exponent, p.Coefficient.Order), t.Coefficient)))
        .Aggregate(Rational.Zero,
            (sum, t) => sum + Integers.PrimeDivisors(t.Order).Aggregate(t.Coefficient, (c, p) => t.Order / p % p == 0 ? 0 : c / (1 - p)));
}
