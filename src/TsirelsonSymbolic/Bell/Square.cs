using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>The term Weight · P†P of a sum of squares.</summary>
internal sealed record Square(Operator P, Scalar Weight, SourcePosition? Position);
