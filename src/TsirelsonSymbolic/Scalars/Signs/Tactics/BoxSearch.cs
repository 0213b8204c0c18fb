namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Interval branch and bound: covers a region with boxes, each of which has x > 0 or lies outside a constraint.
/// It proves strict signs only, on the closure of a bounded region.
/// </summary>
internal sealed class BoxSearch
{
    // Counted in terms evaluated.
    private const int Effort = 24_000;
    private const int TermsPerRoot = 40;

    // Centres where x is negative that are tried as witnesses.
    private const int MostOffers = 8;

    private readonly Region region;
    private readonly Scalar? x;
    private readonly Parameter[] axes;
    private readonly Constraint[] constraints;

    // One for each axis, or none if the mean value theorem does not apply.
    private readonly Scalar[] slopes;
    private int offers;
    private Point? witness;

    /// <param name="region">What is covered.</param>
    /// <param name="x">Null if every box must lie outside a constraint.</param>
    private BoxSearch(Region region, Scalar? x)
    {
        (this.region, this.x) = (region, x);
        Parameter[] own = [.. x?.Parameters ?? region.Parameters];
        axes = [.. own.Where(p => region.Hull(p).IsBounded)];

        // The hulls already hold the linear constraints on one parameter.
        constraints = [.. region.Constraints.Where(c => c.Expression.Parameters.Intersect(own).Any()
            && (c.Expression.Parameters.Count() > 1 || !Polyhedron.IsLinear(c.Expression)))];

        // The theorem needs a derivative on the whole box, also outside the region. A pole makes its enclosure unbounded.
        slopes = x is { HasVaryingGenerator: false } && axes.Length == own.Length ? [.. axes.Select(x.Derivative)] : [];
    }

    private int CostOfBox => 2 + constraints.Sum(c => c.Expression.Numerator.Count) + slopes.Sum(slope => slope.Numerator.Count)
        + (x is null ? 0 : x.Numerator.Count + x.Variables.OfType<PolynomialRoot>().Sum(root => TermsPerRoot * root.Degree));

    /// <summary>Whether x has this strict sign everywhere. If not, the search may have met a point with the opposite one.</summary>
    public static bool Proves(Region region, Scalar x, Signs sign, out Point? against)
    {
        var search = new BoxSearch(region, sign == Signs.Positive ? x : -x);
        bool proved = search.Covers();
        against = search.witness;
        return proved;
    }

    public static bool IsEmpty(Region region) =>
        region.Parameters.Select(region.Hull).Any(hull => hull.Low > hull.High) || new BoxSearch(region, null).Covers();

    private static Scalar Near(double value, DoubleInterval side)
    {
        Rational exact = Rational.FromDouble(value), slack = Rational.FromDouble((side.High - side.Low) / 1e6);
        return Scalar.Of(slack.IsZero ? exact : SimpleNumbers.Decimal(exact - slack, exact + slack));
    }

    /// <summary>The box where x may be least goes first; without slopes, the largest.</summary>
    private bool Covers()
    {
        var boxes = new PriorityQueue<DoubleInterval[], double>([([.. axes.Select(region.Hull)], 0)]);
        for (int effort = Effort, cost = CostOfBox; boxes.TryDequeue(out DoubleInterval[]? box, out _); effort -= cost)
        {
            Cancellation.Check();
            var whole = On(box);
            if (IsOutside(whole) || (x is not null && whole.Enclose(x).Re.Low > 0))
            {
                continue;
            }

            DoubleInterval[] centre = Centre(box);
            var middle = On(centre);
            DoubleInterval value = x is null ? default : middle.Enclose(x).Re;
            DoubleInterval[] changes = [.. slopes.Select((slope, k) => whole.Enclose(slope).Re * (box[k] - centre[k]))];
            double least = changes.Aggregate(value, (sum, change) => sum + change).Low;
            if (slopes.Length > 0 && least > 0)
            {
                continue;
            }

            if (effort < 0 || axes.Length == 0 || (value.High < 0 && !IsOutside(middle) && EndsAt(centre, box)))
            {
                return false;
            }

            int axis = Enumerable.Range(0, axes.Length).MaxBy(k => slopes.Length > 0 ? changes[k].Magnitude.High : box[k].High - box[k].Low);
            foreach (DoubleInterval[] half in Halves(box, axis))
            {
                boxes.Enqueue(half, slopes.Length > 0 ? least : box.Sum(side => side.Low - side.High));
            }
        }

        return true;
    }

    private Evaluator<DoubleInterval> On(DoubleInterval[] box) =>
        new(DoubleInterval.Bits, p => Array.IndexOf(axes, p) is >= 0 and int k ? box[k] : region.Hull(p));

    private bool IsOutside(Evaluator<DoubleInterval> place) => constraints.Any(c => place.Enclose(c.Expression).Re.High < 0);

    private DoubleInterval[] Centre(DoubleInterval[] box) =>
        [.. box.Select((side, k) => axes[k].IsInteger ? DoubleInterval.Point(Math.Round(side.ToDouble())) : side.Midpoint)];

    private IEnumerable<DoubleInterval[]> Halves(DoubleInterval[] box, int axis)
    {
        double cut = box[axis].Midpoint.Low;
        var (end, start) = axes[axis].IsInteger ? (Math.Floor(cut), Math.Floor(cut) + 1) : (cut, cut);
        DoubleInterval[] sides = [new(box[axis].Low, end), new(start, box[axis].High)];
        return sides.Where(side => side.Low <= side.High).Select(side => (DoubleInterval[])[.. box[..axis], side, .. box[(axis + 1)..]]);
    }

    /// <summary>Whether to stop at a centre where x is negative: it gives a point of the region, or too many did not.</summary>
    private bool EndsAt(DoubleInterval[] centre, DoubleInterval[] box)
    {
        if (++offers > MostOffers)
        {
            return true;
        }

        var values = Enumerable.Range(0, axes.Length).ToDictionary(k => axes[k], k => Near(centre[k].Low, box[k]));
        witness = region.Sampler.Complete(new(values));
        return witness is not null;
    }
}
