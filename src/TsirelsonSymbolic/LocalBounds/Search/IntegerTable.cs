using System.Runtime.CompilerServices;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>
/// A Bell expression with integer coefficients, as a tensor with one axis for each party, the last varying fastest.
/// An axis runs over the party's events: the outcomes of its first input, then those of its second, and so on.
/// A strategy is <c>strategy[party][input] = outcome</c>.
/// </summary>
internal sealed class IntegerTable
{
    /// <summary>The largest magnitude (see <see cref="IntegerSearch"/>) that may be searched. No sum in the search is 64 times as large.</summary>
    public const long LargestMagnitude = 1L << 56;

    private readonly int[][] firstEvents;
    private readonly int[] strides;

    public IntegerTable(int[][] outcomes, long[] entries)
    {
        Outcomes = outcomes;
        Entries = entries;
        firstEvents = new int[outcomes.Length][];
        strides = new int[outcomes.Length];
        int stride = 1;
        for (int party = outcomes.Length - 1; party >= 0; party--)
        {
            int[] first = firstEvents[party] = new int[outcomes[party].Length + 1];
            for (int input = 0; input < outcomes[party].Length; input++)
            {
                first[input + 1] = first[input] + outcomes[party][input];
            }

            strides[party] = stride;
            stride *= first[^1];
        }
    }

    /// <summary>The number of outcomes, by party and input.</summary>
    public int[][] Outcomes { get; }

    public long[] Entries { get; }

    public int Parties => Outcomes.Length;

    public int Events(int party) => firstEvents[party][^1];

    public int Event(int party, int input, int outcome) => firstEvents[party][input] + outcome;

    public int Stride(int party) => strides[party];

    /// <summary>Every sum of one offset from each axis, the last axis varying fastest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Combine(int[][] axes)
    {
        int[] sums = [0];
        foreach (int[] axis in axes)
        {
            int[] next = new int[sums.Length * axis.Length];
            int n = 0;
            foreach (int sum in sums)
            {
                foreach (int offset in axis)
                {
                    next[n++] = sum + offset;
                }
            }

            sums = next;
        }

        return sums;
    }

    public static int[] Flatten(int[][] parties) => [.. parties.SelectMany(inputs => inputs)];

    public int[][] FirstStrategy() => Array.ConvertAll(Outcomes, inputs => new int[inputs.Length]);

    /// <summary>The strategy whose outcomes, party after party, start with <paramref name="choices"/>, and are 0 after them.</summary>
    public int[][] Strategy(ReadOnlySpan<int> choices)
    {
        int[][] strategy = FirstStrategy();
        for (int party = 0; party < Parties && choices.Length > 0; party++)
        {
            choices[..strategy[party].Length].CopyTo(strategy[party]);
            choices = choices[strategy[party].Length..];
        }

        return strategy;
    }

    /// <summary>Where the entries lie that the other parties' strategies pick, for the first event of <paramref name="party"/>.</summary>
    public int[] Picked(int party, int[][] strategy)
    {
        int[][] axes = new int[Parties][];
        for (int other = 0; other < Parties; other++)
        {
            axes[other] = new int[other == party ? 1 : strategy[other].Length];
            for (int input = 0; other != party && input < axes[other].Length; input++)
            {
                axes[other][input] = Event(other, input, strategy[other][input]) * strides[other];
            }
        }

        return Combine(axes);
    }

    /// <summary>What each event of <paramref name="party"/> earns against the other parties' strategies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] Payoffs(int party, int[][] strategy)
    {
        long[] payoffs = new long[Events(party)];
        long[] entries = Entries;
        int stride = strides[party];
        foreach (int start in Picked(party, strategy))
        {
            if (stride == 1)
            {
                Columns.Add(payoffs, entries.AsSpan(start));
                continue;
            }

            for (int e = 0, at = start; e < payoffs.Length; e++, at += stride)
            {
                payoffs[e] += entries[at];
            }
        }

        return payoffs;
    }

    /// <summary>Gives <paramref name="party"/> its first best response to the others, and returns the expression's value.</summary>
    public long Respond(int party, int[][] strategy)
    {
        long[] payoffs = Payoffs(party, strategy);
        long value = 0;
        for (int input = 0; input < Outcomes[party].Length; input++)
        {
            int first = Event(party, input, 0);
            int best = 0;
            for (int outcome = 1; outcome < Outcomes[party][input]; outcome++)
            {
                best = payoffs[first + outcome] > payoffs[first + best] ? outcome : best;
            }

            strategy[party][input] = best;
            value += payoffs[first + best];
        }

        return value;
    }

    /// <summary>For each tuple of events of the first <paramref name="parties"/>, the number of its tuple of inputs.</summary>
    public int[] InputTuples(int parties, out int count)
    {
        int[][] axes = new int[parties][];
        count = 1;
        for (int party = parties - 1; party >= 0; party--)
        {
            axes[party] = new int[Events(party)];
            for (int input = 0; input < Outcomes[party].Length; input++)
            {
                Array.Fill(axes[party], input * count, Event(party, input, 0), Outcomes[party][input]);
            }

            count *= Outcomes[party].Length;
        }

        return Combine(axes);
    }
}
