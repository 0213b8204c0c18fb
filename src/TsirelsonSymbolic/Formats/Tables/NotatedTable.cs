using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>
/// A Bell expression in one of the field's notations. Each party has an axis: the border, if the notation has one, then its inputs.
/// The first party's axis is slowest. Above two outcomes the correlators are Faacets': p(k|x) − p(k+1|x).
/// </summary>
internal sealed record NotatedTable(Notation Notation, IReadOnlyList<IReadOnlyList<int>> Outcomes, IReadOnlyList<Scalar> Entries)
{
    /// <summary>Added to the terms, in a notation that has no corner for it.</summary>
    public Scalar Constant { get; init; } = Scalar.Zero;

    public int[] Shape => ShapeOf(Notation, Outcomes);

    public static int[] ShapeOf(Notation notation, IEnumerable<IReadOnlyList<int>> outcomes) =>
        [.. outcomes.Select(inputs => notation.Border() + inputs.Sum(count => count - notation.Dropped()))];

    public static NotatedTable Probabilities(BellTable table) =>
        new(Notation.FullProbability, table.Outcomes, table.Coefficients) { Constant = table.Constant };

    /// <summary>The same expression on every no-signalling behaviour, with its constant among the entries. Not for bare correlators.</summary>
    public static NotatedTable Of(BellTable table, Notation notation)
    {
        if (notation.IsCorrelator() && table.Outcomes.Any(inputs => inputs.Any(count => count != 2)))
        {
            throw TsirelsonException.BadInput("a table of correlators needs two outcomes for every input; use the format cg or fp");
        }

        int[] shape = ShapeOf(Notation.FullProbability, table.Outcomes);
        if (notation == Notation.FullProbability)
        {
            // The probabilities of the first inputs sum to 1, so they can carry the constant.
            bool IsFirstBlock(int[] index) => index.Zip(table.Outcomes).All(axis => axis.First < axis.Second[0]);
            return new(notation, table.Outcomes,
                [.. Tensor.Indices(shape).Zip(table.Coefficients, (index, c) => IsFirstBlock(index) ? c + table.Constant : c)]);
        }

        Scalar[] entries =
            Tensor.Transform(table.Coefficients, shape, [.. table.Outcomes.Select((_, party) => FromProbabilities(table, party, notation))]);
        entries[0] += table.Constant;
        return new(notation, table.Outcomes, [.. entries.Select(entry => entry.Reduced())]);
    }

    /// <summary>A term that leaves a party out is counted at that party's first input.</summary>
    public BellTable ToTable()
    {
        _ = BellTable.Size(Outcomes);
        int border = Notation.Border();
        Scalar[] terms = [.. Entries.Select((entry, k) => k < border ? Scalar.Zero : entry)];
        return new(Outcomes, border == 0 ? Constant : Constant + Entries[0], Tensor.Transform(terms, Shape, [.. Outcomes.Select(ToProbabilities)]));
    }

    /// <summary>The nonzero terms, in the order of the entries. The constant has no factors.</summary>
    public IEnumerable<(Scalar Coefficient, TermFactor[] Factors)> Terms()
    {
        if (!Constant.IsPlainlyZero)
        {
            yield return (Constant, []);
        }

        int[] shape = Shape;
        TermFactor?[][] axes = [.. Enumerable.Range(0, shape.Length).Select(FactorsOf)];
        foreach (var (flat, entry) in Entries.Index().Where(entry => !entry.Item.IsPlainlyZero))
        {
            yield return (entry, [.. Tensor.IndexAt(flat, shape).Select((place, party) => axes[party][place]).OfType<TermFactor>()]);
        }
    }

    /// <summary>For each place on a party's axis in a notation with a border, the probabilities whose coefficients add up to its own.</summary>
    private static (int, Scalar)[][] FromProbabilities(BellTable table, int party, Notation notation)
    {
        Scalar half = Scalar.One / 2;
        List<(int, Scalar)> border = [];
        List<(int, Scalar)[]> rows = [];
        foreach (var (x, count) in table.Outcomes[party].Index())
        {
            int first = table.Offset(party, x), last = first + count - 1;
            if (notation == Notation.CollinsGisin)
            {
                // p(last) = 1 − the others.
                border.Add((last, 1));
                rows.AddRange(Enumerable.Range(first, count - 1).Select(a => ((int, Scalar)[])[(a, 1), (last, -1)]));
            }
            else
            {
                // p(±) = (1 ± the correlator)/2.
                border.AddRange((first, half), (last, half));
                rows.Add([(first, half), (last, -half)]);
            }
        }

        return [[.. border], .. rows];
    }

    /// <summary>For each of a party's probabilities, the places on its axis whose terms hold it, with its weight in each.</summary>
    private (int, Scalar)[][] ToProbabilities(IReadOnlyList<int> inputs)
    {
        List<(int, Scalar)[]> rows = [];
        int start = Notation.Border();
        foreach (var (x, count) in inputs.Index())
        {
            int places = count - Notation.Dropped();
            for (int a = 0; a < count; a++)
            {
                (int, Scalar)[] inBorder = x == 0 && Notation.Border() == 1 ? [(0, Scalar.One)] : [];
                (int, Scalar)[] added = a < places ? [(start + a, Scalar.One)] : [];
                (int, Scalar)[] subtracted = a > 0 && Notation.IsCorrelator() ? [(start + a - 1, -1)] : [];
                rows.Add([.. inBorder, .. added, .. subtracted]);
            }

            start += places;
        }

        return [.. rows];
    }

    /// <summary>What each place on a party's axis stands for; null for the border.</summary>
    private TermFactor?[] FactorsOf(int party)
    {
        IEnumerable<TermFactor?> factors =
            from input in Outcomes[party].Index()
            from outcome in Enumerable.Range(0, input.Item - Notation.Dropped())
            select (TermFactor?)new TermFactor(party, input.Index, outcome);
        return [.. new TermFactor?[Notation.Border()], .. factors];
    }
}
