namespace TsirelsonSymbolic.Scalars;

// The elementary functions. All of trigonometry is arithmetic in the exponential.
public sealed partial class Scalar
{
    internal Scalar Re => (this + Conjugate()) / 2;

    internal Scalar Im => (this - Conjugate()) / (2 * I);

    /// <summary>The principal square root.</summary>
    public static Scalar Sqrt(Scalar x) => PrincipalRoots.Root(x, 2, knownNonnegative: false);

    /// <summary>The exponential.</summary>
    public static Scalar Exp(Scalar x) => Exponentials.Exp(x);

    /// <summary>The cosine.</summary>
    public static Scalar Cos(Scalar x) => (Exp(I * x) + Exp(-I * x)) / 2;

    /// <summary>The sine.</summary>
    public static Scalar Sin(Scalar x) => (Exp(I * x) - Exp(-I * x)) / (2 * I);

    /// <summary>The tangent.</summary>
    public static Scalar Tan(Scalar x) => Sin(x) / Cos(x);

    /// <summary>The absolute value.</summary>
    public static Scalar Abs(Scalar x) => PrincipalRoots.Abs(x);

    /// <summary>An integer power; 0⁰ is 1.</summary>
    public Scalar Pow(int exponent)
    {
        if (Math.Abs((long)exponent) > Limits.Exponent)
        {
            throw Limits.Exceeded("an exponent", Limits.Exponent);
        }

        if (exponent < 2)
        {
            return exponent == 0 ? One : exponent == 1 ? this : Inverse().Pow(-exponent);
        }

        return Work.Bounded(() =>
        {
            Scalar half = Pow(exponent / 2);
            return exponent % 2 == 0 ? half * half : half * half * this;
        });
    }

    /// <summary>The principal power.</summary>
    public Scalar Pow(Scalar exponent) => Exponentials.Power(this, exponent);

    /// <summary>exp(2πi · turn).</summary>
    internal static Scalar RootOfUnity(Rational turn) => Of(Surd.RootOfUnity(turn));

    /// <summary>The square root of what theory says is nonnegative, such as a squared norm: the root is then known to be real.</summary>
    internal static Scalar SqrtOfNonnegative(Scalar x) => PrincipalRoots.Root(x, 2, knownNonnegative: true);

    internal static Scalar Min(IEnumerable<Scalar> values) => -Max(values.Select(x => -x));

    /// <summary>The greatest of real scalars, at each point of the domain.</summary>
    internal static Scalar Max(IEnumerable<Scalar> values)
    {
        var kept = new List<Scalar>();
        foreach (Scalar value in values)
        {
            if (!value.IsReal)
            {
                throw TsirelsonException.BadInput($"max and min compare real numbers, and {value} is not real");
            }

            // A value stays only while it may exceed each of the others.
            Signs[] against = [.. kept.Select(other => SignProver.Possible(value - other))];
            if (against.All(signs => signs.HasFlag(Signs.Positive)))
            {
                kept = [.. kept.Where((_, k) => against[k].HasFlag(Signs.Negative)), value];
            }
        }

        return kept.Count == 1 ? kept[0] : new Maximum(kept).Value;
    }
}
