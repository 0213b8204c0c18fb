namespace TsirelsonSymbolic.Scalars;

/// <summary>Looks for a point that refutes a claim. Whatever proposes a point, its sign and its place in the region are then proved.</summary>
internal static class Witnesses
{
    private const int Lines = 4;
    private const int MostGeneratorsOnLines = 2;

    public static Point? Find(Region region, Scalar x, Signs wanted)
    {
        bool Refutes(Point? point) => point is not null && point.SignOf(x).IsWithin(wanted);
        return Proposals(region, x, wanted).FirstOrDefault(Refutes) is { } found
            ? region.Parameters.Aggregate(found, (point, p) => Shortened(point, p).FirstOrDefault(q => region.Contains(q) && Refutes(q)) ?? point)
            : null;
    }

    private static IEnumerable<Point> Shortened(Point point, Parameter p) => point[p].AsRational is { IsInteger: false } value
        ? ((int[])[1, 10, 100, 1000])
            .SelectMany(scale => ((int[])[0, 1]).Select(up => point.With(p, Scalar.Of(new Rational((value * scale).Floor() + up, scale)))))
        : [];

    private static IEnumerable<Point?> Proposals(Region region, Scalar x, Signs wanted)
    {
        foreach (var (point, value) in region.Samples.Zip(region.AtSamples.Enclose(x)))
        {
            yield return value.CertainSign != 0 ? point : null;
        }

        Parameter[] parameters = [.. x.Parameters];
        foreach (Point? point in parameters is [var only] ? OnLine(region, x, only, Point.Empty, wanted) : [])
        {
            yield return point;
        }

        foreach (Point point in region.Samples.Concat(region.Sampler.Landmarks()))
        {
            yield return point;
        }

        foreach (Signs side in ((Signs[])[Signs.Negative, Signs.Positive]).Where(side => wanted.HasFlag(side)))
        {
            yield return BoxSearch.Proves(region, x, side.Negated(), out Point? against) ? null : against;
        }

        foreach (Point sample in region.Samples.Take(
            parameters.Length > 1 && x.Variables.Count(v => v is Generator) <= MostGeneratorsOnLines ? Lines : 0))
        {
            foreach (Point? point in parameters.SelectMany(
                p => OnLine(region, x, p, new(sample.Where(v => !v.Key.Equals(p)).ToDictionary()), wanted)))
            {
                yield return point;
            }
        }
    }

    /// <summary>Points with the wanted sign where only one parameter varies.</summary>
    private static IEnumerable<Point?> OnLine(Region region, Scalar x, Parameter parameter, Point others, Signs wanted) => Attempt
        .Or(null, () => OneParameter.Stations(
            region, x.Substitute(others), parameter, [.. region.Constraints.Select(c => c with { Expression = c.Expression.Substitute(others) })]))
        ?.Where(s => s.At is not null && s.Signs.IsWithin(wanted)).Select(s => region.Sampler.Complete(others.With(parameter, s.At!))) ?? [];
}
