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
        if (Attempt.OrDefault(() => Response.All(table, answering[0], candidates)) is not { } responses)
        {
            return null;
        }

        if (parameters is [{ IsInteger: false } only]
            && Attempt.OrDefault(() => new Envelope(candidates, only).Maximize(responses, table.Constant)) is { } pieces)
        {
            return pieces;
        }

        // The shape of the result depends on who answers.
        var folding = new Folding(candidates);
        LocalBound[] shapes = [.. answering.Take(table.Strategies <= MostStrategiesToCompareShapes ? table.Parties : 1)
            .SelectMany(party =>
                Attempt.Or([], () => folding.Shapes(party == answering[0] ? responses : Response.All(table, party, candidates), table.Constant)))
            .DistinctBy(bound => bound.Value.Form)];
        return shapes.Length > 1 ? shapes.MinBy(bound => bound.Value.ToString().Length) : shapes.FirstOrDefault();
    }
}
