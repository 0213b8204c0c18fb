using System.Numerics;
using System.Runtime.CompilerServices;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>
/// The layout of a row: what the events of the responding party earn, each relative to its input's first outcome.
/// The best response earns F(v) = v[Count] + Σ_y max(0, the columns of y). F is sublinear, F(v + w) ≤ F(v) + F(w),
/// and every bound of the search rests on that. A two-outcome input is one column, as in a correlation matrix.
/// </summary>
internal sealed class Columns
{
    private readonly int[] outcomes;
    private readonly int[] starts;

    public Columns(int[] outcomes)
    {
        // Padding lets the loops be unrolled. A column of zeros changes no maximum.
        this.outcomes = outcomes;
        starts = new int[outcomes.Length];
        Binary = Count = (outcomes.AsSpan().Count(2) + 3) / 4 * 4;
        List<int> ends = [];
        for (int input = 0, binary = 0; input < outcomes.Length; input++)
        {
            starts[input] = outcomes[input] == 2 ? binary++ : Count;
            if (outcomes[input] > 2)
            {
                ends.Add(Count += outcomes[input] / 2 * 2);
            }
        }

        GroupEnds = [.. ends];
    }

    /// <summary>The leading columns, each a two-outcome input. A multiple of four.</summary>
    public int Binary { get; }

    /// <summary>Where the columns of each larger input end. Each has an even number.</summary>
    public int[] GroupEnds { get; }

    public int Count { get; }

    /// <summary>The length of a row: the columns, then what the first outcomes earn together.</summary>
    public int Width => Count + 1;

    /// <summary>Adds as much of the row as the sum is long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<long> sum, ReadOnlySpan<long> row)
    {
        int i = 0;
        for (; i <= sum.Length - Vector<long>.Count; i += Vector<long>.Count)
        {
            (new Vector<long>(sum[i..]) + new Vector<long>(row[i..])).CopyTo(sum[i..]);
        }

        for (; i < sum.Length; i++)
        {
            sum[i] += row[i];
        }
    }

    /// <summary>Fills a zeroed row from what each event of the responding party earns.</summary>
    public void Write(ReadOnlySpan<long> payoffs, Span<long> row)
    {
        for (int input = 0, first = 0; input < outcomes.Length; first += outcomes[input++])
        {
            row[Count] += payoffs[first];
            for (int outcome = 1; outcome < outcomes[input]; outcome++)
            {
                row[starts[input] + outcome - 1] = payoffs[first + outcome] - payoffs[first];
            }
        }
    }

    /// <summary>F(sign · row).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Value(ReadOnlySpan<long> row, long sign = 1)
    {
        long value = sign * row[Count];
        int column = 0;
        for (; column < Binary; column++)
        {
            long entry = sign * row[column];
            value += entry & ~(entry >> 63);
        }

        foreach (int end in GroupEnds)
        {
            long best = 0;
            for (; column < end; column++)
            {
                long excess = (sign * row[column]) - best;
                best += excess & ~(excess >> 63);
            }

            value += best;
        }

        return value;
    }

    /// <summary>The most by which adding this row changes F, since −F(−w) ≤ F(v + w) − F(v) ≤ F(w).</summary>
    public long Reach(ReadOnlySpan<long> row) => Math.Max(Value(row), Value(row, -1));
}
