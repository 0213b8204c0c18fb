using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// A product of powers of variables, the greatest variable first. Exponentials take any rational exponent, parameters
/// and π any integer, generators a positive integer. The order is lexicographic, so it respects multiplication.
/// </summary>
internal sealed class Monomial : IEquatable<Monomial>, IComparable<Monomial>
{
    private readonly (Variable Variable, Rational Exponent)[] powers;
    private readonly int hash;

    private Monomial((Variable Variable, Rational Exponent)[] powers)
    {
        this.powers = powers;
        foreach (var (variable, exponent) in powers)
        {
            hash = HashCode.Combine(hash, variable, exponent);
        }
    }

    public static Monomial One { get; } = new([]);

    public IReadOnlyList<(Variable Variable, Rational Exponent)> Powers => powers;

    public bool IsOne => powers.Length == 0;

    /// <summary>Whether this is exp(i·θ) for a real θ.</summary>
    public bool IsPhase => Array.TrueForAll(powers, p => p.Variable is Exponential { IsPhase: true });

    /// <summary>The part that is exp(i·θ) for a real θ.</summary>
    public Monomial Phases => Where(v => v is Exponential { IsPhase: true });

    /// <summary>The part that is exp(x) for a real x, and so positive.</summary>
    public Monomial RealExponentials => Where(v => v is Exponential { IsPhase: false });

    /// <summary>Whether a generator's relation applies.</summary>
    public bool IsReducible => powers.Length > 0 && Array.Exists(powers, p => p.Variable is Algebraic g && p.Exponent >= g.Degree);

    public Rational this[Variable variable]
    {
        get
        {
            foreach (var (candidate, exponent) in powers)
            {
                if (candidate.Equals(variable))
                {
                    return exponent;
                }
            }

            return Rational.Zero;
        }
    }

    public static Monomial operator *(Monomial x, Monomial y) => x.IsOne ? y : y.IsOne ? x : Merge(x, y, (a, b) => a + b);

    public static Monomial operator /(Monomial x, Monomial y) => y.IsOne ? x : Merge(x, y, (a, b) => a - b);

    public static Monomial Of(Variable variable, Rational exponent) => exponent.IsZero ? One : new([(variable, exponent)]);

    public static Monomial Min(Monomial x, Monomial y) => Merge(x, y, (a, b) => a < b ? a : b);

    public static Monomial Max(Monomial x, Monomial y) => Merge(x, y, (a, b) => a > b ? a : b);

    /// <summary>Keeps an integer power small enough that the sum of two still fits an int.</summary>
    public static void CheckDegree(BigInteger power)
    {
        if (BigInteger.Abs(power) > Limits.Degree)
        {
            throw Limits.Exceeded("the power of a parameter or of a denominator", Limits.Degree);
        }
    }

    public Monomial Pow(Rational exponent) => exponent.IsZero ? One : new(Array.ConvertAll(powers, p => (p.Variable, p.Exponent * exponent)));

    /// <summary>The power of this monomial, which is not 1, whose first exponent is 1.</summary>
    public Monomial Direction() => Pow(Rational.One / powers[0].Exponent);

    /// <summary>Whether each exponent lies between those of the two.</summary>
    public bool IsBetween(Monomial floor, Monomial ceiling) => Max(this, floor).Equals(this) && Min(this, ceiling).Equals(this);

    public Monomial Where(Predicate<Variable> keep) => new(Array.FindAll(powers, p => keep(p.Variable)));

    /// <summary>The θ of this monomial's phases, exp(i·θ).</summary>
    public Scalar Angle() => Argument(ofPhases: true);

    /// <summary>The x of this monomial's real exponentials, exp(x).</summary>
    public Scalar Growth() => Argument(ofPhases: false);

    public int CompareTo(Monomial? other)
    {
        var (x, y) = (powers, other!.powers);
        for (int j = 0; j < x.Length || j < y.Length; j++)
        {
            int order = j == x.Length ? -1 : j == y.Length ? 1 : x[j].Variable.CompareTo(y[j].Variable);
            order = order > 0 ? x[j].Exponent.Sign : order < 0 ? -y[j].Exponent.Sign : x[j].Exponent.CompareTo(y[j].Exponent);
            if (order != 0)
            {
                return order;
            }
        }

        return 0;
    }

    public bool Equals(Monomial? other) =>
        ReferenceEquals(this, other) || (other is not null && hash == other.hash && powers.AsSpan().SequenceEqual(other.powers));

    public override bool Equals(object? obj) => Equals(obj as Monomial);

    public override int GetHashCode() => hash;

    public override string ToString() => IsOne ? "1" : string.Join('*', powers.Select(p => $"{p.Variable}^({p.Exponent})"));

    private static Monomial Merge(Monomial left, Monomial right, Func<Rational, Rational, Rational> combine)
    {
        var (x, y) = (left.powers, right.powers);
        Work.Spend(25 * (x.Length + y.Length));
        var merged = new (Variable, Rational)[x.Length + y.Length];
        int count = 0;
        for (int j = 0, k = 0; j < x.Length || k < y.Length;)
        {
            int order = j == x.Length ? -1 : k == y.Length ? 1 : x[j].Variable.CompareTo(y[k].Variable);
            Variable variable = order >= 0 ? x[j].Variable : y[k].Variable;
            Rational exponent = combine(order >= 0 ? x[j++].Exponent : Rational.Zero, order <= 0 ? y[k++].Exponent : Rational.Zero);
            if (variable is not Exponential)
            {
                CheckDegree(exponent.Numerator);
            }

            if (!exponent.IsZero)
            {
                merged[count++] = (variable, exponent);
            }
        }

        return count == 0 ? One : new(count == merged.Length ? merged : merged[..count]);
    }

    private Scalar Argument(bool ofPhases) => Scalar.Sum(
        powers.Select(p => p.Variable is Exponential e && e.IsPhase == ofPhases ? e.Argument * Scalar.Of(p.Exponent) : Scalar.Zero));
}
