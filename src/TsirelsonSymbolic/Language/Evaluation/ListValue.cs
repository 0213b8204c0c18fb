using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language.Evaluation;

/// <summary>A list. One of numbers is a ket, and one of equally long kets a matrix.</summary>
internal sealed class ListValue : Value
{
    private readonly List<Value> items = [];
    private readonly int depth = 1;

    public ListValue(IEnumerable<Value> values)
    {
        foreach (Value value in values)
        {
            items.Add(value);
            Size += Math.Max(value.Size, 1);
            depth = Math.Max(depth, 1 + ((value as ListValue)?.depth ?? 0));
            if (depth > Limits.Nesting)
            {
                throw Limits.Exceeded("the nesting of a list", Limits.Nesting);
            }

            if (Size > Limits.ListEntries)
            {
                throw Limits.Exceeded("the number of entries in a list", Limits.ListEntries);
            }
        }
    }

    public override string Kind => items switch
    {
        [] => "an empty list",
        _ when AsKet is not null => $"a list of {items.Count} numbers",
        _ when IsRectangular => $"a {items.Count}×{items[0].Size} matrix",
        _ when items.TrueForAll(row => row.AsKet is not null) =>
            $"a list of rows of unequal lengths ({string.Join(", ", items.Select(row => row.Size).Distinct().Take(5))})",
        _ => $"a list that holds {items.Find(item => item is not ScalarValue)!.Kind}",
    };

    public override IReadOnlyList<Value> Items => items;

    public override Matrix? AsMatrix => field ??= IsRectangular ? Matrix.FromRows([.. items.Select(row => row.AsKet!)]) : null;

    public override Scalar[]? AsKet =>
        field ??= items.Count > 0 && items.TrueForAll(item => item is ScalarValue) ? [.. items.Select(item => ((ScalarValue)item).Scalar)] : null;

    public override long Size { get; }

    private bool IsRectangular => items.Count > 0 && items.TrueForAll(row => row.AsKet is not null && row.Size == items[0].Size);

    public static ListValue Of(IEnumerable<Scalar> entries) => new(entries.Select(x => new ScalarValue(x)));
}
