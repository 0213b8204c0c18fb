namespace TsirelsonSymbolic.Scalars;

/// <summary>Interval branch and bound. It proves strict signs only, on the closure of a bounded region.</summary>
internal static class BoxSearch
{
    // Counted in terms evaluated.
    private const int Effort = 24_000;
    private const int TermsPerRoot = 40;

    /// <summary>Whether x has this strict sign everywhere. If not, the search may have met a point with the opposite one.</summary>
    public static bool Proves(Region region, Scalar x, Signs sign, out Point? against)
    {
        Point? found = null;
        Scalar positive = sign == Signs.Positive ? x : -x;
        bool proved = Covers(region, positive, centre => (found = region.Sampler.Complete(centre)) is not null);
        against = found;
        return proved;
    }

    public static bool IsEmpty(Region region) =>
        region.Parameters.Select(region.Hull).Any(hull => hull.Low > hull.High) || Covers(region, null, _ => false);

    /// <summary>Whether boxes cover the region, each with x > 0 or outside a constraint. The box where x is least goes first.</summary>
    private static bool Covers(Region region, Scalar? x, Func<Point, bool> accept)
    {
        Parameter[] own = [.. x?.Parameters ?? region.Parameters];
        Constraint[] constraints = [.. region.Constraints.Where(c => c.Expression.Parameters.Intersect(own).Any()
            && (c.Expression.Parameters.Count() > 1 || !Polyhedron.IsLinear(c.Expression)))];
        Parameter[] axes = [.. own.Where(p => region.Hull(p).IsBounded)];
        Scalar[] slopes = x is not null && IsSmooth(x) && axes.Length == own.Length ? [.. axes.Select(x.Derivative)] : [];
        int cost = 2 + constraints.Select(c => c.Expression).Concat(slopes).Append(x ?? Scalar.Zero).Sum(s => s.Numerator.Count), offers = 0;
        cost += x?.Variables.OfType<PolynomialRoot>().Sum(root => TermsPerRoot * root.Degree) ?? 0;
        var boxes = new PriorityQueue<DoubleInterval[], double>([([.. axes.Select(region.Hull)], 0)]);
        Evaluator<DoubleInterval> On(DoubleInterval[] box) =>
            new(DoubleInterval.Bits, p => Array.IndexOf(axes, p) is >= 0 and int k ? box[k] : region.Hull(p));
        for (int effort = Effort; boxes.TryDequeue(out DoubleInterval[]? box, out _); effort -= cost)
        {
            Cancellation.Check();
            var whole = On(box);
            if (constraints.Any(c => whole.Enclose(c.Expression).Re.High < 0) || (x is not null && whole.Enclose(x).Re.Low > 0))
            {
                continue;
            }

            DoubleInterval[] centre =
                [.. box.Select((side, k) => axes[k].IsInteger ? DoubleInterval.Point(Math.Round(side.ToDouble())) : side.Midpoint)];
            var middle = On(centre);
            DoubleInterval value = x is null ? default : middle.Enclose(x).Re;
            DoubleInterval[] changes = [.. slopes.Select((slope, k) => whole.Enclose(slope).Re * (box[k] - centre[k]))];
            double least = changes.Aggregate(value, (sum, change) => sum + change).Low;
            if (slopes.Length > 0 && least > 0)
            {
                continue;
            }

            if (effort < 0 || axes.Length == 0 || (value.High < 0 && constraints.All(c => middle.Enclose(c.Expression).Re.High >= 0)
                && (++offers > 8
                    || accept(new(axes.Zip(centre, (p, c) => (p, Scalar.Of(Near(c.Low, box[Array.IndexOf(axes, p)])))).ToDictionary())))))
            {
                return false;
            }

            int axis = Enumerable.Range(0, axes.Length).MaxBy(k => slopes.Length > 0 ? changes[k].Magnitude.High : box[k].High - box[k].Low);
            double cut = box[axis].Midpoint.Low;
            var (end, start) = axes[axis].IsInteger ? (Math.Floor(cut), Math.Floor(cut) + 1) : (cut, cut);
            foreach (DoubleInterval half in ((DoubleInterval[])[new(box[axis].Low, end), new(start, box[axis].High)])
                .Where(half => half.Low <= half.High))
            {
                boxes.Enqueue([.. box[..axis], half, .. box[(axis + 1)..]], slopes.Length > 0 ? least : box.Sum(side => side.Low - side.High));
            }
        }

        return true;
    }

    private static Rational Near(double value, DoubleInterval side)
    {
        Rational exact = Rational.FromDouble(value), slack = Rational.FromDouble((side.High - side.Low) / 1e6);
        return slack.IsZero ? exact : SimpleNumbers.Decimal(exact - slack, exact + slack);
    }

    // The mean value theorem needs a derivative on the whole box, also outside the region. A pole makes its enclosure unbounded.
    private static bool IsSmooth(Scalar x) => !x.NestedVariables.Any(v => v is Generator && v.Parameters.Count > 0);
}
