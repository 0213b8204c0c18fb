namespace TsirelsonSymbolic.Scalars;

/// <summary>A power of a polynomial in the form that <see cref="Factorization.Normalise"/> gives it.</summary>
internal readonly record struct Factor(Polynomial Base, int Power)
{
    /// <summary>Combines the powers of equal bases; a missing base has power 0. <paramref name="combine"/> must give p for (p, 0).</summary>
    public static Factor[] Merge(Factor[] x, Factor[] y, Func<int, int, int> combine) => y.Length == 0 ? x : Combined(x, y, combine);

    public static bool AreSame(Factor[] x, Factor[] y) => x.Length == y.Length && (x.Length == 0 || x.All(y.Contains));

    /// <summary>The product, for positive powers.</summary>
    public static Polynomial Expand(IEnumerable<Factor> factors) => factors.Aggregate(Polynomial.One, (p, f) => p * f.Base.Pow(f.Power));

    private static Factor[] Combined(Factor[] x, Factor[] y, Func<int, int, int> combine)
    {
        Work.Spend(2.0 * x.Length * y.Length * Work.ScalarSteps);
        return [.. x
            .Select(f => f with { Power = combine(f.Power, Array.Find(y, g => g.Base.Equals(f.Base)).Power) })
            .Concat(y.Where(g => !Array.Exists(x, f => f.Base.Equals(g.Base))).Select(g => g with { Power = combine(0, g.Power) }))
            .Where(f => f.Power != 0)];
    }
}
