using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language.Evaluation;

/// <summary><c>block([[A, B], [C, D]])</c>. A number is a 1×1 block, but 0 takes the shape of its place.</summary>
internal static class BlockMatrix
{
    public static Matrix Of(IReadOnlyList<Value>[] rows)
    {
        if (rows.Length == 0 || rows.Any(row => row.Count != rows[0].Count))
        {
            throw TsirelsonException.BadInput("block needs rows of equally many blocks, as in block([[A, B], [C, D]])");
        }

        Matrix?[][] blocks = [.. rows.Select(row => row.Select(BlockOf).ToArray())];
        var down = Places(blocks.Select(row => row.Select(block => block?.Rows)), "row", "heights");
        var across = Places(blocks[0].Select((_, c) => blocks.Select(row => row[c]?.Columns)), "column", "widths");
        return new(down.Count, across.Count, (r, c) =>
            blocks[down[r].Block][across[c].Block] is { } block ? block[down[r].Offset, across[c].Offset] : Scalar.Zero);
    }

    /// <summary>Null for a zero of any shape.</summary>
    private static Matrix? BlockOf(Value value) => value switch
    {
        ScalarValue { Scalar.IsPlainlyZero: true } => null,
        ScalarValue number => Matrix.Ket(number.Scalar),
        _ => value.ToMatrixOrColumn("a block"),
    };

    /// <summary>For each row or column of the whole, the block that holds it and its place there.</summary>
    private static List<(int Block, int Offset)> Places(IEnumerable<IEnumerable<int?>> lines, string line, string sizes)
    {
        List<(int Block, int Offset)> places = [];
        foreach (var (k, extents) in lines.Index())
        {
            int[] distinct = [.. extents.OfType<int>().Distinct().DefaultIfEmpty(1)];
            if (distinct.Length > 1)
            {
                throw TsirelsonException.BadInput(
                    $"mismatched shapes: the blocks of {line} {k + 1} have {sizes} {string.Join(" and ", distinct)}");
            }

            places.AddRange(Enumerable.Range(0, distinct[0]).Select(offset => (k, offset)));
        }

        return places;
    }
}
