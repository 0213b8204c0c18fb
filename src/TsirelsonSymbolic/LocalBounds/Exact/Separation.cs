using TsirelsonSymbolic.LocalBounds.Search;

namespace TsirelsonSymbolic.LocalBounds.Exact;

/// <summary>
/// Proves that rounding a lattice's basis keeps the order of all strategies, ties included. Two strategies differ by
/// Σ n_i · basis_i with n in a box, and by Σ n_i · weight_i once rounded. Each weight is off by at most 1, so
/// if the rounded sum exceeds Σ |n_i| in size for every n ≠ 0 of the box, the two sums always have the same sign.
/// </summary>
internal static class Separation
{
    /// <summary>For each basis element, the most by which its coordinate can differ between two strategies.</summary>
    public static long[] Box(Palette palette, long[][] coordinates)
    {
        IntegerTable labels = palette.Labels;
        int[] tuples = labels.InputTuples(labels.Parties, out int count);
        long[] box = new long[coordinates[0].Length];
        long[] least = new long[count];
        long[] most = new long[count];
        for (int i = 0; i < box.Length; i++)
        {
            Array.Fill(least, long.MaxValue);
            Array.Fill(most, long.MinValue);
            for (int at = 0; at < tuples.Length; at++)
            {
                long coordinate = coordinates[labels.Entries[at]][i];
                least[tuples[at]] = Math.Min(least[tuples[at]], coordinate);
                most[tuples[at]] = Math.Max(most[tuples[at]], coordinate);
            }

            box[i] = most.Sum() - least.Sum();
        }

        return box;
    }

    /// <summary>Meets in the middle; says false also if either half of the box has more than <paramref name="mostPoints"/>.</summary>
    public static bool Holds(long[] weights, long[] box, int mostPoints)
    {
        long[][] halves = [[0], [0]];
        foreach (int i in Ordering.Sorted(Array.ConvertAll(box, side => -(double)side)))
        {
            int smaller = halves[0].Length <= halves[1].Length ? 0 : 1;
            if (halves[smaller].Length * ((2.0 * box[i]) + 1) > mostPoints)
            {
                return false;
            }

            long[] sums = new long[halves[smaller].Length * ((2 * box[i]) + 1)];
            for (int at = 0; at < sums.Length; at++)
            {
                (int n, int earlier) = Math.DivRem(at, halves[smaller].Length);
                sums[at] = halves[smaller][earlier] + ((n - box[i]) * weights[i]);
            }

            halves[smaller] = sums;
        }

        // The box is symmetric, so a small sum is a close pair. The only one allowed is n = 0.
        (long[] left, long[] right, long error) = (halves[0], halves[1], box.Sum());
        Array.Sort(left);
        Array.Sort(right);
        int close = 0;
        for (int l = 0, from = 0; l < left.Length && close <= 1; l++)
        {
            while (from < right.Length && right[from] < left[l] - error)
            {
                from++;
            }

            for (int r = from; r < right.Length && right[r] <= left[l] + error; r++)
            {
                close++;
            }
        }

        return close == 1;
    }
}
