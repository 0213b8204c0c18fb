using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Commands;

/// <summary>
/// Improves the best point of a grid by trying its neighbours at ever shorter distances.
/// It needs no derivative, which matters: a local bound is a maximum, and the best point often sits on its kink.
/// </summary>
internal sealed class Refinement(SweptFile file, IReadOnlyList<SweepAxis> axes)
{
    private const int Halvings = 20;
    private const int MostMoves = 200;

    // Smaller gains are rounding, and would only move an optimum off its round value.
    private const double LeastGain = 1e-13;

    private readonly Dictionary<string, SweepPoint> tried = [];

    /// <summary>A local optimum of the merit, within the axes' ranges. Only continuous axes move.</summary>
    public SweepPoint From(Scalar[] values, SweepPoint point, Func<SweepPoint, double?> merit)
    {
        (double Low, double High)[] ranges = [.. axes.Select(axis => (axis.Values[0].ToComplex().Real, axis.Values[^1].ToComplex().Real))];
        int[][] directions = [.. axes.Aggregate<SweepAxis, IEnumerable<int[]>>([[]], (heads, axis) =>
            heads.SelectMany(head => (axis.IsContinuous ? (int[])[0, -1, 1] : [0]).Select(sign => (int[])[.. head, sign]))).Skip(1)];
        for (int halvings = 1, moves = 0; halvings <= Halvings && moves < MostMoves && directions.Length > 0;)
        {
            var (before, origin) = (point, values);
            foreach (int[] direction in directions)
            {
                double[] next =
                    [.. before.Values.Select((x, k) => x
                        + (direction[k] * Math.ScaleB(ranges[k].High - ranges[k].Low, -halvings) / Math.Max(axes[k].Values.Count - 1, 1)))];
                if (next.Where((x, k) => direction[k] != 0 && (x < ranges[k].Low || x > ranges[k].High)).Any())
                {
                    continue;
                }

                Scalar[] candidate = [.. origin.Select((x, k) => direction[k] == 0 ? x : Nearby(next[k], ranges[k].High - ranges[k].Low))];
                string key = string.Join(", ", candidate.Select(x => x.Form));
                SweepPoint there = tried.GetValueOrDefault(key) ?? (tried[key] = file.At(candidate));
                (values, point) = merit(there) > merit(point) + (LeastGain * Math.Abs(merit(point)!.Value)) ? (candidate, there) : (values, point);
            }

            (halvings, moves) = ReferenceEquals(point, before) ? (halvings + 1, moves) : (halvings, moves + 1);
        }

        return point;
    }

    /// <summary>A short fraction, not a multiple of π, whose many halvings would need roots of unity of a huge order.</summary>
    private static Scalar Nearby(double x, double width) =>
        Scalar.Of(Rational.Recognize(x, width * 1e-11, long.MaxValue / 2) ?? Rational.FromDouble(x));
}
