namespace TsirelsonSymbolic.Operators;

/// <summary>
/// The integer points that satisfy affine constraints. Emptiness is proved by Fourier–Motzkin elimination;
/// "not empty" is only a failure to prove it.
/// </summary>
internal sealed class IndexRegion(IEnumerable<Affine> constraints)
{
    private const int MostConstraints = 500;
    private const int MostMultiples = 128;

    public IReadOnlyList<Affine> Constraints { get; } = [.. constraints];

    public bool IsEmpty => Project(variable => true) is null;

    public IndexRegion With(params IEnumerable<Affine> more) => new(Constraints.Concat(more));

    public bool Implies(Affine constraint) => Constraints.Contains(constraint) || With(constraint.Opposite).IsEmpty;

    public bool ImpliesZero(Affine x) => Implies(x) && Implies(-x);

    public bool ImpliesNonzero(Affine x) => With(x, -x).IsEmpty;

    /// <summary>What the constraints imply for the other variables.</summary>
    public IEnumerable<Affine> Without(Predicate<int> eliminate) => Project(eliminate) ?? [];

    /// <summary>Constants that bound a variable, where there are any.</summary>
    public (long? Low, long? High) Bounds(int variable)
    {
        var own = Without(v => v != variable).Where(c => c.Terms is [var (v, _)] && v == variable).ToLookup(c => c[variable] > 0);
        return (own[true].Max(c => (long?)-c.Constant), own[false].Min(c => (long?)c.Constant));
    }

    /// <summary>The least and greatest value of ⌊x / modulus⌋, for a positive modulus; null if they are far apart or unbounded.</summary>
    public (long Low, long High)? Quotients(Affine x, Affine modulus)
    {
        if (!Implies(x + (MostMultiples * modulus)) || !Implies((MostMultiples * modulus) - x) || IsEmpty)
        {
            return null;
        }

        long low = 0;
        while (!Implies(x - (low * modulus)))
        {
            low--;
        }

        while (low < MostMultiples && Implies(x - ((low + 1) * modulus)))
        {
            low++;
        }

        long high = low;
        while (high <= MostMultiples && !Implies(((high + 1) * modulus) - x - 1))
        {
            high++;
        }

        return (low, high);
    }

    /// <summary>x less each multiple of a positive modulus that can bring it into 0..modulus−1; null as for <see cref="Quotients"/>.</summary>
    public Affine[]? Remainders(Affine x, Affine modulus) => Quotients(x, modulus) is var (low, high)
        ? [.. Enumerable.Range((int)low, (int)(high - low + 1)).Select(m => x - (m * modulus))]
        : null;

    /// <summary>Consequences in the variables that are kept; null if there is a contradiction.</summary>
    private List<Affine>? Project(Predicate<int> eliminate)
    {
        for (List<Affine> current = [.. Constraints]; ;)
        {
            Cancellation.Check();
            Work.Spend((double)current.Count * Work.ScalarSteps);
            if (current.Exists(c => c.IsConstant && c.Constant < 0))
            {
                return null;
            }

            // Of parallel constraints only the strongest counts. Dropping any only loses consequences.
            current = [.. current.Where(c => !c.IsConstant).Select(c => c.Tightened()).OrderBy(c => c.Constant).DistinctBy(c => c - c.Constant)
                .Take(MostConstraints)];
            var uses = current.SelectMany(c => c.Terms).Where(t => eliminate(t.Variable)).GroupBy(t => t.Variable);
            if (uses.MinBy(use => use.Count(t => t.Coefficient > 0) * use.Count(t => t.Coefficient < 0)) is not { Key: int variable })
            {
                return current;
            }

            var sides = current.ToLookup(c => Math.Sign(c[variable]));
            current = [.. sides[0],
                .. sides[1].SelectMany(lower => sides[-1].Select(upper => (-upper[variable] * lower) + (lower[variable] * upper)))];
        }
    }
}
