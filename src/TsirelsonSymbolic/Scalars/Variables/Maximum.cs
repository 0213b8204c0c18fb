namespace TsirelsonSymbolic.Scalars;

/// <summary>The greatest of real functions of the parameters, none of which is known to dominate another.</summary>
internal sealed class Maximum(IEnumerable<Scalar> candidates) : Generator("max", [.. candidates.OrderBy(c => c.Form, StringComparer.Ordinal)])
{
    public override bool IsReal => true;

    /// <summary>The same function through max(a, b) = (a + b + |a − b|)/2, on which the zero test can work.</summary>
    public Scalar InAbsoluteValues() => Arguments.Aggregate((a, b) => (a + b + Scalar.Abs(a - b)) / 2);

    protected override Scalar Rebuild(IReadOnlyList<Scalar> arguments) => Scalar.Max(arguments);

    protected override Scalar Derivative(Func<Scalar, Scalar> derivative) => derivative(InAbsoluteValues());
}
