using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Splits polynomials into pieces whose product is exactly theirs. Doubles propose factors; exact division accepts them.</summary>
internal sealed class Splitter
{
    private const int HighestDegree = 400;
    private const int SmallestPolygon = 5;

    // Direction^Length − exp(2πi·Turn), for a direction of phases whose first exponent is 1.
    private readonly List<(Monomial Direction, Rational Length, Rational Turn, int Power)> binomials = [];
    private readonly List<Factor> others = [];

    /// <summary>The step and turn of a polynomial that is a term times (phase − root of unity).</summary>
    public static (Monomial Step, Rational Turn)? AsBinomial(Polynomial p) =>
        p.Terms is [var high, var low] && high.Monomial / low.Monomial is { IsPhase: true } step
        && Math.Abs((low.Coefficient.Approximate() / high.Coefficient.Approximate()).Magnitude - 1) < 1e-6
        && (-low.Coefficient / high.Coefficient).AsTurn() is { } turn
            ? (step, turn)
            : null;

    public void Add(Polynomial polynomial, int power)
    {
        while (polynomial.Count > 1 && SplitAlongLines(polynomial, power) is { } rest)
        {
            polynomial = rest;
        }

        SplitRest(polynomial, power);
    }

    public IEnumerable<Factor> Pieces(Merging merging) =>
        others.Concat(binomials.GroupBy(b => b.Direction, b => (b.Length, b.Turn, b.Power)).SelectMany(line => SineSets.Pieces(line, merging)));

    /// <summary>step − root.</summary>
    public static Polynomial Binomial(Monomial step, Surd root) => Polynomial.Of(step, Surd.One) - Polynomial.Of(Monomial.One, root);

    private static Monomial Direction(Monomial step) => step.Pow(Rational.One / step.Powers[0].Exponent);

    /// <summary>The polynomial's terms on its shortest line in this direction; null unless every line has two terms, as a factor needs.</summary>
    private static (Monomial Step, Complex[] Coefficients)? ShortestLine(Polynomial polynomial, Monomial direction)
    {
        Variable axis = direction.Powers[0].Variable;
        List<Term[]> lines = [.. polynomial.Terms.GroupBy(t => t.Monomial / direction.Pow(t.Monomial[axis])).Select(line => line.ToArray())];
        if (lines.Exists(line => line.Length < 2))
        {
            return null;
        }

        Rational[] integral = [.. direction.Powers.Where(p => p.Variable is not Exponential).Select(p => p.Exponent)];
        Rational length = lines.SelectMany(line => line.Select(t => t.Monomial[axis] - line[^1].Monomial[axis])).Aggregate(Rational.Gcd);
        length = integral.Length == direction.Powers.Count ? Rational.One / integral.Aggregate(Rational.Zero, Rational.Gcd) : length;
        Term[] shortest = lines.MinBy(line => line[0].Monomial[axis] - line[^1].Monomial[axis])!;
        Rational Position(Term t) => (t.Monomial[axis] - shortest[^1].Monomial[axis]) / length;
        if (Position(shortest[0]) > HighestDegree)
        {
            return null;
        }

        var coefficients = new Complex[(int)Position(shortest[0]).Numerator + 1];
        Array.ForEach(shortest, t => coefficients[(int)Position(t).Numerator] = t.Coefficient.Approximate());
        return (direction.Pow(length), coefficients);
    }

    /// <summary>Simple numbers near a computed root. A repeated root is computed poorly, hence the loose tolerances.</summary>
    private static IEnumerable<Rational> Guesses(double value, long largestDenominator) =>
        ((double[])[3e-2, 1e-3, 1e-6, 1e-10]).Select(tolerance => Rational.Recognize(value, tolerance, largestDenominator)).OfType<Rational>();

    private static Polynomial? SquareRoot(Polynomial square)
    {
        Monomial top = square.Leading.Monomial.Pow(Rational.Half), floor = square.Lowest.Pow(Rational.Half),
            ceiling = square.Highest.Pow(Rational.Half);
        Polynomial root = Polynomial.Of(top, Surd.One), rest = square - (root * root);
        while (!rest.IsZero && root.Count < square.Count)
        {
            var next = Polynomial.Of(rest.Leading.Monomial / top, rest.Leading.Coefficient * Rational.Half);
            Monomial m = next.Leading.Monomial;
            if (!Monomial.Min(Monomial.Max(m, floor), ceiling).Equals(m))
            {
                return null;
            }

            (rest, root) = (rest - ((root + root + next) * next), root + next);
        }

        return rest.IsZero && root.Terms.All(t => t.Monomial.Powers.All(p => p.Variable is Exponential || p.Exponent.IsInteger)) ? root : null;
    }

    /// <summary>Takes out factors (step − root) and gives what is left; null if it finds none.</summary>
    private Polynomial? SplitAlongLines(Polynomial polynomial, int power)
    {
        Term first = polynomial.Leading, last = polynomial.Terms[^1];
        if (AsBinomial(polynomial) is var (whole, wholeTurn))
        {
            binomials.Add((Direction(whole), whole.Powers[0].Exponent, wholeTurn, power));
            return Polynomial.Of(last.Monomial, first.Coefficient);
        }

        // A factor's direction is that of an edge at both ends of the Newton polytope.
        var directions = polynomial.Terms.Skip(1).Select(t => Direction(first.Monomial / t.Monomial))
            .Intersect(polynomial.Terms.SkipLast(1).Select(t => Direction(t.Monomial / last.Monomial)));
        foreach (Monomial direction in directions)
        {
            if (ShortestLine(polynomial, direction) is var (step, line) && SplitAlong(step, line, polynomial, power) is var rest
                && !ReferenceEquals(rest, polynomial))
            {
                return rest;
            }
        }

        return null;
    }

    private Polynomial SplitAlong(Monomial step, Complex[] line, Polynomial polynomial, int power)
    {
        Complex[] roots = ApproximateRoots.Of(line);
        if (step.IsPhase)
        {
            int order = polynomial.Terms.Aggregate(1, (n, t) => Cyclotomic.CommonOrder(n, t.Coefficient.Order));
            var turns = roots.Where(z => Math.Abs(z.Magnitude - 1) < 0.1).SelectMany(z => Guesses(z.Phase / (2 * Math.PI), 24L * order * line.Length))
                .Select(t => t.ModuloOne()).Distinct()
                .Where(t => ApproximateRoots.Residual(line, Complex.FromPolarCoordinates(1, 2 * Math.PI * t.ToDouble())) < 1e-13 * line.Length
                    && Integers.Lcm(order, t.Denominator) <= Math.Min(24L * order * line.Length, Limits.RootOfUnityOrder / 8));
            HashSet<Rational> candidates = [.. turns];
            polynomial = SplitPolygons(step, candidates, polynomial, power);
            foreach (Rational turn in candidates.TakeWhile(_ => polynomial.Count > 1))
            {
                for (; polynomial.Divide(Binomial(step, Surd.RootOfUnity(turn))) is { } quotient; polynomial = quotient)
                {
                    binomials.Add((Direction(step), step.Powers[0].Exponent, turn, power));
                }
            }

            return polynomial;
        }

        var rationals = roots.Where(z => Math.Abs(z.Imaginary) < 0.1 * z.Magnitude).SelectMany(z => Guesses(z.Real, 100_000)).Distinct();
        foreach (Rational root in rationals.Where(r => !r.IsZero && ApproximateRoots.Residual(line, r.ToDouble()) < 1e-11))
        {
            for (Polynomial factor = Factorization.Normalise(Binomial(step, root)).Polynomial; polynomial.Divide(
                factor) is { } quotient; polynomial = quotient)
            {
                others.Add(new(factor, power));
            }
        }

        return polynomial;
    }

    /// <summary>
    /// Takes out roots that form a regular polygon, or lack one corner of it, as those of a geometric sum do.
    /// One division does that, and needs no root of unity of the polygon's order.
    /// </summary>
    private Polynomial SplitPolygons(Monomial step, HashSet<Rational> turns, Polynomial polynomial, int power)
    {
        for (int size = turns.Count + 1; size >= SmallestPolygon; size--)
        {
            foreach (var corners in turns.GroupBy(t => (t * size).ModuloOne()).Where(g => g.Count() >= size - 1))
            {
                Polynomial widened = Enumerable.Range(0, size).Select(j => (corners.Key + j) / size).Except(corners)
                    .Aggregate(polynomial, (p, missing) => p * Binomial(step, Surd.RootOfUnity(missing)));
                if (widened.Divide(Binomial(step.Pow(size), Surd.RootOfUnity(corners.Key))) is { } quotient)
                {
                    binomials.AddRange(corners.Select(turn => (Direction(step), step.Powers[0].Exponent, turn, power)));
                    polynomial = quotient;
                }
            }
        }

        return polynomial;
    }

    /// <summary>Separates squares, factors that lack a variable, and repeated factors.</summary>
    private void SplitRest(Polynomial polynomial, int power)
    {
        if (polynomial.Count is > 2 and < 2000)
        {
            Surd lead = polynomial.Leading.Coefficient;
            if (SquareRoot(polynomial.Times(polynomial.Lowest.Pow(-1), lead.Inverse())) is { } root)
            {
                others.Add(new(Polynomial.Of(polynomial.Lowest, lead), power));
                SplitRest(root, 2 * power);
                return;
            }

            Variable[] variables = [.. (polynomial.Highest / polynomial.Lowest).Powers.Select(p => p.Variable)];
            var slope = Polynomial.Of(polynomial.Terms.Select(t => t with { Coefficient = t.Coefficient * t.Monomial[variables[0]] }));
            Polynomial common = variables.Select(v => PolynomialGcd.Content(polynomial, v)).FirstOrDefault(c => c.Count > 1)
                ?? PolynomialGcd.Of(polynomial, slope);
            if (common.Count > 1 && polynomial.Divide(common) is { Count: > 1 } quotient)
            {
                SplitRest(common, power);
                SplitRest(quotient, power);
                return;
            }
        }

        others.Add(new(polynomial, power));
    }
}
