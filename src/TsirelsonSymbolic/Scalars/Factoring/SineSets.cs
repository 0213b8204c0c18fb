using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Regroups binomials Direction^Length − exp(2πi·Turn), which are sines of multiples of one angle. On a common step each is a product
/// of linear ones, so powers add and cancel by turn, and turns that form a regular polygon make one binomial again.
/// </summary>
internal static class SineSets
{
    private const int MostLinearFactors = 1600;
    private const int FewestToComplete = 4;

    public static IEnumerable<Factor> Pieces(IGrouping<Monomial, (Rational Length, Rational Turn, int Power)> line, Merging merging)
    {
        Rational length = line.Select(b => b.Length).Aggregate(Rational.Gcd);
        if (line.Any(b => b.Length / length > MostLinearFactors))
        {
            return line.Select(b => new Factor(Binomial(line.Key.Pow(b.Length), b.Turn), b.Power));
        }

        Monomial step = line.Key.Pow(length);
        List<Factor> cancelled = Merged(step, Turns(line, length), merging, mayComplete: merging == Merging.Greedy);
        if (step.Powers.Any(p => p.Variable.Parameters.Count > 0))
        {
            return cancelled;
        }

        // Constants have no zeros to keep apart, and lowest terms may be far longer: sin(41/20)/sin(7/4) would lose sin(1/20)
        // on both sides, and leave dozens of sines with roots of unity of order 41·35.
        List<Factor> apart = [.. line.GroupBy(b => b.Power > 0).SelectMany(side => Merged(step, Turns(side, length), Merging.Greedy, false))];
        return cancelled.Count <= apart.Count ? cancelled : apart;
    }

    /// <summary>step − exp(2πi·turn).</summary>
    public static Polynomial Binomial(Monomial step, Rational turn) => Polynomial.Of(step) - Polynomial.Of(Monomial.One, Surd.RootOfUnity(turn));

    private static bool IsNowhereZero(Polynomial binomial) =>
        !SignProver.Possible(Scalar.Of(Factorization.Normalise(binomial).Polynomial)).HasFlag(Signs.Zero);

    /// <summary>The power of each linear factor step − exp(2πi·turn), for a step of this length.</summary>
    private static Dictionary<Rational, int> Turns(IEnumerable<(Rational Length, Rational Turn, int Power)> binomials, Rational step)
    {
        var powers = new Dictionary<Rational, int>();
        foreach (var (length, turn, power) in binomials)
        {
            int count = (int)(length / step).Numerator;
            foreach (Rational root in Enumerable.Range(0, count).Select(j => (turn + j) / count))
            {
                powers[root] = powers.GetValueOrDefault(root) + power;
            }
        }

        return powers;
    }

    /// <summary>The largest polygons first.</summary>
    private static List<Factor> Merged(Monomial step, Dictionary<Rational, int> powersByTurn, Merging merging, bool mayComplete)
    {
        var pieces = new List<Factor>();
        Rational[] turns = [.. powersByTurn.Keys.Order()];
        int[] powers = Array.ConvertAll(turns, turn => powersByTurn[turn]);

        // A polygon that is nearly whole has two neighbouring corners, whose turns differ by 1/size.
        BigInteger order = turns.Aggregate(BigInteger.One, (n, turn) => Integers.Lcm(n, turn.Denominator));
        IEnumerable<int> sizes = merging == Merging.None ? [1] : Enumerable.Range(1, turns.Length + 1).Where(size => order % size == 0);
        foreach (int size in sizes.Reverse())
        {
            Cancellation.Check();
            int[] left = [.. Enumerable.Range(0, turns.Length).Where(k => powers[k] != 0)];
            Rational PolygonOf(int k) => (turns[k] * size).ModuloOne();
            ILookup<Rational, int> polygons = left.ToLookup(PolygonOf);
            foreach (int k in left.Where(k => powers[k] != 0))
            {
                int power = powers[k];
                bool Has(int corner) => merging == Merging.Greedy ? powers[corner] / power >= 1 : powers[corner] == power;
                int[] corners = [.. polygons[PolygonOf(k)].Where(Has)];
                if (corners.Length < (mayComplete && power > 0 && size >= FewestToComplete ? size - 1 : size))
                {
                    continue;
                }

                IEnumerable<Rational> all = Enumerable.Range(0, size).Select(j => (turns[k] + new Rational(j, size)).ModuloOne());
                Polynomial[] missing = [.. all.Except(corners.Select(corner => turns[corner])).Select(turn => Binomial(step, turn))];
                if (Array.TrueForAll(missing, IsNowhereZero))
                {
                    pieces.Add(new(Binomial(step.Pow(size), turns[k] * size), power));
                    pieces.AddRange(missing.Select(p => new Factor(p, -power)));
                    Array.ForEach(corners, corner => powers[corner] -= power);
                }
            }
        }

        return pieces;
    }
}
