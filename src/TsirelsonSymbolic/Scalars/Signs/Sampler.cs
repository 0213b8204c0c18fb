namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Finds points of a region. Each parameter is drawn between the bounds that the earlier ones leave it, so linear
/// constraints are met however thin the region; nonlinear ones are met by rejection, or else by climbing towards them.
/// </summary>
internal sealed class Sampler
{
    private const int Count = 24;
    private const int Central = 16;
    private const int MostLandmarks = 500;
    private const int Draws = 24;
    private const int ClimbingSteps = 1000;

    private readonly Region region;
    private readonly Dictionary<Parameter, (List<Bound> Lower, List<Bound> Upper)> bounds = [];

    public Sampler(Region region)
    {
        this.region = region;
        List<Constraint> linear = [.. region.Linear.Constraints], nonlinear = [.. region.Nonlinear];
        foreach (Parameter parameter in region.Parameters.Reverse())
        {
            bounds[parameter] = Polyhedron.BoundsOn(parameter, linear.Concat(nonlinear));
            linear = Polyhedron.Eliminate(linear, parameter);
            nonlinear.RemoveAll(c => c.Expression.Parameters.Contains(parameter));
        }
    }

    /// <summary>Distinct points of the interior, central ones first. An integer also takes its ends.</summary>
    public List<Point> Spread()
    {
        var random = new Random(1);

        // A Latin hypercube, then places ever nearer the ends.
        var strata = region.Parameters.ToDictionary(
            p => p, _ => Enumerable.Range(0, Central).OrderBy(k => Math.Abs((2 * k) - Central + 1) / 8).ThenBy(_ => random.Next()).ToArray());
        double Place(Parameter p, int k, bool first)
        {
            double margin = (1 + random.NextDouble()) * Math.Pow(0.03, 1 + ((k - Central) / 2));
            bool atStart = first && p.Equals(region.Parameters[0]) ? k % 2 == 0 : random.Next(2) == 0;
            return k >= Central && (first || random.Next(2) == 0) ? (atStart ? margin : 1 - margin)
                : ((first ? strata[p][k] : random.Next(Central)) + 0.1 + (0.8 * random.NextDouble())) / Central;
        }

        List<Point> found = [];
        for (int k = 0; k < Count; k++)
        {
            found.AddRange(
                Enumerable.Range(0, Draws).Select(draw => Draw(p => Place(p, k, draw == 0), Point.Empty)).OfType<Point>().Where(IsInterior).Take(1));
        }

        for (int k = 0; found.Count < Central / 2 && k < 4 + (2 * found.Count) && k < Central; k++)
        {
            found.AddRange(Climb(random) is { } point && IsInterior(point) ? [point] : []);
        }

        return found.Count > 0 ? [.. found.DistinctBy(point => string.Join(' ', point.Values.Select(v => v.Form)))]
            : BoxSearch.IsEmpty(region) ? throw TsirelsonException.BadInput("the domain of the parameters is empty")
            : throw TsirelsonException.Undecided("undecided: found no point inside the domain of the parameters, and cannot prove it empty");
    }

    /// <summary>Points of the region at simple fractions of the ranges, closed ends among them: where equalities tend to hold.</summary>
    public IEnumerable<Point> Landmarks()
    {
        Rational[] fractions = [Rational.Half, 0, 1, new(1, 4), new(3, 4), new(1, 3), new(2, 3)];
        IEnumerable<Scalar> Values(Parameter p, Point earlier) => Ends(p, earlier) switch
        {
            ({ } low, { } high) => fractions.Select(t => low + (Scalar.Of(t) * (high - low))),
            var (low, high) => ((int[])[0, 1, 2, 3, 1000]).Select(k => (low ?? high ?? 0) + (high is null ? k : -k))
                .Concat(p.IsInteger ? [] : Angles(low ?? high ?? 0, high is null ? 1 : -1)),
        };

        static IEnumerable<Scalar> Angles(Scalar from, int side) =>
            Enumerable.Range(0, 17).Select(k => (Scalar.Of((Rational)(4 * from / Scalar.Pi).Round()) + (side * k)) * Scalar.Pi / 4);
        IEnumerable<Point> Extend(Point point, Parameter p) => Attempt.Or<Point[]>([], () => [.. Values(p, point).Select(v => point.With(p, v))]);
        return region.Parameters.Aggregate((IEnumerable<Point>)[Point.Empty], (points, p) => points.SelectMany(point => Extend(point, p)))
            .Take(MostLandmarks).Where(region.Contains);
    }

    /// <summary>A point of the region with the given values, if one is found.</summary>
    public Point? Complete(Point given)
    {
        var random = new Random(2);
        return Enumerable.Range(0, given.Count == region.Parameters.Count ? 1 : 4 * Draws)
            .Select(draw => Draw(_ => draw == 0 ? 0.5 : Math.Clamp(0.5 + (Math.Tanh((random.NextDouble() - 0.5) * draw / 4) / 2), 1e-9, 1 - 1e-9),
                given, draw == 0 ? 0.25 : 0.01))
            .FirstOrDefault(point => point is not null && region.Contains(point));
    }

    private static Rational? Tightest(List<Bound> ends, Point point, int side) =>
        ends.Select(b => point.Enclose(b.Value)).Select(e => side > 0 ? e?.High : -e?.Low).Max() * (Rational)side;

    private (Scalar? Low, Scalar? High) Ends(Parameter p, Point earlier) => (
        bounds[p].Lower.MaxBy(b => earlier.Enclose(b.Value)?.Low)?.Value.Substitute(earlier),
        bounds[p].Upper.MinBy(b => earlier.Enclose(b.Value)?.Low)?.Value.Substitute(earlier));

    private bool IsInterior(Point point) =>
        region.Constraints.All(c => (c with { IsStrict = c.IsStrict || c.Expression.Parameters.Any(p => !p.IsInteger) }).HoldsAt(point));

    /// <param name="place">Where in its range each parameter lies, strictly between 0 and 1.</param>
    /// <param name="given">Values to keep.</param>
    /// <param name="slack">How far a value may move to be a shorter decimal, relative to its distance from the ends.</param>
    private Point? Draw(Func<Parameter, double> place, Point given, double slack = 0.01)
    {
        Cancellation.Check();
        Point point = Point.Empty;
        foreach (Parameter p in region.Parameters)
        {
            if ((given.GetValueOrDefault(p) ?? Value(p, point, place(p), slack)) is not { } value)
            {
                return null;
            }

            point = point.With(p, value);
        }

        return point;
    }

    private Scalar? Value(Parameter p, Point earlier, double place, double slack)
    {
        var (low, high) = (Tightest(bounds[p].Lower, earlier, 1), Tightest(bounds[p].Upper, earlier, -1));
        var t = Rational.FromDouble(place);
        Rational Reach(Rational u) => p.IsInteger ? 12 * u : Rational.FromDouble(Math.Log(1 - u.ToDouble()) * -3);
        Rational value = (low, high) switch
        {
            ({ } l, { } h) when p.IsInteger => -(-l).Floor() + (t * (h.Floor() + (-l).Floor() + 1)),
            ({ } l, { } h) => l + (t * (h - l)),
            ({ } l, null) => (p.IsInteger ? -(-l).Floor() : l) + Reach(t),
            (null, { } h) => (p.IsInteger ? h.Floor() + 1 : h) - Reach(1 - t),
            _ => Reach(t) - Reach(1 - t),
        };

        Rational room = ((Rational?[])[value - low, high - value, Rational.One]).Min()!.Value * Rational.FromDouble(slack);
        return p.IsInteger ? Scalar.Of((Rational)value.Floor()) : room.Sign > 0 ? Scalar.Of(SimpleNumbers.Decimal(value - room, value + room)) : null;
    }

    /// <summary>A random search that lessens the violation of the constraints, in doubles. The caller checks the result.</summary>
    private Point? Climb(Random random)
    {
        if (region.IsPolyhedron || Draw(_ => 0.01 + (0.98 * random.NextDouble()), Point.Empty) is not { } start)
        {
            return null;
        }

        var at = start.ToDictionary(p => p.Key, p => p.Value.AsRational!.Value.ToDouble());
        double Violation(Dictionary<Parameter, double> values)
        {
            var evaluator = new Evaluator<DoubleInterval>(DoubleInterval.Bits, p => DoubleInterval.Point(values[p]));
            return region.Constraints.Sum(
                c => evaluator.Enclose(c.Expression).Re is var v && c.Expression.Parameters.All(p => p.IsInteger) && !c.IsStrict && v.High >= 0 ? 0
                : v.Low > 0 ? 0 : 1e-300 - v.Low);
        }

        double least = Violation(at), stride = 1;
        for (int step = 0; step < ClimbingSteps && least > 0; step++)
        {
            Cancellation.Check();
            double size = step % 3 == 0 ? Math.Pow(10, 3 - (10 * random.NextDouble())) : stride;
            var next = at.ToDictionary(
                p => p.Key, p => p.Value + ((random.NextDouble() - 0.5) * size) is var v && p.Key.IsInteger ? Math.Round(v) : v);
            double violation = Violation(next);
            (at, least, stride) = violation < least ? (next, violation, 2 * size) : (at, least, 0.9 * stride);
        }

        Point Rounded(Rational error) => new(at.ToDictionary(p => p.Key, p =>
            Scalar.Of(SimpleNumbers.Decimal(Rational.FromDouble(p.Value) - error, Rational.FromDouble(p.Value) + error))));
        return least > 0
            ? null
            : Enumerable.Range(3, 16).Select(digits => Rounded(Rational.FromDouble(Math.Pow(10, -digits)))).FirstOrDefault(IsInterior);
    }
}
