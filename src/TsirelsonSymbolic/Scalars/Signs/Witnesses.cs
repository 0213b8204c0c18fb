namespace TsirelsonSymbolic.Scalars;

/// <summary>Looks for a point that refutes a claim. Whatever proposes a point, its sign and its place in the region are then proved.</summary>
internal static class Witnesses
{
    private const int Lines = 4;
    private const int MostGeneratorsOnLines = 2;

    public static Point? Find(Region region, Scalar x, Signs wanted)
    {
        bool Refutes(Point? point) => point is not null && point.SignOf(x).IsWithin(wanted);
        Point? witness = Proposals(region, x, wanted).FirstOrDefault(Refutes);
        foreach (Parameter p in witness is null ? [] : region.Parameters)
        {
            witness = Shortened(witness!, p).FirstOrDefault(point => region.Contains(point) && Refutes(point)) ?? witness;
        }

        return witness;
    }

    /// <summary>The point with one value rounded down and up to no decimals, then to one, two and three.</summary>
    private static IEnumerable<Point> Shortened(Point point, Parameter p)
    {
        if (point[p].AsRational is not { IsInteger: false } value)
        {
            yield break;
        }

        for (int scale = 1; scale <= 1000; scale *= 10)
        {
            yield return point.With(p, Scalar.Of(new Rational((value * scale).Floor(), scale)));
            yield return point.With(p, Scalar.Of(new Rational((value * scale).Floor() + 1, scale)));
        }
    }

    /// <summary>The cheapest first.</summary>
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

        bool mayTryLines = parameters.Length > 1 && x.Variables.Count(v => v is Generator) <= MostGeneratorsOnLines;
        foreach (Point sample in region.Samples.Take(mayTryLines ? Lines : 0))
        {
            foreach (Point? point in parameters.SelectMany(p => OnLine(region, x, p, sample.Without(p), wanted)))
            {
                yield return point;
            }
        }
    }

    /// <summary>Points with the wanted sign where only one parameter varies.</summary>
    private static IEnumerable<Point?> OnLine(Region region, Scalar x, Parameter parameter, Point others, Signs wanted)
    {
        var stations = Attempt.OrDefault(() =>
            OneParameter.Stations(region, x.Substitute(others), parameter, [.. region.Constraints.Select(c => c.Substitute(others))]));
        return (stations ?? [])
            .Where(station => station.At is not null && station.Signs.IsWithin(wanted))
            .Select(station => region.Sampler.Complete(others.With(parameter, station.At!)));
    }
}
