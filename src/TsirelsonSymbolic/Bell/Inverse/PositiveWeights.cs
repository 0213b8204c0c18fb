using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// The positive solutions of linear equations in squared weights: Alice's w = k², which sum to 1, and then any g = γ² of Bob's.
/// Weights left free become parameters of the problem, and its domain narrows to where all are positive.
/// </summary>
internal sealed class PositiveWeights(Problem problem, int alice, Func<string, bool, TsirelsonException> refusal)
{
    private readonly List<Condition> conditions = [];
    private readonly List<string> freeNames = [];

    /// <summary>Whether a free weight could have this name: w1 or g2, with the letter repeated if the name is taken.</summary>
    public static bool MayName(string name) => name is ['w' or 'g', .., >= '0' and <= '9'] && name.TrimStart(name[0]).All(char.IsAsciiDigit);

    /// <param name="solutions">The real solutions.</param>
    /// <param name="alice">How many of the unknowns are Alice's.</param>
    /// <param name="problem">Whose domain it is.</param>
    /// <param name="refusal">The failure for a reason why there are none, and whether that reason is for generic parameters only.</param>
    public static (Scalar[] Weights, IReadOnlyList<Condition> Conditions) Among(
        SolutionSpace solutions, int alice, Problem problem, Func<string, bool, TsirelsonException> refusal)
    {
        var search = new PositiveWeights(problem, alice, refusal);
        Scalar[] weights = solutions.Basis switch
        {
            [] => throw refusal("only zero weights cancel the products of Bob's different inputs", true),
            [var ray] => search.Unique(ray),
            var basis => search.Family(basis),
        };
        return problem.FreeWeights.Keys.Except(search.freeNames).FirstOrDefault() is { } stray
            ? throw TsirelsonException.BadInput($"--set {stray}: these targets leave "
                + (search.freeNames.Count == 0 ? "no weight free" : $"free only {string.Join(", ", search.freeNames)}"))
            : (weights, search.conditions);
    }

    private Scalar[] Unique(Scalar[] ray)
    {
        int unit = Array.FindLastIndex(ray, x => !x.IsZero);
        foreach (var (j, ratio) in ray.Index())
        {
            RequirePositive(ratio, () => ratio.IsZero
                ? refusal($"the products of Bob's different inputs cancel only if {Label(j)} = 0", true)
                : refusal($"the products of Bob's different inputs cancel only if {Label(j)}/{Label(unit)} = {ratio}, which is not positive", false));
        }

        RequireSomePoint();
        Scalar scale = Scalar.Sum(ray.Take(alice)).Inverse();
        return [.. ray.Select(x => (x * scale).Reduced())];
    }

    private Scalar[] Family(IReadOnlyList<Scalar[]> basis)
    {
        // Eliminating 1 and then the weights in order from the coordinates leaves each weight affine in the first free ones.
        var span = new LinearSpan();
        int count = basis[0].Length;
        Scalar[] Coordinates(int j) => [.. basis.Select(v => v[j])];
        TsirelsonException None() =>
            refusal("each choice that cancels the products of Bob's different inputs makes some squared weight negative or zero", true);
        if (span.Add([.. basis.Select(v => Scalar.Sum(v.Take(alice)))]) is not null)
        {
            throw None();
        }

        int[] free = [.. Enumerable.Range(0, count).Where(j => span.Add(Coordinates(j)) is null)];
        Scalar[][] affine =
            [.. Enumerable.Range(0, count).Select(j => span.Express(Coordinates(j))!).Select(c => (Scalar[])[c[0], .. free.Select(j => c[j + 1])])];
        var polytope = Polytope.Of(affine);
        foreach (Scalar needed in polytope.NonemptyIf)
        {
            RequirePositive(needed, None);
        }

        RequireSomePoint();
        List<Scalar> values = [Scalar.One];
        foreach (int j in free)
        {
            var (lower, upper) = polytope.Range(values);
            string name = Name(j);
            freeNames.Add(name);
            values.Add(problem.FreeWeights.TryGetValue(name, out Scalar? given) ? given
                : problem.Domain.Declare(
                    name, new(lower ?? Scalar.Zero, false), (upper ?? (j < alice ? Scalar.One : null)) is { } end ? new(end, false) : null).Value);
        }

        problem.IsNarrowedByTargets = true;
        Scalar[] weights = [.. affine.Select(row => Scalar.Dot(row.Zip(values)).Reduced())];
        foreach (var (j, weight) in weights.Index())
        {
            Signs signs = weight.IsReal ? SignProver.Possible(weight) : Signs.None;
            if (!signs.HasFlag(Signs.Positive))
            {
                throw TsirelsonException.BadInput($"these values of the free weights make {Label(j)} = {weight}, which must be positive");
            }

            if (signs != Signs.Positive)
            {
                problem.Domain.Assume(new(weight, IsStrict: true));
            }
        }

        RequireSomePoint();
        return weights;
    }

    private void RequirePositive(Scalar x, Func<TsirelsonException> refuse)
    {
        Signs signs = x.IsZero ? Signs.Zero : SignProver.Possible(x);
        if (!signs.HasFlag(Signs.Positive))
        {
            throw refuse();
        }

        if (signs == Signs.Positive)
        {
            return;
        }

        Scalar deciding = DecidingFactors(x);
        if (!signs.HasFlag(Signs.Negative) || deciding.IsConstant)
        {
            Domain.RequireNonzero(x);
            return;
        }

        conditions.Add(new(deciding, Signs.Positive));
        problem.Domain.Assume(new(deciding, IsStrict: true));
        problem.IsNarrowedByTargets = true;
        Domain.RequireNonzero(x);
    }

    /// <summary>A shorter expression with the sign of x wherever x is not zero.</summary>
    private static Scalar DecidingFactors(Scalar x)
    {
        var factorization = Factorization.Of(x);
        Scalar[] odd = [.. factorization.FactorsWithContent().Where(f => f.Power % 2 != 0).Select(f => Scalar.Of(f.Base))];
        if (!factorization.Unit.IsReal || !factorization.FactorsWithContent().All(f => Scalar.Of(f.Base).IsReal))
        {
            return x;
        }

        Scalar deciding = Scalar.Of(factorization.Unit).Sign() * Scalar.Product(odd.Select(f => SignProver.Possible(f) switch
        {
            Signs.Positive or Signs.Nonnegative => Scalar.One,
            Signs.Negative or Signs.Nonpositive => -Scalar.One,
            _ => f,
        }));

        // A factor that is a sum of phases is twice a cosine.
        return Enumerable.Range(0, Math.Min(odd.Length, 8) + 1).Select(k => deciding / (1 << k)).MinBy(scaled => scaled.ToString().Length)!;
    }

    private void RequireSomePoint()
    {
        try
        {
            _ = problem.IsNarrowedByTargets ? problem.Domain.Samples : null;
        }
        catch (TsirelsonException)
        {
            throw TsirelsonException.Undecided(
                "undecided: found no point of the domain where the weights for these targets are positive, and no proof that there is none"
                + (conditions.Count > 0 ? $"; they need {string.Join(" and ", conditions.Select(c => $"{c.Expression} > 0"))}" : ""));
        }
    }

    private string Label(int j) => j < alice ? $"k{j + 1}²" : $"γ{j - alice + 1}²";

    private string Name(int j)
    {
        string name = j < alice ? $"w{j + 1}" : $"g{j - alice + 1}";
        while (problem.TakenNames.Contains(name) || problem.Domain.Parameters.Any(p => p.Name == name))
        {
            name = name[0] + name;
        }

        return name;
    }
}
