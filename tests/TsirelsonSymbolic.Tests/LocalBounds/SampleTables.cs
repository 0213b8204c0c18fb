using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.LocalBounds.Search;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Tests.LocalBounds;

/// <summary>Tables to search, and their maxima by an enumeration that shares nothing with the search.</summary>
internal static class SampleTables
{
    /// <summary>Settings under which small tables take the paths of large ones.</summary>
    public static SearchSettings Tails { get; } = new() { PlainBits = -1, StartEntries = 0 };

    public static SearchSettings Rotations { get; } = Tails with { LargeBits = 0, TriesTails = false };

    public static SearchSettings[] Methods { get; } = [new(), Tails, Rotations, Rotations with { TriesTails = true, StartEntries = 1 << 12 }];

    public static int[] Inputs(int count, int outcomes) => [.. Enumerable.Repeat(outcomes, count)];

    public static BellTable Table(int[][] outcomes, Func<Scalar> next) =>
        new(outcomes, 0, [.. Enumerable.Range(0, BellTable.Size(outcomes)).Select(_ => next())]);

    public static BellTable AsScalars(IntegerTable table) => new(table.Outcomes, 0, [.. table.Entries.Select(entry => (Scalar)entry)]);

    public static IntegerTable Integers(int[][] outcomes, Func<long> next) =>
        new(outcomes, [.. Enumerable.Range(0, BellTable.Size(outcomes)).Select(_ => next())]);

    public static BellTable Correlations(int rows, int columns, Func<int, int, Scalar> entry)
    {
        Scalar[][] matrix = [.. Enumerable.Range(0, rows).Select(x => Enumerable.Range(0, columns).Select(y => entry(x, y)).ToArray())];
        IEnumerable<Scalar> coefficients =
            from row in matrix
            from a in new[] { 1, -1 }
            from value in row
            from b in new[] { 1, -1 }
            select a == b ? value : -value;
        return new([Inputs(rows, 2), Inputs(columns, 2)], 0, [.. coefficients]);
    }

    public static BellTable RandomCorrelations(int size, int seed)
    {
        var random = new Random(seed);
        return Correlations(size, size, (_, _) => random.Next(-100, 101));
    }

    /// <summary>⟨x, y⟩ on the vectors e_i ± e_j, with its own weight on the diagonal (Fishburn and Reeds, 1994).</summary>
    public static BellTable FishburnReeds(int k, Scalar diagonal, Scalar weight)
    {
        int[][] vectors =
        [
            .. from i in Enumerable.Range(0, k)
               from j in Enumerable.Range(0, i)
               from sign in new[] { 1, -1 }
               select Enumerable.Range(0, k).Select(n => n == j ? 1 : n == i ? sign : 0).ToArray(),
        ];
        return Correlations(vectors.Length, vectors.Length, (x, y) => x == y ? diagonal : weight * vectors[x].Zip(vectors[y], (p, q) => p * q).Sum());
    }

    public static int[][] RandomScenario(Random random) => random.Next(5) switch
    {
        0 => [Inputs(random.Next(6, 14), 2), Inputs(random.Next(1, 15), 2)],
        1 => [Mixed(random, 7, 4), Mixed(random, 9, 5)],
        2 => [Mixed(random, 3, 20), Mixed(random, 4, 20)],
        3 => [Mixed(random, 2, 3), Inputs(random.Next(1, 9), 2), Mixed(random, 8, 4)],
        _ => [.. Enumerable.Range(0, random.Next(3, 6)).Select(_ => Mixed(random, 2, 3))],
    };

    /// <summary>Tries every strategy of each party but the last, which takes the best outcome for each input.</summary>
    public static T Enumerate<T>(IReadOnlyList<IReadOnlyList<int>> outcomes, T[] entries, Func<T, T, T> add, Comparison<T> compare)
    {
        IReadOnlyList<int> inputs = outcomes[0];
        Comparer<T> order = Comparer<T>.Create(compare);
        if (outcomes.Count == 1)
        {
            return inputs.Select((count, x) => entries.Skip(inputs.Take(x).Sum()).Take(count).Max(order)!).Aggregate(add);
        }

        T[][] rows = [.. entries.Chunk(entries.Length / inputs.Sum())];
        IEnumerable<T[]> sums = rows[..inputs[0]];
        foreach (int x in Enumerable.Range(1, inputs.Count - 1))
        {
            T[][] own = [.. rows.Skip(inputs.Take(x).Sum()).Take(inputs[x])];
            sums = sums.SelectMany(_ => own, (sum, row) => sum.Zip(row, add).ToArray());
        }

        return sums.Select(sum => Enumerate([.. outcomes.Skip(1)], sum, add, compare)).Max(order)!;
    }

    public static long Enumerate(IntegerTable table) => Enumerate(table.Outcomes, table.Entries, (x, y) => checked(x + y), (x, y) => x.CompareTo(y));

    public static Scalar Enumerate(BellTable table) =>
        table.Constant + Enumerate(table.Outcomes, [.. table.Coefficients], (x, y) => x + y, (x, y) => (x - y).Sign());

    private static int[] Mixed(Random random, int inputs, int outcomes) =>
        [.. Enumerable.Range(0, random.Next((inputs + 1) / 2, inputs + 1)).Select(_ => random.Next(1, outcomes + 1))];
}
