using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>The range of one parameter, cut into cells on each of which given functions are continuous and have one sign.</summary>
internal sealed class SignChart
{
    private const int MostTerms = 400;

    private readonly Parameter parameter;
    private readonly List<Cell> cells = [];

    private SignChart(Parameter parameter, Mark? start, Mark? end, List<Mark> zeros)
    {
        (this.parameter, Start, End) = (parameter, start, end);
        Mark?[] marks = [start, .. zeros, end];
        for (int k = 0; k < marks.Length; k++)
        {
            if (marks[k] is { } mark)
            {
                cells.Add(new(mark, mark, mark.Exact));
            }

            if (k + 1 < marks.Length)
            {
                // An unbounded cell takes its point from the stretch of length 4 at its end, or around 0.
                Rational low = marks[k]?.High ?? (marks[k + 1]?.Low ?? 2) - 4, high = marks[k + 1]?.Low ?? low + 4;
                cells.Add(new(marks[k], marks[k + 1], Scalar.Of(SimpleNumbers.Between(low, high))));
            }
        }
    }

    public Mark? Start { get; }

    public Mark? End { get; }

    /// <summary>From left to right, with the ends of the range even where they are open.</summary>
    public IReadOnlyList<Cell> Cells => cells;

    /// <summary>Null if some zeros cannot be isolated.</summary>
    public static SignChart? Of(Region region, Parameter parameter, IEnumerable<Scalar> functions) => Attempt.Or(null, () =>
    {
        var (lower, upper) = region.Linear.RangeOf(parameter.Value);
        Mark? start = lower is null ? null : new(lower.Value), end = upper is null ? null : new(upper.Value);
        var factors = new HashSet<Polynomial>();
        if (!functions.All(x => Gather(x, factors)) || (start is not null && end is not null && Mark.Compare(start, end) >= 0))
        {
            return null;
        }

        var marks = new List<Mark>();
        foreach (Polynomial factor in factors)
        {
            if (Zeros(region, factor, parameter, start, end) is not { } zeros)
            {
                return null;
            }

            foreach (Mark zero in zeros)
            {
                Insert(marks, zero);
            }
        }

        return new SignChart(parameter, start, end, marks);
    });

    /// <summary>The signs of one of the chart's functions on a cell.</summary>
    public Signs SignsOf(Scalar x, Cell cell)
    {
        if (cell.Inside is { } inside)
        {
            Point point = Point.Empty.With(parameter, inside);
            bool Vanishes(Scalar divisor) => SignProver.IsEvidentlyReal(divisor) && point.SignOf(divisor) == Signs.Zero;
            bool isPole = cell.IsPoint && x.Denominator.Any(f => Vanishes(Scalar.Of(f.Base)));
            return isPole ? Signs.None : point.SignOf(x);
        }

        var around = DoubleInterval.Hull(
            DoubleInterval.Of(cell.From!.Low, DoubleInterval.Bits), DoubleInterval.Of(cell.From.High, DoubleInterval.Bits));
        DoubleInterval value = new Evaluator<DoubleInterval>(DoubleInterval.Bits, _ => around).Enclose(x).Re;
        if (value.CertainSign != 0)
        {
            return value.CertainSign.AsSigns();
        }

        // By continuity, the value at a mark is a limit of those beside it.
        int at = cells.IndexOf(cell);
        return value.IsBounded ? (SignsOf(x, cells[at - 1]) & SignsOf(x, cells[at + 1])) | Signs.Zero : Signs.Any;
    }

    /// <summary>Whether a cell may meet constraints whose expressions are among the chart's functions.</summary>
    public bool MayHold(IEnumerable<Constraint> constraints, Cell cell) => constraints.All(c => (SignsOf(c.Expression, cell) & c.Allowed) != 0);

    /// <summary>Integers of the range, at least one in every cell that holds any.</summary>
    public IEnumerable<Cell> Integers()
    {
        // A cell that holds an integer holds one that is next to a mark.
        static IEnumerable<BigInteger> Around(Mark mark)
        {
            mark.Refine(Rational.One);
            for (BigInteger k = mark.Low.Floor() - 1; k <= mark.High.Floor() + 1; k++)
            {
                Work.Spend(Work.ScalarSteps * Work.ScalarSteps);
                yield return k;
            }
        }

        IEnumerable<Mark> marks = cells.Where(cell => cell.IsPoint).Select(cell => cell.From!).DefaultIfEmpty(new(0));
        foreach (Rational k in marks.SelectMany(Around).Distinct().Where(k => !(k < Start?.Low) && !(k > End?.High)))
        {
            var integer = new Mark(Scalar.Of(k));
            yield return new(integer, integer, integer.Exact);
        }
    }

    private static IReadOnlyList<Mark>? Zeros(Region region, Polynomial function, Parameter parameter, Mark? start, Mark? end)
    {
        // An infinite end gives way to a point past the last zero, and past the other end.
        Rational margin = ((start ?? end)?.Low.Abs() ?? 0).Floor() + 1;
        Mark? PastZeros(int side) => Tails.Start(function, parameter, side) is { } tail ? new(Scalar.Of(side * (tail + margin))) : null;

        string key = function.ToString();
        if (!region.Zeros.TryGetValue(key, out var zeros))
        {
            region.Zeros[key] = zeros = (start ?? PastZeros(-1)) is { } first && (end ?? PastZeros(1)) is { } last
                ? new ZeroIsolation(new(function, parameter)).Between(first, last)
                : null;
        }

        return zeros;
    }

    private static void Insert(List<Mark> marks, Mark zero)
    {
        int at = marks.FindIndex(mark => Mark.Compare(zero, mark) <= 0);
        if (at < 0 || Mark.Compare(zero, marks[at]) < 0)
        {
            marks.Insert(at < 0 ? marks.Count : at, zero);
        }
        else if (zero.Exact is not null)
        {
            marks[at] = zero;
        }
    }

    /// <summary>Gathers smooth real functions between whose zeros x is continuous, and is zero everywhere or nowhere.</summary>
    private static bool Gather(Scalar x, HashSet<Polynomial> factors) => x.IsConstant
        || (x.Numerator.Count <= MostTerms && x.Variables.All(CanBeCharted)
            && Factorization.Of(x, merge: false).FactorsWithContent().All(f => GatherFactor(f.Base, factors)));

    /// <summary>Generators are taken apart, but what is left must be smooth: the parameter, and exponentials of its powers.</summary>
    private static bool CanBeCharted(Variable variable) => variable.Parameters.Count == 0 || variable switch
    {
        Parameter or Generator => true,
        Exponential { Argument: var x } => x.Denominator.Count == 0 && x.Variables.All(v => v is Parameter || v.Parameters.Count == 0),
        _ => false,
    };

    private static bool GatherFactor(Polynomial factor, HashSet<Polynomial> factors)
    {
        var x = Scalar.Of(factor);
        switch (Generators.Outermost(factor))
        {
            case null when x.IsConstant:
                return true;
            case null when SignProver.IsEvidentlyReal(x):
                factors.Add(factor);
                return true;
            case null:
                factors.Add((x.Re.IsZero ? x.Im : x.Re).Numerator);
                return true;
            case Radical { IsReal: true } radical when factor.Count == 1:
                return Gather(radical.Inside ?? radical.Radicand, factors);
            case Radical { IsReal: true, Degree: 2 } radical when factor.Count <= Generators.MostTermsToSquare:
                // A zero of a + b√r is one of a² − b²r. Where that vanishes throughout, a + b√r is 0 or 2a.
                Scalar a = radical.ReplaceIn(factor, Scalar.Zero), norm = x * (a + a - x);
                return Gather(radical.Inside ?? radical.Radicand, factors) && Gather(norm, factors)
                    && factor.Variables.OfType<Generator>().All(g => Gather(g.Value, factors))
                    && ((!norm.IsPlainlyZero && norm.Variables.All(v => v is not Generator)) || Gather(a, factors));
            case Maximum maximum:
                // Between the crossings of its candidates, the maximum is one of them.
                return maximum.Arguments.Index().All(candidate => Gather(candidate.Item, factors)
                    && (factor.Count == 1 || Gather(maximum.ReplaceIn(factor, candidate.Item), factors))
                    && maximum.Arguments.Take(candidate.Index).All(earlier => Gather(candidate.Item - earlier, factors)));
            default:
                return false;
        }
    }
}
