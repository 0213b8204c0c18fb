using TsirelsonSymbolic.LocalBounds.Search;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds.Exact;

/// <summary>
/// A table as its distinct coefficients and a table of their labels, so that exact arithmetic is done once for each.
/// Equal labels are equal numbers; two labels may still hide one number, which costs time and nothing else.
/// </summary>
internal sealed record Palette(IntegerTable Labels, IReadOnlyList<Scalar> Values)
{
    /// <summary>How many coefficients a strategy picks: one for each tuple of inputs.</summary>
    public long Picks => Labels.Outcomes.Aggregate(1L, (tuples, inputs) => tuples * inputs.Length);

    /// <summary>The palette of a table. A lone party is given a companion before it, with nothing to choose.</summary>
    public static Palette Of(BellTable table)
    {
        var byInstance = new Dictionary<object, int>(ReferenceEqualityComparer.Instance);
        var byForm = new Dictionary<string, int>();
        List<Scalar> values = [];
        long[] labels = new long[table.Coefficients.Count];
        for (int i = 0; i < labels.Length; i++)
        {
            Scalar value = table.Coefficients[i];
            if (!byInstance.TryGetValue(value, out int label))
            {
                Cancellation.Check();
                string form = value.AsRational?.ToString() ?? value.Form;
                if (!byForm.TryGetValue(form, out label))
                {
                    byForm[form] = label = values.Count;
                    values.Add(value);
                }

                byInstance[value] = label;
            }

            labels[i] = label;
        }

        int[][] outcomes = [.. table.Outcomes.Select(inputs => inputs.ToArray())];
        return new(new IntegerTable(table.Parties == 1 ? [[1], outcomes[0]] : outcomes, labels), values);
    }

    /// <summary>The table with a number in place of each label.</summary>
    public IntegerTable Paint(long[] numbers) => new(Labels.Outcomes, Array.ConvertAll(Labels.Entries, label => numbers[label]));
}
