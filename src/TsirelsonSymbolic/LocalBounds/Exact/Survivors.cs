using System.Runtime.InteropServices;
using TsirelsonSymbolic.LocalBounds.Search;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds.Exact;

/// <summary>
/// Settles exactly the strategies that rounding cannot tell apart, and keeps the lexicographically first of the best.
/// Two strategies are compared by how often each picks each label. Symmetric strategies pick the same ones and tie
/// at sight, and any other difference is given to exact arithmetic only once. Thread-safe.
/// </summary>
/// <param name="palette">The exact table.</param>
/// <param name="rounded">The table scaled and rounded, each entry off by at most 1.</param>
internal sealed class Survivors(Palette palette, IntegerTable rounded)
{
    private const int MostRememberedSigns = 1 << 14;

    private readonly Lock gate = new();
    private readonly Dictionary<string, int> signs = [];
    private readonly int[] excess = new int[palette.Values.Count];
    private int[] bestPicks = [];

    public int[][] Best { get; private set; } = [];

    /// <summary>Takes a strategy, and replaces its last party's part with the exact best response.</summary>
    public void Add(int[][] strategy)
    {
        int last = rounded.Parties - 1;
        int[] starts = rounded.Picked(last, strategy);
        long[] payoffs = rounded.Payoffs(last, strategy);
        int[] responses = new int[strategy[last].Length];
        lock (gate)
        {
            for (int input = 0; input < responses.Length; input++)
            {
                int first = rounded.Event(last, input, 0);
                responses[input] = BestEvent(starts, payoffs, first, first + rounded.Outcomes[last][input]);
                strategy[last][input] = responses[input] - first;
            }

            int[] picks = IntegerTable.Combine([starts, responses]);
            int order = Best.Length == 0 ? 1 : Compare(picks, 0, bestPicks, 0);
            if (order > 0 || (order == 0 && IntegerTable.Flatten(strategy).AsSpan().SequenceCompareTo(IntegerTable.Flatten(Best)) < 0))
            {
                (Best, bestPicks) = (strategy, picks);
            }
        }
    }

    private int BestEvent(int[] starts, long[] payoffs, int first, int end)
    {
        long contention = payoffs[first..end].Max() - (2L * starts.Length);
        int best = -1;
        for (int e = first; e < end; e++)
        {
            if (payoffs[e] >= contention && (best < 0 || Compare(starts, e, starts, best) > 0))
            {
                best = e;
            }
        }

        return best;
    }

    // The sign of the sum of the entries at left + leftShift, less that of those at right + rightShift.
    private int Compare(int[] left, int leftShift, int[] right, int rightShift)
    {
        long[] labels = palette.Labels.Entries;
        for (int i = 0; i < left.Length; i++)
        {
            excess[labels[left[i] + leftShift]]++;
            excess[labels[right[i] + rightShift]]--;
        }

        List<(int Label, int Times)> difference = [];
        for (int label = 0, skip; (skip = excess.AsSpan(label).IndexOfAnyExcept(0)) >= 0; excess[label] = 0)
        {
            label += skip;
            difference.Add((label, excess[label]));
        }

        string key = new(MemoryMarshal.Cast<(int, int), char>(CollectionsMarshal.AsSpan(difference)));
        if (!signs.TryGetValue(key, out int sign))
        {
            if (signs.Count == MostRememberedSigns)
            {
                signs.Clear();
            }

            signs[key] = sign = Scalar.Dot(difference.Select(term => (palette.Values[term.Label], (Scalar)term.Times))).Sign();
        }

        return sign;
    }
}
