namespace TsirelsonSymbolic.Scalars;

/// <summary>The phase exp(i·x), or exp(x), of a real x. Its exponent e in a monomial means exp(i·e·x): no branch is involved.</summary>
internal sealed class Exponential(Scalar argument, bool isPhase) : Variable(isPhase ? "phase" : "exp", [argument])
{
    /// <summary>Usually a monomial with coefficient 1, such as β or π·k/d.</summary>
    public Scalar Argument => Arguments[0];

    public bool IsPhase { get; } = isPhase;

    public override bool IsReal => !IsPhase;

    // Exponentials of distinct monomials in real parameters are independent of each other and of the parameters (Ax, 1971).
    public override bool IsFree { get; } = argument.Denominator.Count == 0 && argument.Numerator.Terms is [{ Coefficient.IsOne: true } term]
        && argument.Parameters.Any() && term.Monomial.Powers.All(p => p.Variable is PiConstant or Parameter { IsInteger: false });

    private Scalar Direction => IsPhase ? Scalar.I : Scalar.One;

    public override Scalar Rebuild(IReadOnlyList<Scalar> arguments, Rational exponent) =>
        Scalar.Exp(Direction * Scalar.Of(exponent) * arguments[0]);

    public override Scalar Conjugate(Rational exponent) => Scalar.Of(this, IsPhase ? -exponent : exponent);

    public override Scalar Derivative(Rational exponent, Func<Scalar, Scalar> derivative) =>
        Direction * Scalar.Of(exponent) * derivative(Argument) * Scalar.Of(this, exponent);
}
