namespace TsirelsonSymbolic.Scalars;

/// <summary>A generator that is a root of a monic squarefree polynomial, which need not be irreducible.</summary>
internal abstract class Algebraic(string kind, IReadOnlyList<Scalar> arguments, int degree) : Generator(kind, arguments)
{
    public int Degree { get; } = degree;

    public abstract UnivariatePolynomial Relation { get; }

    /// <summary>This generator to the power <see cref="Degree"/>, in its lower powers.</summary>
    public Scalar TopPower => field ??= -Scalar.Sum(Enumerable.Range(0, Degree).Select(k => Relation[k] * Scalar.Of(this, k)));
}
