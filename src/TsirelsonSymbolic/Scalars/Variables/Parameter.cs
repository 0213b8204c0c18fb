namespace TsirelsonSymbolic.Scalars;

/// <summary>A real or integer parameter. Its <see cref="Scalars.Domain"/> makes it and knows its range.</summary>
internal sealed class Parameter(string name, Domain domain, bool isInteger) : Variable("param " + name, [])
{
    /// <summary>In ASCII: <c>theta</c>, <c>a2</c>.</summary>
    public string Name { get; } = name;

    public Domain Domain { get; } = domain;

    public bool IsInteger { get; } = isInteger;

    /// <summary>How many parameters were declared before it.</summary>
    public int Position => Domain.Parameters.TakeWhile(other => !other.Equals(this)).Count();

    public Scalar Value => Scalar.Of(this, 1);

    public override bool IsReal => true;

    public override bool IsFree => !IsInteger;

    public override Scalar Rebuild(IReadOnlyList<Scalar> arguments, Rational exponent) => Scalar.Of(this, exponent);

    public override Scalar Derivative(Rational exponent, Func<Scalar, Scalar> derivative) => Scalar.Of(exponent) * Scalar.Of(this, exponent - 1);
}
