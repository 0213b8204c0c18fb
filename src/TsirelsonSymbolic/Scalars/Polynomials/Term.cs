namespace TsirelsonSymbolic.Scalars;

/// <summary>One term of a polynomial.</summary>
internal readonly record struct Term(Monomial Monomial, Surd Coefficient);
