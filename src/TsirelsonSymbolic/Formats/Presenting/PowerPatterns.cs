using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>
/// Expressions in unitaries of order d often come as d − 1 rows, of which row k has the powers k or d − k, and coefficients
/// that gain a fixed phase from each row to the next. This proves that of every row, and writes them as one formula in k.
/// </summary>
internal sealed class PowerPatterns(Coefficients coefficients, string index)
{
    private readonly Formula k = new Formula.Name(index);

    /// <summary>The sum of the terms, if they form such rows.</summary>
    public Formula? Sum(IReadOnlyList<Term> terms)
    {
        Term[][] rows = [.. terms.GroupBy(t => t.Letters[0].Element).OrderBy(g => g.Key).Select(g => g.ToArray())];
        return Columns(rows) is { } columns ? Factored(columns, body => Marks.Series(body, [RangeOf(rows.Length)])) : null;
    }

    /// <summary>Row k, if the rows are such.</summary>
    public (Formula Body, IndexRange For)? Row(IReadOnlyList<IReadOnlyList<Term>> rows) => Columns(rows) is not { } columns ? null
        : (Formulas.Sum(columns.GroupBy(c => c.Parties).Select(kind => Factored([.. kind], body => body))), RangeOf(rows.Count));

    private IndexRange RangeOf(int rows) => new(index, Formulas.One, Formulas.Of(rows));

    private Column[]? Columns(IReadOnlyList<IReadOnlyList<Term>> rows)
    {
        if (rows.Count < 2 || rows[0].Count == 0 || rows.Any(row => row.Count != rows[0].Count))
        {
            return null;
        }

        Column[] columns = [.. rows[0].Select((_, c) => ColumnOf([.. rows.Select(row => row[c])])).TakeWhile(c => c is not null).OfType<Column>()];
        return columns.Length == rows[0].Count ? columns : null;
    }

    private Column? ColumnOf(Term[] terms)
    {
        int order = terms.Length + 1;
        IReadOnlyList<Letter> first = terms[0].Letters;
        bool powers = first.Count > 0
            && first.All(l => l.Input.Algebra.Kind == InputKind.Unitary && l.Input.Algebra.Outcomes == order
                && (l.Element == 1 || l.Element == order - 1))
            && terms.Index().All(t => t.Item.Letters.SequenceEqual(first.Select(l => l with { Element = l.Element * (t.Index + 1) % order })));
        if (!powers || coefficients.AsPhase((terms[1].Coefficient / terms[0].Coefficient).Reduced()) is not { Value: var ratio } phase
            || !terms.Zip(terms.Skip(1)).All(p => ZeroTest.Proves((p.First.Coefficient * ratio) - p.Second.Coefficient)))
        {
            return null;
        }

        Formula Raised(Letter l) =>
            new Formula.Power(OperatorFormulas.Of(l with { Element = 1 }), l.Element == 1 ? k : Formulas.Sum(Formulas.Of(order), Formulas.Negate(k)));
        return new(terms[0].Parties, terms[0].Coefficient / ratio, phase, Formulas.Juxtaposed([.. first.Select(Raised)]));
    }

    /// <summary>One column's phase stands before all of them: the commonest, and of those the one that turns slowest.</summary>
    private Formula Factored(Column[] columns, Func<Formula, Formula> around)
    {
        Column lead = columns.GroupBy(c => c.Ratio).OrderByDescending(g => g.Count()).ThenBy(g => g.Key.SignedTurn.Abs())
            .ThenBy(g => g.Key.SignedTurn).First().First();
        Phase phase = coefficients.LeadingPhase(lead.Start);
        Scalar size = coefficients.CommonFactor(columns.Select(c => c.Start / phase.Value));
        Formula Part(Column column)
        {
            Formula gain = coefficients.Progression(Phase.One, column.Ratio / lead.Ratio, k);
            return OperatorFormulas.Times(Formulas.Product(coefficients.Of(column.Start, size * phase.Value), gain), column.Word);
        }

        Formula sum = TermShapes.SignOutside(Formulas.Sum(TermShapes.Shared(columns.OrderBy(c => c.Ratio != lead.Ratio).Select(Part))));
        Formula Whole(Formula body) =>
            OperatorFormulas.Times(coefficients.Of(size), around(OperatorFormulas.Times(coefficients.Progression(phase, lead.Ratio, k), body)));
        return sum is Formula.Negative negative ? Formulas.Negate(Whole(negative.Operand)) : Whole(sum);
    }

    /// <summary>Start · Ratio^k · Word.</summary>
    private sealed record Column(string Parties, Scalar Start, Phase Ratio, Formula Word);
}
