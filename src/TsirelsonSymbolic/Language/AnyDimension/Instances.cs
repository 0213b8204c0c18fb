using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Numerics;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language.AnyDimension;

/// <summary>
/// The file at particular values of its integer parameters, derived directly. That can refute a claim, and check a proof; it never proves.
/// </summary>
internal sealed class Instances(IReadOnlyList<Statement> file, IReadOnlyDictionary<string, Expression> settings, IndexedProblem problem)
{
    private const int MostPoints = 50_000;
    private const int CheckedPoints = 3;

    // In the units of CostOf. One derivation may always be tried for a counterexample.
    private const double Effort = 5_000;
    private const double EffortOnMistakes = 100;

    private readonly IndexSpace space = problem.Space;

    /// <summary>Derives the file at the smallest values that may break it, and throws the first refusal.</summary>
    /// <param name="claims">All that was not proved; null if the file was not read to its end.</param>
    /// <returns>Why the search stopped at the first value that may break it, if it did.</returns>
    public string? Refute(IReadOnlyList<UnprovedException>? claims)
    {
        double spent = 0;
        using var suspects = Points(claims?.SelectMany(c => c.Regions).ToList() ?? [space.Facts])
            .Where(point => claims?.Any(c => c.MayFailAt(space.WithProducts(point))) ?? true).GetEnumerator();
        bool TryNext()
        {
            if (spent >= (claims is null && problem.Families.Count > 0 ? EffortOnMistakes : Effort) || !suspects.MoveNext())
            {
                return false;
            }

            spent += CostOf(suspects.Current);
            _ = Derive(suspects.Current, []);
            return true;
        }

        // An undecided value ends the search, since a later one could not be called the smallest.
        bool first = true;
        try
        {
            // All values after the first share the budget of one statement.
            first = !TryNext();
            _ = first ? 0 : Work.Bounded(() => Enumerable.Range(0, MostPoints).TakeWhile(_ => TryNext()).Count());
            return null;
        }
        catch (TsirelsonException e) when (e.Failure == Failure.Undecided)
        {
            return first ? e.Diagnostics[0].Message.Split('\n')[0] : null;
        }
    }

    /// <summary>
    /// Holds printed formulas against direct derivations, and gives the largest residual of their numeric checks. Both are null if all
    /// values are too large.
    /// </summary>
    /// <param name="claims">Assertions in the language, such as <c>bell == …</c>.</param>
    public (double? Residual, string? Where) Check(IReadOnlyList<string> claims)
    {
        IReadOnlyList<Scalar> conditions = problem.NonzeroConditions;
        var points = Points([space.Facts]).Where(point => !conditions.Any(c => Attempt.Or(true, () => At(c, point).IsZero))).Take(CheckedPoints)
            .Where(point => CostOf(point) <= 4 * Effort).ToList();
        IReadOnlyList<Statement> extra = claims.Count == 0
            ? []
            : BellReader.ReadFile(new(string.Join('\n', claims.Select(claim => "assert " + claim)), "the result"));
        return points.Count == 0 ? (null, null) : (
            points.Select(point => Derive(point, extra)).Max(d => d.Derivation.Bell is null ? 0 : NumericCheck.Run(d.Problem, d.Derivation)),
            points[0].Count == 1 ? string.Join(", ", points.Skip(1).Select(p => $"{(Rational)p.Values.Single().Constant}").Prepend(Name(points[0])))
            : string.Join(", ", points.Select(p => $"({Name(p)})")));
    }

    /// <summary>The tuples of natural numbers with this sum, each at most its width.</summary>
    private static IEnumerable<int[]> Compositions(int sum, long[] widths) => widths is [var only] ? sum <= only ? [[sum]] : []
        : Enumerable.Range(0, (int)Math.Min(sum, widths[0]) + 1)
            .SelectMany(first => Compositions(sum - first, widths[1..]).Select(rest => (int[])[first, .. rest]));

    /// <summary>The points of the domain in a box around these regions, the smallest first.</summary>
    private IEnumerable<Dictionary<int, Affine>> Points(List<IndexRegion> regions)
    {
        int[] variables = [.. space.Declared.Where(p => p.IsInteger).Select(space.NumberOf)];
        var bounds = variables.Select(v => regions.Select(r => r.Bounds(v)).Aggregate((x, y) =>
            (x.Low is long a && y.Low is long b ? Math.Min(a, b) : null, x.High is long c && y.High is long e ? Math.Max(c, e) : null))).ToArray();
        long[] widths = [.. bounds.Select(b => Math.Clamp(checked(b.High - b.Low) ?? MostPoints, 0, MostPoints))];
        Constraint[] constraints = [.. space.Domain.Constraints.Where(c => c.Expression.Parameters.All(p => p.IsInteger))];
        Affine Nth(int k, int n) => checked(bounds[k].Low + n ?? bounds[k].High - n ?? (n % 2 == 1 ? (n + 1) / 2 : -n / 2));
        return variables.Length == 0 ? [] : Enumerable.Range(0, (int)widths.Sum() + 1).SelectMany(sum => Compositions(sum, widths)).Take(MostPoints)
            .Select(steps => variables.Index().ToDictionary(v => v.Item, v => Nth(v.Index, steps[v.Index])))
            .Where(point => constraints.All(c => Attempt.Or(-1, () => At(c.Expression, point).Sign()) >= (c.IsStrict ? 1 : 0)));
    }

    /// <summary>An estimate for a direct derivation, from the longest range and the number of outcomes of all inputs.</summary>
    private double CostOf(Dictionary<int, Affine> point)
    {
        var values = space.WithProducts(point);
        double Size(Affine x) => Math.Abs((double)x.Substitute(values).Constant);
        double outcomes = problem.Families.Sum(f => f.Ranges.Aggregate(Size(f.Outcomes), (n, r) => n * Size(r.High - r.Low + 1)));
        return 1 + values.Values.Max(Size) + (Math.Pow(outcomes, 1.5) / 4);
    }

    private Scalar At(Scalar x, Dictionary<int, Affine> point) => x.Substitute(point.ToDictionary(p => space[p.Key], p => (Scalar)p.Value.Constant));

    private string Name(Dictionary<int, Affine> point) => string.Join(", ", point.Select(p => $"{space[p.Key].Name} = {(Rational)p.Value.Constant}"));

    private (Problem Problem, Derivation Derivation) Derive(Dictionary<int, Affine> point, IReadOnlyList<Statement> extra)
    {
        var values = settings.Concat(
            point.Select(p =>
                KeyValuePair.Create<string, Expression>(space[p.Key].Name, new NumberExpression(p.Value.Constant, 1, file[0].Position))));
        try
        {
            // At a small value every range of squares may be empty, and S must still be there.
            IEnumerable<Statement> zero = problem.Squares.Take(1)
                .Select(_ => new SquareStatement(new NumberExpression(0, 1, file[0].Position), null, file[0].Position));
            var interpreter = new Interpreter([.. file, .. zero, .. extra], values.ToDictionary());
            var derivation = new Lazy<Derivation>(() => Deriver.Derive(interpreter.Problem, null));
            interpreter.ProveAssertions(derivation);
            return (interpreter.Problem, derivation.Value);
        }
        catch (TsirelsonException e) when (e.Diagnostics[0].Position?.File is { } name && extra.Any(s => s.Position.File == name))
        {
            throw TsirelsonException.Undecided(
                $"undecided: the derivation for all dimensions is not confirmed by the direct one for {Name(point)}, so no result is printed\n{e.Message}");
        }
        catch (TsirelsonException e)
        {
            throw new TsirelsonException(e.Failure, [.. e.Diagnostics.Select(d => d with { Message = $"for {Name(point)}: {d.Message}" })]);
        }
    }
}
