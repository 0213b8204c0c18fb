namespace TsirelsonSymbolic.Scalars;

/// <summary>Expression > 0, or ≥ 0.</summary>
internal sealed record Constraint(Scalar Expression, bool IsStrict)
{
    public Signs Allowed => IsStrict ? Signs.Positive : Signs.Nonnegative;

    /// <summary>Whether it is proved to hold at the point.</summary>
    public bool HoldsAt(Point point) => point.SignOf(Expression).IsWithin(Allowed);

    public Constraint Substitute(IReadOnlyDictionary<Parameter, Scalar> values) => this with { Expression = Expression.Substitute(values) };
}
