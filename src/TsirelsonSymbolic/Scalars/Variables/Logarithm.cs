namespace TsirelsonSymbolic.Scalars;

/// <summary>The logarithm of a positive constant b. It serves inside an exponential, to make bˣ.</summary>
internal sealed class Logarithm(Scalar positive) : Variable("log", [positive])
{
    public Scalar Base => Arguments[0];

    public override bool IsReal => true;

    public override Scalar Rebuild(IReadOnlyList<Scalar> arguments, Rational exponent) => Scalar.Of(this, exponent);

    public override Scalar Derivative(Rational exponent, Func<Scalar, Scalar> derivative) => Scalar.Zero;

    /// <summary>In the logarithms of primes where that is cheap, so that 4ˣ is the square of 2ˣ.</summary>
    public static Scalar Of(Scalar positive) => positive.AsRational is { } rational ? Of(rational.Numerator) - Of(rational.Denominator)
        : (positive * positive).AsRational is { } square ? Of(Scalar.Of(square)) / 2
        : Scalar.Of(new Logarithm(positive), 1);

    private static Scalar Of(System.Numerics.BigInteger n) =>
        n.IsOne ? Scalar.Zero
        : n > int.MaxValue ? Scalar.Of(new Logarithm(Scalar.Of((Rational)n)), 1)
        : Integers.PrimeDivisors((int)n).First() is var prime && prime == n ? Scalar.Of(new Logarithm(prime), 1)
        : Of((System.Numerics.BigInteger)prime) + Of(n / prime);
}
