using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>One party's factor in a term, counting from 0: a probability, or the correlator p(k|x) − p(k+1|x) at outcome k.</summary>
internal readonly record struct TermFactor(int Party, int Input, int Outcome);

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
        TermFactor?[][] axes = [.. Outcomes.Select((inputs, party) => Enumerable.Repeat<TermFactor?>(null, Notation.Border())
            .Concat(inputs.SelectMany((count, x) => Enumerable.Range(0, count - Notation.Dropped()).Select(a => (TermFactor?)new(party, x, a))))
            .ToArray())];
        int[] shape = Shape;
        return Entries.Index().Where(entry => !entry.Item.IsPlainlyZero)
            .Select(entry =>
                (entry.Item, Tensor.IndexAt(entry.Index, shape).Select((place, party) => axes[party][place]).OfType<TermFactor>().ToArray()))
            .Prepend((Constant, [])).Where(term => !term.Item1.IsPlainlyZero);
    }

    private static (int, Scalar)[][] FromProbabilities(BellTable table, int party, Notation notation)
    {
        (int First, int Last)[] inputs =
            [.. table.Outcomes[party].Select((count, x) => (table.Offset(party, x), table.Offset(party, x) + count - 1))];
        Scalar half = Scalar.One / 2;
        return notation == Notation.CollinsGisin
            ? [[.. inputs.Select(x => (x.Last, Scalar.One))],
                .. inputs.SelectMany(x => Enumerable.Range(x.First, x.Last - x.First).Select(a => ((int, Scalar)[])[(a, 1), (x.Last, -1)]))]
            : [[.. Enumerable.Range(0, table.AxisLength(party)).Select(a => (a, half))],
                .. inputs.Select(x => ((int, Scalar)[])[(x.First, half), (x.Last, -half)])];
    }

    private (int, Scalar)[][] ToProbabilities(IReadOnlyList<int> inputs)
    {
        List<(int, Scalar)[]> rows = [];
        int start = Notation.Border();
        foreach (var (x, count) in inputs.Index())
        {
            int places = count - Notation.Dropped();
            for (int a = 0; a < count; a++)
            {
                (bool Applies, int Place, Scalar Weight)[] terms =
                    [(x == 0 && Notation.Border() == 1, 0, Scalar.One), (a < places, start + a, Scalar.One),
                        (a > 0 && Notation.IsCorrelator(), start + a - 1, -1)];
                rows.Add([.. terms.Where(term => term.Applies).Select(term => (term.Place, term.Weight))]);
            }

            start += places;
        }

        return [.. rows];
    }
}
