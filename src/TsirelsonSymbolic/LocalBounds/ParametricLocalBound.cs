using TsirelsonSymbolic.LocalBounds.Parametric;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds;

/// <summary>The local bound as a function of the parameters. No candidate is dropped without a proof.</summary>
internal static class ParametricLocalBound
{
    private const int MostStrategiesToCompareShapes = 64;

    /// <summary>Null if the candidates are too many.</summary>
    public static LocalBound? Maximize(BellTable table)
    {
        if (table.Parties == 0)
        {
            return new(table.Constant, []);
        }

        Parameter[] parameters = [.. table.Coefficients.SelectMany(c => c.Parameters).Distinct()];
        if (parameters.Length == 0)
        {
            return LocalBoundSearch.Maximize(table);
        }

        // The party with the most strategies answers; the others are enumerated.
        double[] strategies = [.. table.Outcomes.Select(party => party.Aggregate(1.0, (count, outcomes) => count * outcomes))];
        int[] answering = [.. Enumerable.Range(0, table.Parties).Reverse().Where(party => strategies[party] == strategies.Max())];
        var candidates = new Candidates(parameters[0].Domain.Region);
        if (Attempt.OrDefault(() => Responses.Of(table, answering[0], candidates)) is not { } responses)
        {
            return null;
        }

        if (parameters is [{ IsInteger: false } only]
            && Attempt.OrDefault(() => new Envelope(candidates, only).Maximize(responses, table.Constant)) is { } pieces)
        {
            return pieces;
        }

        // The shape of the result depends on who answers, so in a small scenario each of the largest parties is tried.
        var folding = new Folding(candidates);
        List<LocalBound> Shapes(int party) =>
            folding.Shapes(party == answering[0] ? responses : Responses.Of(table, party, candidates), table.Constant);
        bool isSmall = strategies.Aggregate((product, count) => product * count) <= MostStrategiesToCompareShapes;
        int[] tried = isSmall ? answering : answering[..1];
        LocalBound[] shapes = [.. tried.SelectMany(party => Attempt.Or([], () => Shapes(party))).DistinctBy(bound => bound.Value.Form)];
        return shapes.Length > 1 ? shapes.MinBy(bound => bound.Value.ToString().Length) : shapes.FirstOrDefault();
    }
}
