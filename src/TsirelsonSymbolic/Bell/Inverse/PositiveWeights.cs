using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// The positive solutions of linear equations in squared weights: Alice's w = k², which sum to 1, and then any g = γ² of Bob's.
/// Finding an <see cref="Obstacle"/> leaves the problem as it is; only <see cref="Choose"/> changes it.
/// </summary>
internal sealed class PositiveWeights
{
    public const string Cancelling = "the products of Bob's different inputs";
    public const string NonePositive = $"each choice that cancels {Cancelling} makes some squared weight negative or zero";

    private readonly int alice;

    // What must be positive for there to be a solution.
    private readonly Scalar[] needed = [];

    // The weights that are free, and each weight as c₀ + c₁t₁ + … in their values t.
    private readonly int[] free = [];
    private readonly Scalar[][] affine = [];
    private readonly Polytope? polytope;

    /// <param name="solutions">The real solutions.</param>
    /// <param name="alice">How many of the unknowns are Alice's.</param>
    public PositiveWeights(SolutionSpace solutions, int alice)
    {
        this.alice = alice;
        if (solutions.Basis is [])
        {
            Obstacle = $"only zero weights cancel {Cancelling}";
        }
        else if (solutions.Basis is [var ray] && ObstacleOn(ray) is { } reason)
        {
            Obstacle = reason;
        }
        else if (Normalised(solutions.Basis) is { } family)
        {
            (free, affine) = family;
            polytope = free.Length > 0 ? Polytope.Of(affine) : null;
            needed = [.. polytope?.NonemptyIf ?? solutions.Basis[0]];
            Obstacle = needed.Any(Positivity.IsImpossible) ? NonePositive : null;
        }
        else
        {
            Obstacle = NonePositive;
        }
    }

    /// <summary>The proved reason why there is no positive solution at a generic point; null if there may be one.</summary>
    public string? Obstacle { get; }

    /// <summary>Whether a free weight could have this name: w1 or g2, with the letter repeated if the name is taken.</summary>
    public static bool MayName(string name) => name is ['w' or 'g', .., >= '0' and <= '9'] && name.TrimStart(name[0]).All(char.IsAsciiDigit);

    /// <summary>The names of the free weights, given by their places. It refuses a value that was set for any other.</summary>
    public static string[] Names(int[] free, int alice, Problem problem)
    {
        string[] names = Array.ConvertAll(free, j => Name(j, alice, problem));
        if (problem.FreeWeights.Keys.Except(names).FirstOrDefault() is { } stray)
        {
            string left = names.Length == 0 ? "no weight free" : $"free only {string.Join(", ", names)}";
            throw TsirelsonException.BadInput($"--set {stray}: these targets leave {left}");
        }

        return names;
    }

    /// <summary>For messages.</summary>
    public static string Label(int j, int alice) => j < alice ? $"k{j + 1}²" : $"γ{j - alice + 1}²";

    /// <summary>The weights. Free ones without a value become parameters, and the domain narrows to where all are positive.</summary>
    /// <param name="problem">Whose domain it is.</param>
    /// <param name="refusal">The failure for a reason why there are none.</param>
    public (Scalar[] Weights, IReadOnlyList<Condition> Conditions) Choose(Problem problem, Func<string, TsirelsonException> refusal)
    {
        string[] names = Names(free, alice, problem);
        Condition[] conditions = UnlessEmpty(
            () => needed.Select(x => Positivity.Impose(x, problem.Domain)).OfType<Condition>().ToArray(), () => refusal(NonePositive));
        problem.IsNarrowedByTargets = conditions.Length + free.Length > 0;
        RequireSomePoint(problem, conditions);

        Scalar[] Weights() => WeightsAt(FreeValues(problem, names), problem.Domain);
        Scalar[] weights = problem.FreeWeights.Count > 0 ? Weights() : UnlessEmpty(Weights, () => refusal(NonePositive));
        RequireSomePoint(problem, conditions);
        return (weights, conditions);
    }

    /// <summary>The domain calls its own emptiness bad input. Where the weights narrow it to nothing, the mathematics says no.</summary>
    private static T UnlessEmpty<T>(Func<T> narrow, Func<TsirelsonException> refusal)
    {
        try
        {
            return narrow();
        }
        catch (TsirelsonException e) when (e.Failure == Failure.BadInput)
        {
            throw refusal();
        }
    }

    private static void RequireSomePoint(Problem problem, Condition[] conditions)
    {
        if (problem.IsNarrowedByTargets && Attempt.OrDefault(() => problem.Domain.Samples) is null)
        {
            throw TsirelsonException.Undecided(
                "undecided: found no point of the domain where the weights for these targets are positive, and no proof that there is none"
                + (conditions.Length > 0 ? $"; they need {string.Join(" and ", conditions.Select(c => $"{c.Expression} > 0"))}" : ""));
        }
    }

    private static string Name(int j, int alice, Problem problem)
    {
        string name = j < alice ? $"w{j + 1}" : $"g{j - alice + 1}";
        while (problem.TakenNames.Contains(name) || problem.Domain.Parameters.Any(p => p.Name == name))
        {
            name = name[0] + name;
        }

        return name;
    }

    private string? ObstacleOn(Scalar[] ray)
    {
        int j = Array.FindIndex(ray, Positivity.IsImpossible), unit = Array.FindLastIndex(ray, x => !x.IsZero);
        if (j < 0)
        {
            return null;
        }

        return ray[j].IsZero
            ? $"{Cancelling} cancel only if {Label(j, alice)} = 0"
            : $"{Cancelling} cancel only if {Label(j, alice)}/{Label(unit, alice)} = {ray[j]}, which is not positive";
    }

    /// <summary>The solutions on which Alice's weights sum to 1; null if they sum to 0 on all.</summary>
    private (int[] Free, Scalar[][] Affine)? Normalised(IReadOnlyList<Scalar[]> basis)
    {
        // Eliminating 1 and then the weights in order from the coordinates leaves each weight affine in the first free ones.
        var span = new LinearSpan();
        if (span.Add([.. basis.Select(v => Scalar.Sum(v.Take(alice)))]) is not null)
        {
            return null;
        }

        Scalar[][] coordinates = [.. Enumerable.Range(0, basis[0].Length).Select(j => basis.Select(v => v[j]).ToArray())];
        int[] chosen = [.. Enumerable.Range(0, coordinates.Length).Where(j => span.Add(coordinates[j]) is null)];
        return (chosen, [.. coordinates.Select(x => span.Express(x)!).Select(c => (Scalar[])[c[0], .. chosen.Select(j => c[j + 1])])]);
    }

    /// <summary>1, then each free weight: its given value, or a new parameter.</summary>
    private List<Scalar> FreeValues(Problem problem, string[] names)
    {
        List<Scalar> values = [Scalar.One];
        foreach (var (j, name) in free.Zip(names))
        {
            if (!problem.FreeWeights.TryGetValue(name, out Scalar? value))
            {
                var (lower, upper) = polytope!.Range(values);
                upper ??= j < alice ? Scalar.One : null;
                value = problem.Domain.Declare(name, new(lower ?? Scalar.Zero, false), upper is null ? null : new(upper, false)).Value;
            }

            values.Add(value);
        }

        return values;
    }

    private Scalar[] WeightsAt(List<Scalar> values, Domain domain)
    {
        Scalar[] weights = [.. affine.Select(row => Scalar.Dot(row.Zip(values)).Reduced())];

        // On a single ray what was needed has made them all positive already.
        foreach (var (j, weight) in free.Length > 0 ? weights.Index() : [])
        {
            Signs signs = weight.IsReal ? SignProver.Possible(weight) : Signs.None;
            if (!signs.HasFlag(Signs.Positive))
            {
                throw TsirelsonException.BadInput($"these values of the free weights make {Label(j, alice)} = {weight}, which must be positive");
            }

            if (signs != Signs.Positive)
            {
                domain.Assume(new(weight, IsStrict: true));
            }
        }

        return weights;
    }
}
