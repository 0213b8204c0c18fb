namespace TsirelsonSymbolic.Scalars;

/// <summary>π, which is transcendental and so obeys no relation.</summary>
internal sealed class PiConstant : Variable
{
    private PiConstant()
        : base("pi", [])
    {
    }

    public static PiConstant Instance { get; } = new();

    public override bool IsReal => true;

    public override bool IsFree => true;

    public override Scalar Rebuild(IReadOnlyList<Scalar> arguments, Rational exponent) => Scalar.Of(this, exponent);

    public override Scalar Derivative(Rational exponent, Func<Scalar, Scalar> derivative) => Scalar.Zero;
}
