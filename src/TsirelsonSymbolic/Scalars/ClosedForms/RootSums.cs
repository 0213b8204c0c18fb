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
    public static List<Formula> OfCosines(Cyclotomic x)
    {
        var weights = new SortedDictionary<Rational, Rational>();
        foreach (var (turn, coefficient) in OfRootsOfUnity(x))
        {
            // cos(−a) = cos a, and cos(π − a) = −cos a.
            Rational angle = 2 * (turn > Rational.Half ? 1 - turn : turn);
            var (acute, weight) = angle > Rational.Half ? (1 - angle, -coefficient) : (angle, coefficient);
            weights[acute] = weights.GetValueOrDefault(acute, Rational.Zero) + weight;
        }

        return [.. weights.Select(w => Formulas.Product(Formulas.Of(w.Value), Cosine(w.Key)))];
    }

    /// <summary>Whether the cosine and sine of π·angle are known by heart, as 0, 1/2, 1/√2, √3/2 or 1.</summary>
    public static bool IsTextbookAngle(Rational angle) => angle.Denominator <= 6 && angle.Denominator != 5;

    /// <summary>The function of π·angle, or the cofunction of its complement if that has the simpler angle.</summary>
    public static Formula AtAngle(string function, string cofunction, Rational angle)
    {
        static (bool, Rational, Rational) Intricacy(Rational x) => (!x.Numerator.IsOne, x.Denominator, x);
        Rational complement = Rational.Half - angle;
        bool swap = Intricacy(complement).CompareTo(Intricacy(angle)) < 0;
        return Formulas.Call(swap ? cofunction : function, Formulas.Product(Formulas.Of(swap ? complement : angle), Formulas.Pi));
    }

    private static Formula Cosine(Rational angle) => IsTextbookAngle(angle)
        ? SurdForms.InSquareRoots(Scalar.Cos(Scalar.Pi * Scalar.Of(angle)).AsSurd!)!
        : AtAngle("cos", "sin", angle);

    /// <summary>The trace over the degree. A square root that is kept apart from the roots of unity has none.</summary>
    private static Rational MeanOfConjugates(Surd x)
    {
        Rational mean = 0;
        foreach (Cyclotomic part in x.Parts.Where(p => p.Radicand.IsOne).Select(p => p.Coefficient))
        {
            foreach (var (exponent, coefficient) in part.Terms)
            {
                mean += coefficient * MeanOfPrimitiveRoots(part.Order / (int)Integers.Gcd(exponent, part.Order));
            }
        }

        return mean;
    }

    /// <summary>μ(q)/φ(q).</summary>
    private static Rational MeanOfPrimitiveRoots(int q) =>
        Integers.PrimeDivisors(q).Aggregate(Rational.One, (mean, p) => q / p % p == 0 ? 0 : mean / (1 - p));
}
