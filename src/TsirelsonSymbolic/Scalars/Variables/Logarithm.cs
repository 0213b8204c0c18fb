using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>The logarithm of a b that is positive on the whole domain. It serves inside an exponential, to make bˣ.</summary>
internal sealed class Logarithm(Scalar positive) : Variable("log", [positive])
{
    public Scalar Base => Arguments[0];

    public override bool IsReal => true;

    /// <summary>In the logarithms of primes where that is cheap, so that 4ˣ is the square of 2ˣ.</summary>
    public static Scalar Of(Scalar positive) =>
        positive.AsRational is { } rational ? OfInteger(rational.Numerator) - OfInteger(rational.Denominator)
        : positive.IsConstant && (positive * positive).AsRational is { } square ? Of(Scalar.Of(square)) / 2
        : Scalar.Of(new Logarithm(positive), 1);

    // A substitution may leave the domain on which the base was proved positive.
    public override Scalar Rebuild(IReadOnlyList<Scalar> arguments, Rational exponent) =>
        SignProver.IsEvidentlyReal(arguments[0]) && SignProver.Holds(arguments[0], Signs.Positive)
            ? Of(arguments[0]).Pow((int)exponent.Numerator)
            : throw TsirelsonException.Undecided($"undecided: {arguments[0]} is the base of a power, and is not known to be positive");

    public override Scalar Derivative(Rational exponent, Func<Scalar, Scalar> derivative) =>
        Scalar.Of(exponent) * Scalar.Of(this, exponent - 1) * derivative(Base) / Base;

    private static Scalar OfInteger(BigInteger n)
    {
        if (n.IsOne)
        {
            return Scalar.Zero;
        }

        BigInteger divisor = n > int.MaxValue ? n : Integers.PrimeDivisors((int)n).First();
        return Scalar.Of(new Logarithm(Scalar.Of((Rational)divisor)), 1) + OfInteger(n / divisor);
    }
}
