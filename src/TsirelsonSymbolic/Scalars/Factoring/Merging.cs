namespace TsirelsonSymbolic.Scalars;

/// <summary>When a full set of sines, such as sin a · cos a, becomes one sine of a multiple angle.</summary>
internal enum Merging
{
    None,
    EqualPowers,

    /// <summary>As often as the set is there; and a set that lacks one sine, which has no zero in the domain, becomes sin(n·a)/sin a.</summary>
    Greedy,
}
