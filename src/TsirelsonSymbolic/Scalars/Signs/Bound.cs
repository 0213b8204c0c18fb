namespace TsirelsonSymbolic.Scalars;

/// <summary>One end of a parameter's range. It may depend on earlier parameters.</summary>
internal sealed record Bound(Scalar Value, bool IsClosed);
