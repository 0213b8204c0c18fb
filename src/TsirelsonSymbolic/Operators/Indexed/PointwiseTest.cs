using System.Collections.Immutable;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>
/// Proves an unexpanded sum zero for all values of the integer parameters. In the basis of words, the coefficient of a word is
/// a piecewise function of the word's own indices; the sum is zero if that function is zero on every piece.
/// </summary>
internal sealed class PointwiseTest(IndexSpace space, IndexRegion context)
{
    private const int MostValuesEnumerated = 128;
    private const int MostTermsWrittenOut = 12;

    private readonly SumRewriter rewriter = new(space, context);
    private readonly Summation summation = new(space, context);
    private int pieces;

    /// <summary>The same sum in the basis of words.</summary>
    public List<IndexedTerm> InBasis(IEnumerable<IndexedTerm> terms) => rewriter.Reduce(terms, WordRules.ToBasis);

    /// <summary>An equal sum, on the pieces that could not be proved zero: empty exactly when the proof is complete.</summary>
    public IndexedSum Remainder(IndexedSum sum)
    {
        List<IndexedTerm> terms = Collect(InBasis(rewriter.Normalise(sum).Terms).Select(ByItsOwnIndices));

        // Sums with no closed form: a piece of one point may now be summed, and the rest may agree after a change of index.
        terms = terms.Exists(t => !t.Bound.IsEmpty) ? Collect(terms) : terms;
        foreach (var symmetrise in (Func<IndexedTerm, IEnumerable<IndexedTerm>>[])[Exchanged, Reflected])
        {
            terms = terms.Exists(t => !t.Bound.IsEmpty) && Collect(Collect(terms.SelectMany(symmetrise))).Count == 0 ? [] : terms;
        }

        return new(space, terms.Select(t =>
            t.Renumbered(space, [.. Enumerable.Range(IndexSpace.FirstSlot, t.Slots.Count()).Select(slot => (slot, "k")), .. t.Bound],
                IndexSpace.FirstBound)));
    }

    /// <summary>The pieces of a scalar with deltas or sums that are not proved nonnegative, cut down to where an affine one is negative.</summary>
    public IndexedSum PossiblyNegative(IndexedSum sum)
    {
        bool Holds(IndexedTerm t) => context.With(t.Constraints).IsEmpty
            || (t.Word.IsEmpty && t.Coefficient.IsReal
                && SignProver.Holds(space.Within(context.With(t.Constraints).Constraints, t.Coefficient), Signs.Nonnegative));
        return new(space, sum.Terms.All(Holds) ? [] : Remainder(sum).Terms.Where(t => !Holds(t))
            .Select(t => t.Word.IsEmpty && space.AffineOf(t.Coefficient) is { } value ? t.Where(value.Opposite) : t));
    }

    /// <summary>Makes each slot of the word a variable of its own, tied to its old value by an equation.</summary>
    private static IndexedTerm ByItsOwnIndices(IndexedTerm term)
    {
        if (term.Slots.Count() > Limits.IndexedSlots)
        {
            throw Limits.Exceeded("the number of indices and exponents in one product of operators", Limits.IndexedSlots);
        }

        int next = IndexSpace.FirstSlot;
        ImmutableArray<IndexedLetter> word = [.. term.Word.Select(l => l.MapSlots(_ => Affine.Of(next++)))];
        foreach (var (slot, value) in term.Slots.Index().ToList())
        {
            term = term.WhereZero(value - Affine.Of(IndexSpace.FirstSlot + slot));
        }

        return term with { Word = word };
    }

    /// <summary>A sum that is always short, term by term.</summary>
    private static Rewriting? WriteOut(IndexedTerm term, IndexRegion region) =>
        term.Constraints.FirstOrDefault(
            c => term.Bound.Any(b => Math.Abs(c[b.Variable]) == 1) && region.Implies(MostTermsWrittenOut - 1 - c)) is { } end
            ? new(SumRule.Linearity, term, Enumerable.Range(0, MostTermsWrittenOut).Select(n => term.WhereZero(end - n)))
            : null;

    /// <summary>A guard in a form that equal guards share: whole numbers dropped, and one of its two signs.</summary>
    private static string KeyOf(Integrality guard) =>
        new[] { guard.Value, -guard.Value }.Select(x => Turns.FractionalPart(x).Form).Min(StringComparer.Ordinal)!;

    /// <summary>Sums what can be summed, and then adds up the terms of each word, piece by piece.</summary>
    private List<IndexedTerm> Collect(IEnumerable<IndexedTerm> terms)
    {
        Rewriting? LastResort(IndexedTerm term, IndexRegion region) => Divide(term, region)
            ?? summation.Cases(term, v => v.Parameters.Any(space.IsIndex))
            ?? summation.SumByResidues(term)
            ?? WriteOut(term, region);
        IEnumerable<IndexedTerm> reduced = rewriter.Reduce(terms, LastResort).Select(t => t.Renumbered(space, t.Bound, IndexSpace.FirstBound));
        return [.. reduced.GroupBy(t => (string.Concat(t.Word), t.Bound.Length))
            .SelectMany(like => Pieces(like.First() with { Constraints = [], Guards = [] }, [.. like]))];
    }

    /// <summary>An equation a·k = e fixes k too, where e/a is an integer.</summary>
    private Rewriting? Divide(IndexedTerm term, IndexRegion region)
    {
        foreach (var (k, equation) in term.Bound.SelectMany(b => term.Constraints.Where(c => c[b.Variable] > 1).Select(c => (b.Variable, c)))
            .Where(p => region.Implies(-p.c)))
        {
            Scalar value = -space.ScalarOf(equation.Without(k)) / equation[k];
            IndexedTerm solved = term.Unbound(k).WithValues(new Dictionary<Parameter, Scalar> { [space[k]] = value });
            return new(SumRule.Delta, term, [solved with
            {
                Constraints = [.. term.Constraints.Select(c => (equation[k] * c) - (c[k] * equation))],
                Guards = solved.Guards.Add(new(value, true)),
            }]);
        }

        return null;
    }

    /// <summary>Splits a cell until each term covers all of a piece or none of it, and keeps the pieces whose total is not proved zero.</summary>
    private IEnumerable<IndexedTerm> Pieces(IndexedTerm cell, List<IndexedTerm> terms)
    {
        if (++pieces > Limits.IndexedCases)
        {
            throw Limits.Exceeded("the number of cases in a proof for all dimensions", Limits.IndexedCases);
        }

        IndexRegion region = context.With(cell.Constraints);
        bool? Status(Integrality guard) => cell.Guards.FirstOrDefault(g => KeyOf(g) == KeyOf(guard)) is { } known ? known.Holds == guard.Holds : null;
        terms = [.. terms.Where(t => !region.With(t.Constraints).IsEmpty && t.Guards.All(g => Status(g) != false))
            .Select(t => t with { Constraints = t.Constraints.RemoveAll(region.Implies), Guards = t.Guards.RemoveAll(g => Status(g) == true) })];
        if (terms.SelectMany(t => t.Constraints).FirstOrDefault() is { } wall)
        {
            return [.. Pieces(cell.Where(wall), terms), .. Pieces(cell.Where(wall.Opposite), terms)];
        }

        if (terms.SelectMany(t => t.Guards).FirstOrDefault() is { } open)
        {
            return [.. Pieces(cell.Where(open), terms), .. Pieces(cell.Where(open with { Holds = !open.Holds }), terms)];
        }

        IndexedTerm total = cell with { Coefficient = Scalar.Sum(terms.Select(t => t.Coefficient)) };
        return Vanishes(total with { Constraints = [.. region.Constraints], Word = [] }) ? [] : [total];
    }

    /// <summary>Whether the coefficient is zero wherever the constraints and guards hold.</summary>
    private bool Vanishes(IndexedTerm piece)
    {
        // A divisor of a number is no greater than it.
        piece = piece.Where(piece.Guards.Where(g => g.Holds).Select(g => Turns.AsFraction(space, new(piece.Constraints), g.Value))
            .Select(f => f is ({ IsConstant: true, Constant: not 0 and long n }, var divisor) ? Math.Abs(n) - divisor : 0).ToList());
        var region = new IndexRegion(piece.Constraints);
        Scalar value = IndexSpace.WithoutWholeTurns(piece.Coefficient);
        if (value.IsPlainlyZero || region.IsEmpty || piece.Guards.Any(g => g.Fails) || IndexSpace.IsProvedZero(value))
        {
            return true;
        }

        bool VanishesAt(int variable, Affine at)
        {
            // The guards come first: where one fails, the coefficient may have a pole.
            IndexedTerm frame = (piece with { Coefficient = Scalar.Zero }).Substitute(space, variable, at);
            return new IndexRegion(frame.Constraints).IsEmpty || frame.Guards.Any(g => g.Fails) || Vanishes(piece.Substitute(space, variable, at));
        }

        foreach (Affine equation in piece.Constraints.Select(c => c.Tightened()))
        {
            if (equation.Terms.LastOrDefault(t => Math.Abs(t.Coefficient) == 1) is (int k, not 0 and long sign) && region.Implies(-equation))
            {
                return VanishesAt(k, -sign * equation.Without(k));
            }
        }

        // A variable with finitely many values is a proof by cases.
        foreach (int k in piece.Constraints.SelectMany(c => c.Terms).Select(t => t.Variable).Distinct())
        {
            if (region.Bounds(k) is (long low, long high) && high - low < MostValuesEnumerated && ++pieces < Limits.IndexedCases)
            {
                return Enumerable.Range(0, (int)Math.Max(0, high - low + 1)).All(j => VanishesAt(k, low + j));
            }
        }

        // So is one whose residue is all that the guards and the roots of unity see.
        foreach (Parameter p in piece.Guards.Select(g => g.Value).Append(value).SelectMany(x => x.Parameters).Where(p => p.IsInteger).Distinct())
        {
            if (Turns.Period(piece with { Coefficient = value }, p) is var period && period > 1 && period < MostValuesEnumerated
                && (pieces += (int)period) < Limits.IndexedCases)
            {
                int k = space.NumberOf(p);
                return Enumerable.Range(0, (int)period)
                    .All(r => VanishesAt(k, ((int)period * Affine.Of(space.IsIndex(p) ? k : IndexSpace.FirstQuotient + k)) + r));
            }
        }

        return false;
    }

    /// <summary>The mean of a double sum and that with its indices exchanged.</summary>
    private IEnumerable<IndexedTerm> Exchanged(IndexedTerm term) => term.Bound is [var j, var k]
        ? [term.Scaled(Scalar.One / 2), term.Scaled(Scalar.One / 2).Renumbered(space, [k, j], IndexSpace.FirstBound)]
        : [term];

    /// <summary>The mean of a single sum read from its lower end and from its upper end.</summary>
    private IEnumerable<IndexedTerm> Reflected(IndexedTerm term)
    {
        if (term.Bound is not [var (k, _)] || term.Constraints.Where(c => c[k] != 0).ToList() is not { Count: 2 } ends
            || ends.Exists(c => Math.Abs(c[k]) != 1))
        {
            return [term];
        }

        return ends.Select(end => term.Scaled(Scalar.One / 2).Substitute(space, k, end[k] * (Affine.Of(k) - end.Without(k))));
    }
}
