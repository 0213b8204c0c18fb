namespace TsirelsonSymbolic.Scalars;

/// <summary>The principal root of prime degree. With <see cref="Inside"/>, the absolute value √(f²) of a real f.</summary>
/// <param name="radicand">Not zero.</param>
/// <param name="degree">A prime.</param>
/// <param name="signs">The signs that the radicand may take on the domain; null if it may be complex.</param>
/// <param name="inside">The f of an absolute value.</param>
internal sealed class Radical(Scalar radicand, int degree, Signs? signs, Scalar? inside = null)
    : Algebraic(inside is null ? $"radical{degree}" : "abs", [inside ?? radicand], degree)
{
    private bool? avoidsCut;

    public Scalar Radicand { get; } = radicand;

    public Scalar? Inside { get; } = inside;

    public Signs? RadicandSigns { get; } = signs;

    /// <summary>A real radical is also nonnegative.</summary>
    public override bool IsReal => RadicandSigns is Signs.Positive or Signs.Nonnegative;

    public override UnivariatePolynomial Relation => field ??= UnivariatePolynomial.Binomial(Degree, Radicand);

    /// <summary>Whether a complex radicand is proved to stay off 0 and the negative axis.</summary>
    public bool AvoidsCut => avoidsCut ??= RadicandSigns is null && Attempt.Or(false, ProveOffCut);

    protected override Scalar Rebuild(IReadOnlyList<Scalar> arguments) =>
        Inside is not null ? Scalar.Abs(arguments[0]) : PrincipalRoots.Root(arguments[0], Degree, IsReal);

    // A constant radicand here is off the real axis. One with parameters may touch the cut, where only g·ḡ = |g|² holds.
    protected override Scalar Conjugate() => Parameters.Count == 0 || AvoidsCut
        ? PrincipalRoots.Root(Radicand.Conjugate(), Degree, knownNonnegative: false)
        : PrincipalRoots.Root(Scalar.Abs(Radicand), Degree, knownNonnegative: true).Pow(2) / Value;

    protected override Scalar Derivative(Func<Scalar, Scalar> derivative) => derivative(Radicand) * Value / (Degree * Radicand);

    private bool ProveOffCut() => SignProver.HasPlainConjugate(Radicand)
        ? SignProver.Holds(Radicand.Re, Signs.Positive) || SignProver.Holds(Radicand.Im, Signs.Nonzero)
        : Radicand.Domain!.Region.Everywhere.Enclose(Radicand) is var box && (box.Re.CertainSign > 0 || box.Im.CertainSign != 0);
}
