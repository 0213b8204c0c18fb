using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Numerics;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language.AnyDimension;

/// <summary>The file at particular values of its integer parameters, derived directly. That can refute a claim, and check a proof; it never proves.</summary>
internal sealed class Instances(IReadOnlyList<Statement> file, IReadOnlyDictionary<string, Expression> settings, IndexedProblem problem)
{
    private const int MostPoints = 50_000;
    private const int CheckedPoints = 3;

    // A direct derivation's cost is taken as the size of the file's largest range, to the depth of its sums.
    private const double Effort = 5_000;

    private readonly IndexSpace space = problem.Space;

    /// <summary>Derives the file at the smallest values that may break it, and throws the first refusal.</summary>
    public void Refute(Func<Dictionary<int, Affine>, bool> mayFail)
    {
        double spent = 0;
        foreach (var point in Points().Where(mayFail).TakeWhile(_ => spent < Effort))
        {
            double size = point.Values.Max(v => Math.Abs((double)v.Constant)) + 1;
            spent += Math.Pow(size, problem.Families.Count > 0 ? 3 : 1);
            try
            {
                _ = Derive(point, []);
            }
            catch (TsirelsonException e) when (e.Failure == Failure.Undecided)
            {
                // A later value could not be called the smallest.
                return;
            }
        }
    }

    /// <summary>Holds printed formulas against direct derivations, and gives the largest residual of their numeric checks.</summary>
    /// <param name="claims">Assertions in the language, such as <c>bell == …</c>.</param>
    public (double Residual, string Where) Check(IReadOnlyList<string> claims)
    {
        IReadOnlyList<Scalar> conditions = problem.NonzeroConditions;
        var points = Points().Where(point => !conditions.Any(c => At(c, point).IsZero)).Take(CheckedPoints).ToList();
        IReadOnlyList<Statement> extra = claims.Count == 0 ? [] : BellReader.ReadFile(new(string.Join('\n', claims.Select(claim => "assert " + claim)), "the result"));
        return (points.Select(point => Derive(point, extra)).Select(d => d.Derivation.Bell is null ? 0 : NumericCheck.Run(d.Problem, d.Derivation)).DefaultIfEmpty().Max(), string.Join(", ", points.Select(p => p.Count == 1 ? Name(p) : $"({Name(p)})")));
    }

    /// <summary>The tuples of natural numbers with this sum.</summary>
    private static IEnumerable<int[]> Compositions(int sum, int count) =>
        count == 1 ? [[sum]] : Enumerable.Range(0, sum + 1).SelectMany(first => Compositions(sum - first, count - 1).Select(rest => (int[])[first, .. rest]));

    /// <summary>The points of the domain, the smallest first.</summary>
    private IEnumerable<Dictionary<int, Affine>> Points()
    {
        int[] variables = [.. space.Declared.Where(p => p.IsInteger).Select(space.NumberOf)];
        var bounds = Array.ConvertAll(variables, space.Facts.Bounds);
        Constraint[] constraints = [.. space.Domain.Constraints.Where(c => c.Expression.Parameters.All(p => p.IsInteger))];
        Affine Nth(int k, int n) => bounds[k].Low + n ?? bounds[k].High - n ?? (n % 2 == 1 ? (n + 1) / 2 : -n / 2);
        return variables.Length == 0 ? [] : Enumerable.Range(0, MostPoints).SelectMany(sum => Compositions(sum, variables.Length)).Take(MostPoints)
            .Select(steps => variables.Index().ToDictionary(v => v.Item, v => Nth(v.Index, steps[v.Index])))
            .Where(point => constraints.All(c => At(c.Expression, point).Sign() >= (c.IsStrict ? 1 : 0)));
    }

    private Scalar At(Scalar x, Dictionary<int, Affine> point) => x.Substitute(point.ToDictionary(p => space[p.Key], p => (Scalar)p.Value.Constant));

    private string Name(Dictionary<int, Affine> point) => string.Join(", ", point.Select(p => $"{space[p.Key].Name} = {(Rational)p.Value.Constant}"));

    private (Problem Problem, Derivation Derivation) Derive(Dictionary<int, Affine> point, IReadOnlyList<Statement> extra)
    {
        var values = settings.Concat(point.Select(p => KeyValuePair.Create<string, Expression>(space[p.Key].Name, new NumberExpression(p.Value.Constant, 1, file[0].Position))));
        try
        {
            // At a small value every range of squares may be empty, and S must still be there.
            IEnumerable<Statement> zero = problem.Squares.Take(1).Select(_ => new SquareStatement(new NumberExpression(0, 1, file[0].Position), null, file[0].Position));
            var interpreter = new Interpreter([.. file, .. zero, .. extra], values.ToDictionary());
            var derivation = new Lazy<Derivation>(() => Deriver.Derive(interpreter.Problem, null));
            interpreter.ProveAssertions(derivation);
            return (interpreter.Problem, derivation.Value);
        }
        catch (TsirelsonException e) when (e.Diagnostics[0].Position?.File is { } name && extra.Any(s => s.Position.File == name))
        {
            throw TsirelsonException.Undecided($"undecided: the derivation for all dimensions is not confirmed by the direct one for {Name(point)}, so no result is printed\n{e.Message}");
        }
        catch (TsirelsonException e)
        {
            throw new TsirelsonException(e.Failure, [.. e.Diagnostics.Select(d => d with { Message = $"for {Name(point)}: {d.Message}" })]);
        }
    }
}
