using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds.Parametric;

/// <summary>The maximum of functions of one real parameter, piece by piece, from the zeros of their differences.</summary>
internal sealed class Envelope(Candidates candidates, Parameter parameter)
{
    private readonly Contenders contenders = new(candidates, parameter);

    /// <exception cref="TsirelsonException">Some zeros cannot be isolated, or the contenders are too many.</exception>
    public LocalBound Maximize(List<Response> responses, Scalar constant)
    {
        List<Contender> all = contenders.Among(responses);
        List<Piece> pieces = Merged(Extent().Select(cell => new Piece(all[0], cell.From, cell.To)));
        foreach (Contender contender in all.Skip(1))
        {
            pieces = Merged(pieces.SelectMany(piece => Challenge(piece, contender)));
        }

        var values = pieces.Select(piece => piece.Winner).Distinct().ToDictionary(winner => winner, winner => constant + winner.Value.Value);
        if (values.Count == 1)
        {
            return new(values[pieces[0].Winner], pieces[0].Winner.Strategy);
        }

        static Breakpoint? End(Mark? mark) => mark is null ? null : new(mark.ClosedForm, mark.Approximation);
        return new(new Maximum(values.Values).Value, null)
        {
            Cases = constant.Parameters.All(parameter.Equals)
                ? pieces.ConvertAll(p => new LocalBoundCase(values[p.Winner], p.Winner.Strategy, End(p.From), End(p.To)))
                : [],
        };
    }

    private static TsirelsonException Undecided() => TsirelsonException.Undecided("undecided: cannot tell where one strategy overtakes another");

    private static List<Piece> Merged(IEnumerable<Piece> pieces)
    {
        List<Piece> merged = [];
        foreach (Piece piece in pieces)
        {
            if (merged is [.., var last] && last.Winner == piece.Winner && Mark.Compare(last.To!, piece.From!) == 0)
            {
                merged[^1] = last with { To = piece.To };
            }
            else
            {
                merged.Add(piece);
            }
        }

        return merged;
    }

    /// <summary>Of two ends on one side, the inner one; of equal ends, one with a closed form. A missing end is infinite.</summary>
    private static Mark? Inner(Mark? a, Mark? b, int inwards)
    {
        if (a is null || b is null)
        {
            return a ?? b;
        }

        int lead = Mark.Compare(a, b) * inwards;
        return lead > 0 || (lead == 0 && a.Exact is not null) ? a : b;
    }

    /// <summary>Open intervals whose closure holds the domain. By continuity, what wins on one wins at its ends.</summary>
    private IEnumerable<Cell> Extent()
    {
        Constraint[] own = [.. candidates.Region.Nonlinear.Where(c => c.Expression.Parameters.All(parameter.Equals))];
        SignChart chart = SignChart.Of(candidates.Region, parameter, own.Select(c => c.Expression)) ?? throw Undecided();
        Cell[] allowed = [.. chart.Cells.Where(cell => chart.MayHold(own, cell))];
        bool IsIsolated(Cell point) => !allowed.Any(cell => !cell.IsPoint && (cell.From == point.From || cell.To == point.From));
        return allowed.Any(cell => cell.IsPoint && IsIsolated(cell)) ? throw Undecided() : allowed.Where(cell => !cell.IsPoint);
    }

    /// <summary>The piece, cut wherever the contender's lead changes sign. A tie stays with the piece's winner.</summary>
    private List<Piece> Challenge(Piece piece, Contender contender)
    {
        if (!contenders.MayWinBetween(contender, piece.From, piece.To))
        {
            return [piece];
        }

        Scalar lead = contender.Value.Value - piece.Winner.Value.Value;
        if (ZeroTest.Proves(lead))
        {
            return [piece];
        }

        SignChart chart = SignChart.Of(candidates.Region, parameter, [lead]) ?? throw Undecided();
        List<Piece> parts = [];
        foreach (Cell cell in chart.Cells.Where(cell => !cell.IsPoint))
        {
            var (from, to) = (Inner(piece.From, cell.From, inwards: 1), Inner(piece.To, cell.To, inwards: -1));
            if (from is null || to is null || Mark.Compare(from, to) < 0)
            {
                Contender winner = chart.SignsOf(lead, cell) switch
                {
                    Signs.Positive => contender,
                    Signs.Negative or Signs.Zero => piece.Winner,
                    _ => throw Undecided(),
                };
                parts.Add(new(winner, from, to));
            }
        }

        return parts;
    }

    private sealed record Piece(Contender Winner, Mark? From, Mark? To);
}
