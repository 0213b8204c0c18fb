namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>Orders of the parties, and of the inputs of the tree. The two bounds want opposite orders.</summary>
internal static class Ordering
{
    // How much of an input's pull on its successors is left one place later. Measured on random and published matrices.
    private const double Memory = 0.9;

    /// <summary>The parties by their numbers of strategies, so that the one with most is never enumerated.</summary>
    public static int[] Parties(int[][] outcomes) => Sorted(Array.ConvertAll(outcomes, inputs => MixedRadix.Bits(inputs)));

    /// <summary>The places of the keys, from the least to the greatest; equal keys keep their order.</summary>
    public static int[] Sorted(double[] keys)
    {
        int[] order = Selection.Range(keys.Length);
        Array.Sort(order, (a, b) => keys[a] != keys[b] ? keys[a].CompareTo(keys[b]) : a - b);
        return order;
    }

    /// <summary>For tails: inputs that touch the same columns stand together, heavy ones first, so that a cut severs little.</summary>
    public static int[] Clustered(int[] heaviestFirst, double[][] activities) => Chain(heaviestFirst, activities, overlap => overlap);

    /// <summary>For rotations: neighbours are nearly orthogonal, so that F of an arc varies little and seldom meets its quota.</summary>
    public static int[] Scattered(int[] heaviestFirst, double[][] directions) => Chain(heaviestFirst, directions, product => -product * product);

    private static int[] Chain(int[] heaviestFirst, double[][] vectors, Func<double, double> attraction)
    {
        int[] order = [.. heaviestFirst];
        double[] pull = new double[order.Length];
        for (int placed = 1; placed < order.Length; placed++)
        {
            Cancellation.Check();
            int next = placed;
            for (int i = placed; i < order.Length; i++)
            {
                pull[order[i]] = (Memory * pull[order[i]]) + attraction(Dot(vectors[order[i]], vectors[order[placed - 1]]));
                next = pull[order[i]] > pull[order[next]] ? i : next;
            }

            int input = order[next];
            Array.Copy(order, placed, order, placed + 1, next - placed);
            order[placed] = input;
        }

        return order;
    }

    // Not in vectors: the order of the additions, and so the plan, must be the same on every machine.
    private static double Dot(double[] left, double[] right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }
}
