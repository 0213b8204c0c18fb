using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Bases over the rationals of the small fields in which roots are looked for.</summary>
internal static class NumberField
{
    // Lattice reduction takes about the sixth power of the degree.
    private const int HighestDegree = 16;

    /// <summary>Numbers that span the field of these algebraic constants, or its real part; null if it is too large.</summary>
    /// <param name="numbers">What the field must hold. Of their generators, only the monomials that occur are taken.</param>
    /// <param name="real">Whether the real numbers of the field are enough.</param>
    public static Scalar[]? Basis(IEnumerable<Scalar> numbers, bool real)
    {
        Term[] terms = [.. numbers.Where(IsAlgebraic).SelectMany(x => x.Numerator.Terms)];
        BigInteger conductor = terms.Aggregate(BigInteger.One, (n, t) => Integers.Lcm(n, t.Coefficient.Order));
        if (conductor > 12 * HighestDegree)
        {
            return null;
        }

        int order = (int)conductor;
        HashSet<BigInteger> radicands = [BigInteger.One];
        foreach (BigInteger radicand in terms.SelectMany(t => t.Coefficient.Parts).Select(p => p.Radicand).Distinct())
        {
            // √p lies in the field of the 4p-th roots of unity.
            int foldable = order % 8 == 0 ? order : order >> BitOperations.TrailingZeroCount(order);
            BigInteger folded = BigInteger.GreatestCommonDivisor(radicand, foldable), rest = radicand / folded;
            order = Integers.PrimeDivisors((int)folded).Any(p => p % 4 == 3) ? Cyclotomic.CommonOrder(order, 4) : order;
            radicands.UnionWith([.. radicands.Select(m => Integers.ProductOfSquarefree(m, rest))]);
            if (radicands.Count > HighestDegree)
            {
                return null;
            }
        }

        int totient = Integers.Totient(order);
        Monomial[] monomials = [.. terms.Select(t => t.Monomial).Prepend(Monomial.One).Distinct()];
        real &= monomials.All(m => m.Powers.All(w => w.Variable.IsReal));
        int count = real ? (totient + 1) / 2 : totient;
        if (count * radicands.Count * monomials.Length > HighestDegree)
        {
            return null;
        }

        IEnumerable<Scalar> units = Enumerable.Range(0, count).Select(k => Scalar.RootOfUnity(new Rational(k, order)))
            .Select((z, k) => real && k > 0 ? z + z.Conjugate() : z);
        Scalar[] radicals = [.. radicands.Order().Select(m => Scalar.Sqrt(Scalar.Of((Rational)m)))];
        return [.. units.SelectMany(unit => radicals.SelectMany(radical => monomials.Select(g => unit * radical * Scalar.Of(g))))];
    }

    /// <summary>Whether x is a polynomial in radicals and roots of such numbers, with no denominator at any depth.</summary>
    public static bool IsAlgebraic(Scalar x) => x.Denominator.Count == 0 && x.Variables.All(v => v is Algebraic && v.Arguments.All(IsAlgebraic));

    /// <summary>
    /// A root of unity in whose field a rational polynomial seems to have a root. It then has one modulo every prime
    /// that is 1 modulo the order, which a polynomial without one seldom does for long.
    /// </summary>
    public static Scalar? LikelyRootOfUnity(IReadOnlyList<Rational> monic)
    {
        const int Primes = 24;
        BigInteger denominator = monic.Aggregate(BigInteger.One, (d, c) => Integers.Lcm(d, c.Denominator));
        bool HasRoot(int prime)
        {
            long[] descending = [.. monic.Reverse().Select(c => (long)((c * denominator).Numerator % prime))];
            return descending[0] == 0 || Enumerable.Range(0, prime).Any(x => descending.Aggregate((sum, c) => ((sum * x) + c) % prime) == 0);
        }

        IEnumerable<int> PrimesOneModulo(int n) => Enumerable.Range(1, 100 * Primes).Select(k => (k * n) + 1).Where(Integers.IsPrime).Take(Primes);
        return Enumerable.Range(5, 4 * HighestDegree)
            .Where(order => order % 4 != 2 && PrimesOneModulo(order).All(HasRoot))
            .Select(order => Scalar.RootOfUnity(new Rational(1, order)))
            .FirstOrDefault();
    }
}
