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

        // A Latin hypercube, whose middle half comes first.
        int[] Shuffled() => [.. Enumerable.Range(0, Central).OrderBy(k => Math.Abs((2 * k) - Central + 1) / 8).ThenBy(_ => random.Next())];
        var strata = region.Parameters.ToDictionary(p => p, _ => Shuffled());

        // Past the central samples come places ever nearer the ends. A draw that was rejected is repeated at random.
        double Place(Parameter p, int k, bool isFirstDraw)
        {
            double margin = (1 + random.NextDouble()) * Math.Pow(0.03, 1 + ((k - Central) / 2));
            bool atStart = isFirstDraw && p.Equals(region.Parameters[0]) ? k % 2 == 0 : random.Next(2) == 0;
            if (k >= Central && (isFirstDraw || random.Next(2) == 0))
            {
                return atStart ? margin : 1 - margin;
            }

            int stratum = isFirstDraw ? strata[p][k] : random.Next(Central);
            return (stratum + 0.1 + (0.8 * random.NextDouble())) / Central;
        }

        List<Point> found = [];
        for (int k = 0; k < Count; k++)
        {
            var draws = Enumerable.Range(0, Draws).Select(draw => Draw(p => Place(p, k, draw == 0), Point.Empty));
            found.AddRange(draws.OfType<Point>().Where(IsInterior).Take(1));
        }

        // Climbing goes on only as long as it pays.
        for (int k = 0; found.Count < Central / 2 && k < 4 + (2 * found.Count) && k < Central; k++)
        {
            if (Climb(random) is { } point)
            {
                found.Add(point);
            }
        }

        return found.Count > 0 ? [.. found.DistinctBy(point => string.Join(' ', point.Values.Select(v => v.Form)))]
            : BoxSearch.IsEmpty(region) ? throw TsirelsonException.BadInput("the domain of the parameters is empty")
            : throw TsirelsonException.Undecided("undecided: found no point inside the domain of the parameters, and cannot prove it empty");
    }

    /// <summary>Points of the region at simple fractions of the ranges, closed ends among them: where equalities tend to hold.</summary>
    public IEnumerable<Point> Landmarks()
    {
        IEnumerable<Point> Extend(Point point, Parameter p) =>
            Attempt.Or<Point[]>([], () => [.. LandmarksOf(p, point).Select(value => point.With(p, value))]);

        IEnumerable<Point> points = [Point.Empty];
        foreach (Parameter p in region.Parameters)
        {
            points = points.SelectMany(point => Extend(point, p));
        }

        return points.Take(MostLandmarks).Where(region.Contains);
    }

    /// <summary>A point of the region with the given values, if one is found.</summary>
    public Point? Complete(Point given)
    {
        var random = new Random(2);

        // The middle first, with short decimals; then places that spread ever further towards the ends.
        double Place(int draw) => Math.Clamp(0.5 + (Math.Tanh((random.NextDouble() - 0.5) * draw / 4) / 2), 1e-9, 1 - 1e-9);
        return Enumerable.Range(0, given.Count == region.Parameters.Count ? 1 : 4 * Draws)
            .Select(draw => draw == 0 ? Draw(_ => 0.5, given, slack: 0.25) : Draw(_ => Place(draw), given))
            .FirstOrDefault(point => point is not null && region.Contains(point));
    }

    private IEnumerable<Scalar> LandmarksOf(Parameter p, Point earlier)
    {
        var (low, high) = Ends(p, earlier);
        if (low is not null && high is not null)
        {
            Rational[] fractions = [Rational.Half, 0, 1, new(1, 4), new(3, 4), new(1, 3), new(2, 3)];
            return fractions.Select(t => low + (Scalar.Of(t) * (high - low)));
        }

        // On a half-line or the whole line: whole steps, and the multiples of π/4 in two turns.
        Scalar start = low ?? high ?? 0;
        int side = high is null ? 1 : -1;
        var steps = ((int[])[0, 1, 2, 3, 1000]).Select(k => start + (side * k));
        Rational eighths = (4 * start / Scalar.Pi).Round();
        return p.IsInteger ? steps : steps.Concat(Enumerable.Range(0, 17).Select(k => Scalar.Of(eighths + (side * k)) * Scalar.Pi / 4));
    }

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
        Rational? low = bounds[p].Lower.Max(bound => earlier.Enclose(bound.Value)?.High);
        Rational? high = bounds[p].Upper.Min(bound => earlier.Enclose(bound.Value)?.Low);
        var t = Rational.FromDouble(place);

        // How far a place lies from the only end: up to 12 for an integer, and exponentially distributed for a real.
        Rational Reach(Rational u) => p.IsInteger ? 12 * u : Rational.FromDouble(Math.Log(1 - u.ToDouble()) * -3);
        Rational value = (low, high) switch
        {
            ({ } l, { } h) when p.IsInteger => l.Ceiling() + (t * (h.Floor() - l.Ceiling() + 1)),
            ({ } l, { } h) => l + (t * (h - l)),
            ({ } l, null) => (p.IsInteger ? l.Ceiling() : l) + Reach(t),
            (null, { } h) => (p.IsInteger ? h.Floor() + 1 : h) - Reach(1 - t),
            _ => Reach(t) - Reach(1 - t),
        };

        if (p.IsInteger)
        {
            return Scalar.Of((Rational)value.Floor());
        }

        Rational room = ((Rational?[])[value - low, high - value, Rational.One]).Min()!.Value * Rational.FromDouble(slack);
        return room.Sign > 0 ? Scalar.Of(SimpleNumbers.Decimal(value - room, value + room)) : null;
    }

    /// <summary>A random search that lessens the violation of the constraints, in doubles. Its result is proved to lie inside.</summary>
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
            return region.Constraints.Sum(constraint =>
            {
                // Only a weak constraint on integers may be met with equality.
                DoubleInterval value = evaluator.Enclose(constraint.Expression).Re;
                bool mayTouch = !constraint.IsStrict && constraint.Expression.Parameters.All(p => p.IsInteger);
                return value.Low > 0 || (mayTouch && value.High >= 0) ? 0 : 1e-300 - value.Low;
            });
        }

        double least = Violation(at), stride = 1;
        for (int step = 0; step < ClimbingSteps && least > 0; step++)
        {
            Cancellation.Check();

            // Every third step tries a size of any magnitude, so that a thin region is not stepped over for ever.
            double size = step % 3 == 0 ? Math.Pow(10, 3 - (10 * random.NextDouble())) : stride;
            double Moved(double value) => value + ((random.NextDouble() - 0.5) * size);
            var next = at.ToDictionary(p => p.Key, p => p.Key.IsInteger ? Math.Round(Moved(p.Value)) : Moved(p.Value));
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
