namespace TsirelsonSymbolic.Scalars;

/// <summary>An open interval between neighbouring marks, or one mark if From is To. A missing end is infinite.</summary>
/// <param name="From">The left end.</param>
/// <param name="To">The right end.</param>
/// <param name="Inside">An exact point of the cell; null for a mark with no closed form.</param>
internal sealed record Cell(Mark? From, Mark? To, Scalar? Inside)
{
    public bool IsPoint => From == To && From is not null;
}
