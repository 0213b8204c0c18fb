namespace TsirelsonSymbolic.Scalars;

/// <summary>A power of a polynomial in the form that <see cref="Factorization.Normalise"/> gives it.</summary>
internal readonly record struct Factor(Polynomial Base, int Power)
{
    public static Factor[] Multiply(Factor[] x, Factor[] y) => Combined(x, y, (p, q) => p + q);

    public static Factor[] Divide(Factor[] x, Factor[] y) => Combined(x, y, (p, q) => p - q);

    /// <summary>Each base to the higher of its two powers.</summary>
    public static Factor[] CommonMultiple(Factor[] x, Factor[] y) => Combined(x, y, Math.Max);

    public static bool AreSame(Factor[] x, Factor[] y) => x.Length == y.Length && (x.Length == 0 || x.All(y.Contains));

    /// <summary>The power of a base among distinct factors; 0 if it is missing.</summary>
    public static int PowerIn(Factor[] factors, Polynomial polynomial) => Array.Find(factors, f => f.Base.Equals(polynomial)).Power;

    /// <summary>The product, for positive powers.</summary>
    public static Polynomial Expand(IEnumerable<Factor> factors) => factors.Aggregate(Polynomial.One, (p, f) => p * f.Base.Pow(f.Power));

    /// <summary>Combines the powers of equal bases; a missing base has power 0.</summary>
    private static Factor[] Combined(Factor[] x, Factor[] y, Func<int, int, int> combine)
    {
        if (y.Length == 0)
        {
            return x;
        }

        Work.Spend(2.0 * x.Length * y.Length * Work.ScalarSteps);
        var combined = new List<Factor>(x.Length + y.Length);
        foreach (Factor factor in x)
        {
            Add(factor.Base, combine(factor.Power, PowerIn(y, factor.Base)));
        }

        foreach (Factor factor in y)
        {
            if (!Array.Exists(x, other => other.Base.Equals(factor.Base)))
            {
                Add(factor.Base, combine(0, factor.Power));
            }
        }

        return [.. combined];

        void Add(Polynomial polynomial, int power)
        {
            if (power != 0)
            {
                Monomial.CheckDegree(power);
                combined.Add(new(polynomial, power));
            }
        }
    }
}
