namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>
/// A table as the search reads it. The last party responds; the one before it is the tree of the branch and bound; those
/// before that, the outer parties, are enumerated. A form is a base row, then a row for each event of the tree: a strategy's
/// value is F (see <see cref="Search.Columns"/>) of the base row plus the rows that it picks.
/// </summary>
internal sealed class Forms
{
    private readonly int[] firstRows;
    private readonly int[] inputTuples;
    private readonly int inputTupleCount;

    public Forms(IntegerTable table)
    {
        int tree = table.Parties - 2;
        Outcomes = table.Outcomes[tree];
        Columns = new Columns(table.Outcomes[^1]);
        firstRows = Array.ConvertAll(Selection.Range(Outcomes.Length), input => 1 + table.Event(tree, input, 0));
        inputTuples = table.InputTuples(tree, out inputTupleCount);
        Length = (1 + table.Events(tree)) * Columns.Width;
        All = new long[checked(inputTuples.Length * Length)];
        int payoffs = table.Events(tree + 1);
        for (int slice = 0, at = 0; slice < inputTuples.Length; slice++)
        {
            Span<long> form = All.AsSpan(slice * Length, Length);
            for (int e = 0; e < table.Events(tree); e++, at += payoffs)
            {
                Columns.Write(table.Entries.AsSpan(at, payoffs), form.Slice((1 + e) * Columns.Width, Columns.Width));
            }

            Centre(form);
        }
    }

    /// <summary>The number of outcomes of each input of the tree.</summary>
    public int[] Outcomes { get; }

    public Columns Columns { get; }

    /// <summary>One form for each tuple of outer events; with two parties, just one.</summary>
    public long[] All { get; }

    /// <summary>The length of one form.</summary>
    public int Length { get; }

    public ReadOnlySpan<long> Row(ReadOnlySpan<long> form, int input, int outcome) =>
        form.Slice((firstRows[input] + outcome) * Columns.Width, Columns.Width);

    /// <summary>For each column, the greatest size that it has in a row of this input.</summary>
    public long[] Activity(ReadOnlySpan<long> form, int input)
    {
        long[] largest = new long[Columns.Count];
        for (int outcome = 0; outcome < Outcomes[input]; outcome++)
        {
            Widen(largest, Row(form, input, outcome)[..Columns.Count]);
        }

        return largest;
    }

    /// <summary>
    /// The only form, with the columns of its base row shared out among the inputs, so that any of them may come first.
    /// Each input's share of a column goes with its own part in it, which keeps a sparse table sparse.
    /// </summary>
    public long[] Spread()
    {
        long[] form = [.. All];
        long[][] activities = Array.ConvertAll(Selection.Range(Outcomes.Length), input => Activity(All, input));
        double[] parts = new double[Outcomes.Length + 1];
        for (int column = 0; column < Columns.Count; column++)
        {
            for (int input = 0; input < Outcomes.Length; input++)
            {
                parts[input + 1] = parts[input] + activities[input][column] + (1.0 / 64);
            }

            for (int input = Outcomes.Length - 1; input >= 0; input--)
            {
                long share = form[column] - (long)Math.Round(All[column] * (parts[input] / parts[^1]));
                form[column] -= share;
                Shift(form, input, column, share);
            }
        }

        return form;
    }

    /// <summary>
    /// Bounds on the size of each column in any sum of rows, and on each input's <see cref="Columns.Reach"/>.
    /// They hold whatever the outer parties answer, since both measures obey the triangle inequality.
    /// </summary>
    public (long Column, long[] Reaches) Ranges(long[] forms)
    {
        int length = Columns.Count + Outcomes.Length;
        long[] byTuple = new long[inputTupleCount * length];
        long[] ranges = new long[length];
        for (int slice = 0; slice < inputTuples.Length; slice++)
        {
            ReadOnlySpan<long> form = forms.AsSpan(slice * Length, Length);
            Array.Clear(ranges);
            Widen(ranges, form[..Columns.Count]);
            for (int input = 0; input < Outcomes.Length; input++)
            {
                Columns.Add(ranges.AsSpan(0, Columns.Count), Activity(form, input));
                for (int outcome = 0; outcome < Outcomes[input]; outcome++)
                {
                    ranges[Columns.Count + input] = Math.Max(ranges[Columns.Count + input], Columns.Reach(Row(form, input, outcome)));
                }
            }

            Widen(byTuple.AsSpan(inputTuples[slice] * length, length), ranges);
        }

        Array.Clear(ranges);
        for (int tuple = 0; tuple < inputTupleCount; tuple++)
        {
            Columns.Add(ranges, byTuple.AsSpan(tuple * length, length));
        }

        long column = 0;
        foreach (long range in ranges.AsSpan(0, Columns.Count))
        {
            column = Math.Max(column, range);
        }

        return (column, ranges[Columns.Count..]);
    }

    private static void Widen(Span<long> bounds, ReadOnlySpan<long> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            bounds[i] = Math.Max(bounds[i], Math.Abs(values[i]));
        }
    }

    // What all outcomes of an input share moves to the base row, where it is counted exactly instead of bounded.
    // Any shift keeps the values; rounding the running total keeps the roundings from piling up.
    private void Centre(Span<long> form)
    {
        for (int column = 0; column < Columns.Width; column++)
        {
            double total = 0;
            for (int input = 0; input < Outcomes.Length; input++)
            {
                double sum = 0;
                for (int outcome = 0; outcome < Outcomes[input]; outcome++)
                {
                    sum += form[((firstRows[input] + outcome) * Columns.Width) + column];
                }

                total += sum / Outcomes[input];
                long shift = (long)Math.Round(total) - form[column];
                form[column] += shift;
                Shift(form, input, column, -shift);
            }
        }
    }

    private void Shift(Span<long> form, int input, int column, long amount)
    {
        for (int outcome = 0; outcome < Outcomes[input]; outcome++)
        {
            form[((firstRows[input] + outcome) * Columns.Width) + column] += amount;
        }
    }
}
