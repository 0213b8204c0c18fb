using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>
/// An integer combination of the numbered variables of an <see cref="IndexSpace"/>, plus a constant. As a constraint it means "≥ 0".
/// </summary>
internal sealed class Affine : IEquatable<Affine>
{
    private readonly (int Variable, long Coefficient)[] terms;

    private Affine((int, long)[] terms, long constant) => (this.terms, Constant) = (terms, constant);

    /// <summary>Ascending in the variable.</summary>
    public IReadOnlyList<(int Variable, long Coefficient)> Terms => terms;

    public long Constant { get; }

    public bool IsConstant => terms.Length == 0;

    /// <summary>The constraint that holds exactly where this one fails.</summary>
    public Affine Opposite => -this - 1;

    /// <summary>The terms that are added; x is that of x less that of −x.</summary>
    public Affine PositivePart => new(Array.FindAll(terms, t => t.Coefficient > 0), Math.Max(Constant, 0));

    public long this[int variable] => Array.Find(terms, t => t.Variable == variable).Coefficient;

    public static implicit operator Affine(long constant) => new([], constant);

    public static Affine operator -(Affine x) => -1 * x;

    public static Affine operator -(Affine x, Affine y) => x + -y;

    public static Affine operator *(long factor, Affine x) =>
        factor == 0 ? 0 : new Affine(Array.ConvertAll(x.terms, t => (t.Variable, checked(factor * t.Coefficient))), checked(factor * x.Constant));

    public static Affine operator +(Affine left, Affine right)
    {
        var (x, y) = (left.terms, right.terms);
        var sum = new List<(int, long)>();
        for (int j = 0, k = 0; j < x.Length || k < y.Length;)
        {
            int variable = Math.Min(j < x.Length ? x[j].Variable : int.MaxValue, k < y.Length ? y[k].Variable : int.MaxValue);
            long coefficient = checked((j < x.Length && x[j].Variable == variable ? x[j++].Coefficient : 0)
                + (k < y.Length && y[k].Variable == variable ? y[k++].Coefficient : 0));
            if (coefficient != 0)
            {
                sum.Add((variable, coefficient));
            }
        }

        return new([.. sum], checked(left.Constant + right.Constant));
    }

    public static Affine Of(int variable) => new([(variable, 1)], 0);

    public Affine Without(int variable) => new(Array.FindAll(terms, t => t.Variable != variable), Constant);

    public Affine Substitute(IReadOnlyDictionary<int, Affine> values) => !Array.Exists(terms, t => values.ContainsKey(t.Variable))
        ? this
        : terms.Aggregate((Affine)Constant, (sum, t) => sum + (t.Coefficient * (values.GetValueOrDefault(t.Variable) ?? Of(t.Variable))));

    /// <summary>The same constraint on integers, with coprime coefficients: 2k − 1 ≥ 0 is k − 1 ≥ 0.</summary>
    public Affine Tightened() => terms.Aggregate(0L, (g, t) => Integers.Gcd(g, t.Coefficient)) is > 1 and long common
        ? new(Array.ConvertAll(terms, t => (t.Variable, t.Coefficient / common)), (long)Integers.FloorDivide(Constant, common))
        : this;

    public bool Equals(Affine? other) => other is not null && Constant == other.Constant && terms.AsSpan().SequenceEqual(other.terms);

    public override bool Equals(object? obj) => Equals(obj as Affine);

    public override int GetHashCode() => terms.Aggregate(Constant.GetHashCode(), HashCode.Combine);

    public override string ToString() =>
        string.Concat(terms.Select(t => FormattableString.Invariant($"{t.Coefficient}*v{t.Variable}+"))) + (Rational)Constant;
}
