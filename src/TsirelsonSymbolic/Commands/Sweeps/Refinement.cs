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
    private readonly (double Low, double High)[] ranges =
        [.. axes.Select(axis => (axis.Values[0].ToComplex().Real, axis.Values[^1].ToComplex().Real))];

    /// <summary>A local optimum of the merit, within the axes' ranges. Only continuous axes move.</summary>
    public SweepPoint From(Scalar[] values, SweepPoint point, Func<SweepPoint, double?> merit)
    {
        int[][] directions = [.. axes.Select(axis => axis.IsContinuous ? new[] { 0, -1, 1 } : [0]).CartesianProduct().Skip(1)];
        int halvings = 1, moves = 0;
        while (halvings <= Halvings && moves < MostMoves)
        {
            var (before, origin) = (point, values);
            foreach (Scalar[] candidate in directions.Select(direction => Neighbour(origin, before, direction, halvings)).OfType<Scalar[]>())
            {
                SweepPoint there = At(candidate);
                if (merit(there) > merit(point) + (LeastGain * Math.Abs(merit(point)!.Value)))
                {
                    (values, point) = (candidate, there);
                }
            }

            if (ReferenceEquals(point, before))
            {
                halvings++;
            }
            else
            {
                moves++;
            }
        }

        return point;
    }

    /// <summary>A short fraction, not a multiple of π, whose many halvings would need roots of unity of a huge order.</summary>
    private static Scalar Nearby(double x, double width) =>
        Scalar.Of(Rational.Recognize(x, width * 1e-11, long.MaxValue / 2) ?? Rational.FromDouble(x));

    /// <summary>One step of the grid away, halved so many times. Null outside the ranges.</summary>
    private Scalar[]? Neighbour(Scalar[] values, SweepPoint point, int[] direction, int halvings)
    {
        Scalar[] neighbour = [.. values];
        foreach (int k in Enumerable.Range(0, axes.Count).Where(k => direction[k] != 0))
        {
            var (low, high) = ranges[k];
            double x = point.Values[k] + (direction[k] * Math.ScaleB(high - low, -halvings) / (axes[k].Values.Count - 1));
            if (x < low || x > high)
            {
                return null;
            }

            neighbour[k] = Nearby(x, high - low);
        }

        return neighbour;
    }

    private SweepPoint At(Scalar[] values)
    {
        string key = string.Join(", ", values.Select(x => x.Form));
        return tried.GetValueOrDefault(key) ?? (tried[key] = file.At(values));
    }
}
