using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>
/// Finds the part of a summand that telescopes: simple poles that are shifts of each other,
/// as in 1/(k(k + 1)) or 1/(sin kθ · sin (k + 1)θ).
/// </summary>
internal static class Telescoping
{
    private const int LongestShift = 4;

    /// <summary>
    /// An H with no pole on the range or just above it, for which the rest, summand − H(k + 1) + H(k), has fewer poles.
    /// The residue is only a guess at H: the sum is right for any H.
    /// </summary>
    public static (Scalar H, Scalar Remainder)? Split(IndexSpace space, IndexRegion range, Scalar summand, Parameter k)
    {
        Scalar At(Scalar x, Scalar value) => x.Substitute(k, value);
        Factor[] factors = PolesOf(summand, k);
        var poles = factors.Where(f => f.Power == -1).Select(f => Zero(f.Base, k)).OfType<(Scalar Divisor, Scalar Root)>().ToList();
        foreach (var (divisor, root) in poles.Count > 1 ? poles : [])
        {
            Scalar[] shifted = [.. Enumerable.Range(1, LongestShift).Select(s => At(divisor, k.Value - s))];
            shifted = shifted[..(Array.FindIndex(shifted, x => poles.Exists(other => At(x, other.Root).IsPlainlyZero)) + 1)];
            if (shifted.Length > 0 && Attempt.OrDefault(() => At((summand * divisor).Reduced(), root).Reduced()) is { } residue
                && space.IsFiniteWithin(range.Constraints, residue) && shifted.All(x => space.IsNonzeroWithin(range.Constraints, x)))
            {
                Scalar rest = (summand - (residue / divisor) + (residue / shifted[^1])).Reduced();
                if (PolesOf(rest, k).Length < factors.Length)
                {
                    return (residue * Scalar.Sum(shifted.Select(x => 1 / x)), rest);
                }
            }
        }

        return null;
    }

    private static Factor[] PolesOf(Scalar x, Parameter k) =>
        x.IsPlainlyZero
            ? []
            : [.. Factorization.Of(x, merge: false).FactorsWithContent().Where(f => f.Power < 0 && Scalar.Of(f.Base).Parameters.Contains(k))];

    /// <summary>For a factor that is linear in k or in a phase of k: a multiple of it that vanishes at the same k, and one such k.</summary>
    private static (Scalar, Scalar)? Zero(Polynomial factor, Parameter k)
    {
        var (divisor, linear) = Turns.LogarithmOfRatio(factor) is { } logarithm
            ? (Scalar.Exp(logarithm) - 1, logarithm)
            : (Scalar.Of(factor), Scalar.Of(factor));
        return Summation.SlopeOf(linear, k) is { IsPlainlyZero: false } slope ? (divisor, k.Value - (linear / slope)) : null;
    }
}
