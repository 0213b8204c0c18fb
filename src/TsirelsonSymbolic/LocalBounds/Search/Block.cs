using System.Numerics;
using System.Runtime.CompilerServices;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>
/// All ways to answer a few inputs, each the sum of its rows, in lexicographic order. One vector holds
/// one column of many of them, so a node is tried against all lanes at once, with no operation across lanes.
/// </summary>
internal sealed class Block<T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly Forms forms;
    private readonly long[] row;

    public Block(SearchPlan plan, int[] inputs)
    {
        (forms, row, Inputs) = (plan.Forms, new long[plan.Forms.Columns.Width], inputs);
        int[] outcomes = Array.ConvertAll(inputs, input => forms.Outcomes[input]);
        Count = outcomes.Aggregate((product, factor) => product * factor);
        LeadingCount = plan.IsEven && Count > 1 ? Count / 2 : Count;
        Choices = new int[Count * inputs.Length];
        for (int child = 0; child < Count; child++)
        {
            MixedRadix.Unrank(child, Choices.AsSpan(child * inputs.Length, inputs.Length), outcomes);
        }

        Lanes = new(AlignedBuffer<T>.WholeLines(Count) * forms.Columns.Width);
        Rows = new(Count * SlotsLength(forms.Columns));
        Linear = new long[Count];
    }

    public int[] Inputs { get; }

    public int Count { get; }

    /// <summary>How many children are needed where this block is decided first.</summary>
    public int LeadingCount { get; }

    /// <summary>The outcomes, one child after another.</summary>
    public int[] Choices { get; }

    /// <summary>
    /// For each cache line's worth of children, a line for each column and a last one for the linear term.
    /// Binary columns are negated and added to that term: max(0, v + t) = max(v, −t) + t saves an addition.
    /// </summary>
    public AlignedBuffer<T> Lanes { get; }

    /// <summary>Each child's columns in slots, to add to a node's.</summary>
    public AlignedBuffer<T> Rows { get; }

    public long[] Linear { get; }

    /// <summary>The greatest F of a child.</summary>
    public long Optimum { get; private set; }

    /// <summary>How much the best child's contribution depends on the response: F(w) + F(−w).</summary>
    public long Swing { get; private set; }

    /// <summary>The length of a row of columns in slots, padded to whole cache lines.</summary>
    public static int SlotsLength(Columns columns) => AlignedBuffer<T>.WholeLines(columns.Count * Slot<T>.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void WriteSlots(ReadOnlySpan<long> columns, Span<T> slots)
    {
        for (int i = 0; i < columns.Length * Slot<T>.Length; i++)
        {
            slots[i] = T.CreateTruncating(columns[i / Slot<T>.Length]);
        }
    }

    /// <summary>Sums each child's rows in this form, and lays them out for the walk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<long> form)
    {
        Columns columns = forms.Columns;
        int line = AlignedBuffer<T>.Line;
        Optimum = Collector.Bottom;
        Span<long> row = this.row;
        for (int child = 0; child < Count; child++)
        {
            row.Clear();
            for (int i = 0; i < Inputs.Length; i++)
            {
                Columns.Add(row, forms.Row(form, Inputs[i], Choices[(child * Inputs.Length) + i]));
            }

            long value = columns.Value(row);
            if (value > Optimum)
            {
                (Optimum, Swing) = (value, value + columns.Value(row, -1));
            }

            long linear = Linear[child] = row[columns.Count];
            Span<T> lanes = Lanes.Span[((child / line * line * columns.Width) + (child % line))..];
            for (int column = 0; column < columns.Count; column++)
            {
                bool binary = column < columns.Binary;
                lanes[column * line] = T.CreateTruncating(binary ? -row[column] : row[column]);
                linear += binary ? row[column] : 0;
            }

            lanes[columns.Count * line] = T.CreateTruncating(linear);
            WriteSlots(row[..columns.Count], Rows.Span[(child * SlotsLength(columns))..]);
        }
    }
}
