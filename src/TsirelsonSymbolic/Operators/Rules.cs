namespace TsirelsonSymbolic.Operators;

/// <summary>The rules that rewrite words, by the names that a derivation's steps show.</summary>
[Flags]
internal enum Rules
{
    None = 0,

    /// <summary>P[x, a]·P[x, b] = δ_ab P[x, a].</summary>
    Orthogonality = 1,

    /// <summary>An input's last projector is 1 minus the others.</summary>
    Completeness = 2,

    /// <summary>An operator obeys the polynomial whose roots are its eigenvalues: A² = 1, A^d = 1, A³ = A.</summary>
    Spectrum = 4,

    /// <summary>The adjoint reverses a word and conjugates each operator's eigenvalues.</summary>
    Adjoint = 8,

    /// <summary>Operators of different parties commute.</summary>
    CommutingParties = 16,
}
