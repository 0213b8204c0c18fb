using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>I = Bound − Scale · S, for all values of the parameters.</summary>
internal sealed record IndexedInequality(IndexedSum Bell, IndexedSum Bound, Scalar Scale);
