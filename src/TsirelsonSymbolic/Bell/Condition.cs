using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// Something that a result assumes beyond the domain: the expression has one of these signs. Nonzero also serves for a complex one.
/// </summary>
internal sealed record Condition(Scalar Expression, Signs Signs);
