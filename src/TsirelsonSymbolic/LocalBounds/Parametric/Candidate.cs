using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds.Parametric;

/// <summary>A sum of a table's coefficients. One instance stands for all sums of the same form.</summary>
internal sealed class Candidate(int id, Scalar value)
{
    public int Id => id;

    public Scalar Value => value;
}
