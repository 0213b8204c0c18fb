using System.Numerics;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>A choice of outcomes as a number with one digit for each input, the last varying fastest.</summary>
internal static class MixedRadix
{
    /// <summary>The logarithm to base 2 of the number of strategies for inputs with these outcomes, rounded down to sixteenths.</summary>
    /// <remarks>In integers, so that every machine plans the same search.</remarks>
    public static double Bits(ReadOnlySpan<int> outcomes)
    {
        double bits = 0;
        foreach (int count in outcomes)
        {
            bits += (BigInteger.Pow(count, 16).GetBitLength() - 1) / 16.0;
        }

        return bits;
    }

    /// <summary>Steps to the lexicographically next choice of outcomes; after the last, returns to the first and says false.</summary>
    public static bool Advance(Span<int> choices, ReadOnlySpan<int> outcomes)
    {
        for (int i = choices.Length - 1; i >= 0; i--)
        {
            if (++choices[i] < outcomes[i])
            {
                return true;
            }

            choices[i] = 0;
        }

        return false;
    }

    /// <summary>Writes the choice of outcomes that has this place in lexicographic order.</summary>
    public static void Unrank(long rank, Span<int> choices, ReadOnlySpan<int> outcomes)
    {
        for (int i = choices.Length - 1; i >= 0; i--)
        {
            (rank, long outcome) = Math.DivRem(rank, outcomes[i]);
            choices[i] = (int)outcome;
        }
    }
}
