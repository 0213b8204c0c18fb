using System.Numerics;

namespace TsirelsonSymbolic.Numerics;

/// <summary>Gram–Schmidt in doubles, one vector at a time. A matrix counts as the vector of its entries.</summary>
internal sealed class NumericSpan
{
    private readonly List<NumericMatrix> basis = [];

    /// <summary>Orthonormal.</summary>
    public IReadOnlyList<NumericMatrix> Basis => basis;

    /// <summary>Adds the direction of what is left of x, unless the length of that is negligible.</summary>
    public bool Add(NumericMatrix x, Predicate<double> isNegligible)
    {
        NumericMatrix rest = Remainder(x);
        if (isNegligible(rest.Norm))
        {
            return false;
        }

        basis.Add(rest.Normalised());
        return true;
    }

    /// <summary>The part of x that is orthogonal to the span. A second pass removes what rounding left of the first.</summary>
    public NumericMatrix Remainder(NumericMatrix x) => basis.Concat(basis).Aggregate(x, (rest, e) => rest - (e.Dot(rest).Value * e));

    public Complex[] Coordinates(NumericMatrix x) => [.. basis.Select(e => e.Dot(x).Value)];
}
