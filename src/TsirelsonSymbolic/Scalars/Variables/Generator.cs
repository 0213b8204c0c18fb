namespace TsirelsonSymbolic.Scalars;

/// <summary>A variable adjoined on top of others: a radical, a root or a maximum. It takes positive integer exponents only.</summary>
internal abstract class Generator(string kind, IReadOnlyList<Scalar> arguments) : Variable(kind, arguments)
{
    public Scalar Value => Scalar.Of(this, 1);

    /// <summary>The polynomial with a value in place of this generator.</summary>
    public Scalar ReplaceIn(Polynomial p, Scalar value) =>
        Scalar.Dot(p.Collect(Equals).Select(part => (Scalar.Of(part.Value), value.Pow((int)part.Key[this].Numerator))));

    public sealed override Scalar Rebuild(IReadOnlyList<Scalar> arguments, Rational exponent) => Rebuild(arguments).Pow((int)exponent.Numerator);

    public sealed override Scalar Conjugate(Rational exponent) => IsReal ? Scalar.Of(this, exponent) : Conjugate().Pow((int)exponent.Numerator);

    public sealed override Scalar Derivative(Rational exponent, Func<Scalar, Scalar> derivative) =>
        Scalar.Of(exponent) * Scalar.Of(this, exponent - 1) * Derivative(derivative);

    protected abstract Scalar Rebuild(IReadOnlyList<Scalar> arguments);

    protected virtual Scalar Conjugate() => Value;

    protected abstract Scalar Derivative(Func<Scalar, Scalar> derivative);
}
