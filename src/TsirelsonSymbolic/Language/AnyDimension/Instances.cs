using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Numerics;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language.AnyDimension;

/// <summary>
/// The file at particular values of its integer parameters, derived directly. That can refute a claim and check a proof; it never proves.
/// </summary>
internal sealed class Instances(IReadOnlyList<Statement> file, IReadOnlyDictionary<string, Expression> settings, IndexedProblem problem)
{
    private const string ClaimsName = "the result";
    private const int CheckedPoints = 3;

    // In the units of CostOf. One derivation may always be tried for a counterexample.
    private const double EffortOnClaims = 5_000;
    private const double EffortOnMistakes = 100;
    private const double DearestCheck = 20_000;

    private readonly IndexSpace space = problem.Space;
    private readonly IntegerPoints points = new(problem.Space);

    /// <summary>Derives the file at the smallest values where an unproved claim may fail, and throws the first refusal.</summary>
    /// <returns>Why even the first of those values is undecided, if it is.</returns>
    public string? Refute(IReadOnlyList<UnprovedException> claims)
    {
        var suspects = points.Around([.. claims.SelectMany(claim => claim.Regions)])
            .Where(point => claims.Any(claim => claim.MayFailAt(space.WithProducts(point))));
        return DeriveInTurn(suspects, EffortOnClaims);
    }

    /// <summary>For a file that could not be read to its end: throws the refusal that a plain mistake gives at a small value.</summary>
    public void RevealMistake() =>
        _ = DeriveInTurn(points.Around([space.Facts]), problem.Families.Count > 0 ? EffortOnMistakes : EffortOnClaims);

    /// <summary>Holds printed formulas against direct derivations at the smallest values. Null if even those are too large.</summary>
    /// <param name="claims">Assertions in the language, such as <c>bell == …</c>.</param>
    /// <returns>The largest residual of the derivations' numeric checks, and the values in words.</returns>
    public (double Residual, string Where)? Check(IReadOnlyList<string> claims)
    {
        IReadOnlyList<Scalar> conditions = problem.NonzeroConditions;
        Dictionary<int, Affine>[] smallest =
        [
            .. points.Around([space.Facts])
                .Where(point => conditions.All(divisor => Attempt.Or(false, () => !points.Substitute(divisor, point).IsZero)))
                .Take(CheckedPoints)
                .Where(point => CostOf(point) <= DearestCheck),
        ];
        if (smallest.Length == 0)
        {
            return null;
        }

        IReadOnlyList<Statement> assertions = BellReader.ReadFile(new(string.Concat(claims.Select(c => $"assert {c}\n")), ClaimsName));
        double residual = smallest.Select(point => Derive(point, assertions))
            .Max(direct => NumericCheck.Run(direct.Problem, direct.Derivation));
        return (residual, points.Describe(smallest));
    }

    /// <summary>An undecided value ends the search, since a later counterexample could not be called the smallest.</summary>
    private string? DeriveInTurn(IEnumerable<Dictionary<int, Affine>> suspects, double effort)
    {
        using var suspect = suspects.GetEnumerator();
        bool isFirst = true;
        try
        {
            if (!suspect.MoveNext())
            {
                return null;
            }

            _ = Derive(suspect.Current, []);
            isFirst = false;

            // All values after the first share the budget of one statement.
            Work.Bounded(() =>
            {
                for (double spent = CostOf(suspect.Current); spent < effort && suspect.MoveNext(); spent += CostOf(suspect.Current))
                {
                    _ = Derive(suspect.Current, []);
                }
            });
            return null;
        }
        catch (TsirelsonException e) when (e.Failure == Failure.Undecided)
        {
            return isFirst ? e.Diagnostics[0].Message.Split('\n')[0] : null;
        }
    }

    /// <summary>An estimate for a direct derivation, from the longest range and the number of outcomes of all inputs.</summary>
    private double CostOf(Dictionary<int, Affine> point)
    {
        var values = space.WithProducts(point);
        double Size(Affine x) => Math.Abs((double)x.Substitute(values).Constant);
        double outcomes = problem.Families.Sum(f => f.Ranges.Aggregate(Size(f.Outcomes), (n, r) => n * Size(r.High - r.Low + 1)));
        return 1 + values.Values.Max(Size) + (Math.Pow(outcomes, 1.5) / 4);
    }

    private (Problem Problem, Derivation Derivation) Derive(Dictionary<int, Affine> point, IReadOnlyList<Statement> assertions)
    {
        SourcePosition start = file[0].Position;
        var values = new Dictionary<string, Expression>(settings);
        foreach (var (variable, value) in point)
        {
            values[space[variable].Name] = new NumberExpression(value.Constant, 1, start);
        }

        // At a small value every range of squares may be empty, and S must still be there.
        Statement[] zero = problem.Squares.Count > 0 ? [new SquareStatement(new NumberExpression(0, 1, start), null, start)] : [];
        try
        {
            var interpreter = new Interpreter([.. file, .. zero, .. assertions], values);
            return (interpreter.Problem, interpreter.ProveAssertions(() => Deriver.Derive(interpreter.Problem, null)));
        }
        catch (TsirelsonException e) when (assertions.Count > 0 && e.Diagnostics[0].Position?.File == ClaimsName)
        {
            throw TsirelsonException.Undecided(
                $"undecided: the derivation for all dimensions is not confirmed by the direct one for {points.Describe(point)}, "
                + $"so no result is printed\n{e.Message}");
        }
        catch (TsirelsonException e)
        {
            throw e.Reworded(message => $"for {points.Describe(point)}: {message}");
        }
    }
}
