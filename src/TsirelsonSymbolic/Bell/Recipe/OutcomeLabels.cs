using System.Numerics;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>The order in which a recipe lists outcomes. Any order is right, so doubles may choose it.</summary>
internal static class OutcomeLabels
{
    /// <summary>The outcomes by descending eigenvalues: the first operator's real part, its imaginary part, then the next one's.</summary>
    /// <param name="eigenvalues">For each operator, at each outcome.</param>
    /// <param name="digits">Values that agree to this many decimals tie.</param>
    public static int[] Descending(Complex[][] eigenvalues, int digits)
    {
        double[] Key(int a) => [.. eigenvalues.SelectMany(row => new[] { row[a].Real, row[a].Imaginary }).Select(x => -Math.Round(x, digits))];
        int[] outcomes = [.. Enumerable.Range(0, eigenvalues[0].Length)];
        double[][] keys = Array.ConvertAll(outcomes, Key);
        return [.. outcomes.Order(Comparer<int>.Create((a, b) => keys[a].AsSpan().SequenceCompareTo(keys[b])))];
    }

    /// <summary>The outcomes once around the circle from the origin, by the first operator whose phases tell them all apart; or null.</summary>
    public static int[]? Cyclic(Complex[][] eigenvalues, int origin)
    {
        int[] outcomes = [.. Enumerable.Range(0, eigenvalues[0].Length)];
        return Array.Find(eigenvalues, row => outcomes.DistinctBy(a => Steps(row, origin, a)).Count() == row.Length) is { } generator
            ? [.. outcomes.OrderBy(a => Steps(generator, origin, a))]
            : null;
    }

    /// <summary>The k for which ω^k is nearest in phase to the ratio of two eigenvalues, where ω has one power for each outcome.</summary>
    public static int Steps(Complex[] row, int from, int to)
    {
        double angle = (row[to] / row[from]).Phase;
        return double.IsFinite(angle) ? Integers.Mod((long)Math.Round(angle * row.Length / (2 * Math.PI)), row.Length) : 0;
    }
}
