using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Splits polynomials into pieces whose product is exactly theirs. Doubles propose factors; exact division accepts them.</summary>
internal sealed class Splitter
{
    private const int HighestDegree = 400;
    private const int SmallestPolygon = 5;
    private const int MostTermsToSplit = 2000;

    // Direction^Length − exp(2πi·Turn), for a direction of phases whose first exponent is 1.
    private readonly List<(Monomial Direction, Rational Length, Rational Turn, int Power)> binomials = [];
    private readonly List<Factor> others = [];

    /// <summary>The step and turn of a polynomial that is a term times (phase − root of unity).</summary>
    public static (Monomial Step, Rational Turn)? AsBinomial(Polynomial p)
    {
        if (p.Terms is not [var high, var low] || high.Monomial / low.Monomial is not { IsPhase: true } step)
        {
            return null;
        }

        // Doubles spare most exact divisions.
        double ratio = (low.Coefficient.Approximate() / high.Coefficient.Approximate()).Magnitude;
        return Math.Abs(ratio - 1) < 1e-6 && (-low.Coefficient / high.Coefficient).AsTurn() is { } turn ? (step, turn) : null;
    }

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

    /// <summary>The square root of a monic polynomial, term by term from the leading one; null if it has none.</summary>
    private static Polynomial? SquareRoot(Polynomial square)
    {
        Monomial top = square.Leading.Monomial.Pow(Rational.Half);
        Monomial floor = square.Lowest.Pow(Rational.Half), ceiling = square.Highest.Pow(Rational.Half);
        Polynomial root = Polynomial.Of(top), rest = square - (root * root);
        while (!rest.IsZero && root.Count < square.Count)
        {
            var next = Polynomial.Of(rest.Leading.Monomial / top, rest.Leading.Coefficient * Rational.Half);
            if (!next.Leading.Monomial.IsBetween(floor, ceiling))
            {
                return null;
            }

            (rest, root) = (rest - ((root + root + next) * next), root + next);
        }

        return rest.IsZero && root.Terms.All(t => t.Monomial.Powers.All(p => p.Variable is Exponential || p.Exponent.IsInteger)) ? root : null;
    }

    private void AddSine(Monomial step, Rational turn, int power) => binomials.Add((step.Direction(), step.Powers[0].Exponent, turn, power));

    /// <summary>Takes out factors (step − root) and gives what is left; null if it finds none.</summary>
    private Polynomial? SplitAlongLines(Polynomial polynomial, int power)
    {
        Term first = polynomial.Leading, last = polynomial.Terms[^1];
        if (AsBinomial(polynomial) is var (whole, wholeTurn))
        {
            AddSine(whole, wholeTurn, power);
            return Polynomial.Of(last.Monomial, first.Coefficient);
        }

        // A factor's direction is that of an edge at both ends of the Newton polytope.
        var directions = polynomial.Terms.Skip(1).Select(t => (first.Monomial / t.Monomial).Direction())
            .Intersect(polynomial.Terms.SkipLast(1).Select(t => (t.Monomial / last.Monomial).Direction()));
        foreach (Monomial direction in directions)
        {
            if (ShortestLine(polynomial, direction) is not var (step, line))
            {
                continue;
            }

            Polynomial rest = step.IsPhase ? SplitSines(step, line, polynomial, power) : SplitRationalRoots(step, line, polynomial, power);
            if (!ReferenceEquals(rest, polynomial))
            {
                return rest;
            }
        }

        return null;
    }

    /// <summary>Takes out (step − ζ) for the roots of the line that look like roots of unity of a modest order.</summary>
    private Polynomial SplitSines(Monomial step, Complex[] line, Polynomial polynomial, int power)
    {
        int order = polynomial.Terms.Aggregate(1, (n, t) => Cyclotomic.CommonOrder(n, t.Coefficient.Order));
        long highestOrder = 24L * order * line.Length;
        bool IsLikelyRoot(Rational turn) =>
            ApproximateRoots.Residual(line, Complex.FromPolarCoordinates(1, 2 * Math.PI * turn.ToDouble())) < 1e-13 * line.Length
            && Integers.Lcm(order, turn.Denominator) <= Math.Min(highestOrder, Limits.RootOfUnityOrder / 8);

        var onCircle = ApproximateRoots.Of(line).Where(z => Math.Abs(z.Magnitude - 1) < 0.1);
        var guesses = onCircle.SelectMany(z => Guesses(z.Phase / (2 * Math.PI), highestOrder)).Select(turn => turn.ModuloOne());
        HashSet<Rational> turns = [.. guesses.Distinct().Where(IsLikelyRoot)];
        polynomial = SplitPolygons(step, turns, polynomial, power);
        foreach (Rational turn in turns.TakeWhile(_ => polynomial.Count > 1))
        {
            while (polynomial.Divide(SineSets.Binomial(step, turn)) is { } quotient)
            {
                AddSine(step, turn, power);
                polynomial = quotient;
            }
        }

        return polynomial;
    }

    /// <summary>Takes out (step − r) for the roots of the line that look rational.</summary>
    private Polynomial SplitRationalRoots(Monomial step, Complex[] line, Polynomial polynomial, int power)
    {
        var nearlyReal = ApproximateRoots.Of(line).Where(z => Math.Abs(z.Imaginary) < 0.1 * z.Magnitude);
        var guesses = nearlyReal.SelectMany(z => Guesses(z.Real, largestDenominator: 100_000)).Distinct();
        foreach (Rational root in guesses.Where(r => !r.IsZero && ApproximateRoots.Residual(line, r.ToDouble()) < 1e-11))
        {
            Polynomial factor = Factorization.Normalise(Polynomial.Of(step) - Polynomial.Of(Monomial.One, root)).Polynomial;
            while (polynomial.Divide(factor) is { } quotient)
            {
                others.Add(new(factor, power));
                polynomial = quotient;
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
                    .Aggregate(polynomial, (p, missing) => p * SineSets.Binomial(step, missing));
                if (widened.Divide(SineSets.Binomial(step.Pow(size), corners.Key)) is { } quotient)
                {
                    foreach (Rational turn in corners)
                    {
                        AddSine(step, turn, power);
                    }

                    polynomial = quotient;
                }
            }
        }

        return polynomial;
    }

    /// <summary>Separates squares, factors that lack a variable, and repeated factors.</summary>
    private void SplitRest(Polynomial polynomial, int power)
    {
        if (polynomial.Count is > 2 and < MostTermsToSplit)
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
