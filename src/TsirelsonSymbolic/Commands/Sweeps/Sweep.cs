using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Commands;

/// <summary>
/// Both bounds, their ratio and the visibility on a grid of one or two parameters, as <c>tsirelson sweep</c> finds them. Thread-safe.
/// </summary>
public static class Sweep
{
    /// <summary>
    /// Sweeps each file over the same grid. A point that cannot be derived has a note in place of its numbers. Assertions are not run.
    /// </summary>
    /// <exception cref="TsirelsonException">A file or an option is not understood, or a file has no point that can be derived.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static SweepResult Run(IReadOnlyList<SourceText> sources, SweepOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(sources);
        ArgumentNullException.ThrowIfNull(options);
        return Worker.Run(() => OverGrid(sources, options), cancellationToken);
    }

    private static SweepResult OverGrid(IReadOnlyList<SourceText> sources, SweepOptions options)
    {
        if (sources.Count == 0 || sources.DistinctBy(source => source.Name).Count() < sources.Count)
        {
            throw TsirelsonException.BadInput("a sweep takes one file or more, each once");
        }

        IReadOnlyList<Statement>[] parsed = [.. sources.Select(BellReader.ReadFile)];
        SweepAxis[] axes = AxesOf(options, [.. parsed.SelectMany(file => file)]);
        Scalar[][] grid = [.. axes.Select(axis => axis.Values).CartesianProduct()];
        SweptFile[] files = [.. sources.Zip(parsed, (source, statements) => new SweptFile(source.Name, statements, axes, options))];
        List<SweepPoint> points = [];
        List<(Goal, SweepPoint)> best = [];
        foreach (SweptFile file in files)
        {
            List<(Scalar[] Values, SweepPoint Point)> rows = [];
            foreach (Scalar[] values in grid)
            {
                string where = SweepResult.Describe(axes.Select(axis => axis.Name), values.Select(x => x.ToComplex().Real));
                options.Progress?.Invoke(where, (double)(points.Count + rows.Count) / (files.Length * grid.Length));
                rows.Add((values, file.At(values)));
            }

            if (rows.TrueForAll(row => row.Point.Refusal is not null))
            {
                // The middle is the least likely to fail for a reason of its own.
                throw rows[rows.Count / 2].Point.Refusal!;
            }

            points.AddRange(rows.Select(row => row.Point));
            best.AddRange(BestOfEachCurve(file, axes, rows, options));
        }

        return new(axes, points, best);
    }

    /// <summary>Beside a continuous axis, each value of a discrete one makes a curve.</summary>
    private static IEnumerable<(Goal, SweepPoint)> BestOfEachCurve(
        SweptFile file, SweepAxis[] axes, List<(Scalar[] Values, SweepPoint Point)> rows, SweepOptions options)
    {
        var refinement = new Refinement(file, axes);
        int held = axes.Any(axis => axis.IsContinuous) ? Array.FindIndex(axes, axis => !axis.IsContinuous) : -1;
        foreach (var curve in rows.GroupBy(row => held < 0 ? 0 : row.Point.Values[held]))
        {
            foreach (Goal goal in new[] { Goal.HighestRatio, Goal.LowestVisibility })
            {
                options.Progress?.Invoke($"refining the {goal.Title}", null);
                var (values, point) = curve.MaxBy(row => goal.Merit(row.Point));
                if (goal.Merit(point) is not null)
                {
                    yield return (goal, refinement.From(values, point, goal.Merit));
                }
            }
        }
    }

    private static SweepAxis[] AxesOf(SweepOptions options, Statement[] statements)
    {
        if (options.Vary.Count is not (1 or 2))
        {
            throw TsirelsonException.BadInput("a sweep varies one name or two, as in --vary beta=0..pi/2 --vary d=2,3,5");
        }

        string[] known = Settings.NamesIn(statements);
        string[] named = [.. options.Vary.Select(text => text.Split('=')[0].Trim()).Concat(options.Settings.Keys).Select(Names.Canonical)];
        if (named.FirstOrDefault(name => !known.Contains(name)) is { } unknown)
        {
            throw TsirelsonException.BadInput($"there is no param or let named '{unknown}'{Names.DidYouMean(unknown, known)}");
        }

        if (named.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw TsirelsonException.BadInput($"--vary and --set give '{twice}' twice");
        }

        SweepAxis[] axes = [.. options.Vary.Select(text => new AxisReader(text, statements).Read())];
        return axes.Aggregate(1.0, (count, axis) => count * axis.Values.Count) <= Limits.SweepPoints
            ? axes
            : throw Limits.Exceeded("the number of points in a sweep", Limits.SweepPoints);
    }
}
