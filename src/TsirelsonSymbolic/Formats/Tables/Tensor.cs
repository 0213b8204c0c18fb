using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Arrays of any rank, stored flat with the first index slowest.</summary>
internal static class Tensor
{
    public static int Size(IEnumerable<int> shape) => shape.Aggregate(1, (size, length) => size * length);

    /// <summary>Every index of this shape, in the order of storage.</summary>
    public static IEnumerable<int[]> Indices(IReadOnlyList<int> shape) => Enumerable.Range(0, Size(shape)).Select(flat => IndexAt(flat, shape));

    public static int[] IndexAt(int flat, IReadOnlyList<int> shape)
    {
        Cancellation.Check();
        int[] index = new int[shape.Count];
        for (int axis = shape.Count - 1; axis >= 0; axis--)
        {
            (flat, index[axis]) = Math.DivRem(flat, shape[axis]);
        }

        return index;
    }

    /// <summary>Axis k of the result is axis <c>order[k]</c> of the given array.</summary>
    public static T[] Permute<T>(IReadOnlyList<T> entries, IReadOnlyList<int> shape, IReadOnlyList<int> order)
    {
        int[] strides = [.. order.Select(axis => Size(shape.Skip(axis + 1)))];
        return [.. Indices([.. order.Select(axis => shape[axis])]).Select(index => entries[index.Zip(strides, (k, stride) => k * stride).Sum()])];
    }

    /// <summary>From the first index slowest to the first index fastest, as Julia, MATLAB and Faacets store arrays.</summary>
    public static T[] Reverse<T>(IReadOnlyList<T> entries, IReadOnlyList<int> shape) =>
        Permute(entries, shape, [.. Enumerable.Range(0, shape.Count).Reverse()]);

    /// <summary>Applies one sparse matrix to each axis. A row lists the places that it adds up, with their weights.</summary>
    public static Scalar[] Transform(IReadOnlyList<Scalar> entries, IReadOnlyList<int> shape, IReadOnlyList<(int Place, Scalar Weight)[][]> matrices)
    {
        // Equal entries are mostly one object, and stay so: a table of correlators then needs only a few negatives.
        var negatives = new Dictionary<Scalar, Scalar>(ReferenceEqualityComparer.Instance);
        Scalar Combine((int Place, Scalar Weight)[] row, Func<int, Scalar> entry) => row switch
        {
            [var (place, weight)] when weight.AsRational == Rational.One => entry(place),
            [var (place, weight)] when weight.AsRational == -Rational.One =>
                negatives.GetValueOrDefault(entry(place)) ?? (negatives[entry(place)] = -entry(place)),
            _ => Scalar.Dot(row.Select(term => (entry(term.Place), term.Weight))),
        };

        Scalar[] current = [.. entries];
        int outer = 1;
        foreach (var (length, rows) in shape.Zip(matrices))
        {
            Scalar[] source = current;
            int inner = source.Length / outer / length;
            current = [.. Indices([outer, rows.Length, inner])
                .Select(at => Combine(rows[at[1]], place => source[(((at[0] * length) + place) * inner) + at[2]]))];
            outer *= rows.Length;
        }

        return current;
    }
}
