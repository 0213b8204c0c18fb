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

    private readonly SumRewriter rewriter = new(space, context);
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
            t.Renumbered(space, [.. Enumerable.Range(IndexSpace.FirstSlot, t.Slots.Count()).Select(slot => (slot, "k")), .. t.Bound], IndexSpace.FirstBound)));
    }

    /// <summary>Makes each slot of the word a variable of its own, tied to its old value by an equation.</summary>
    private static IndexedTerm ByItsOwnIndices(IndexedTerm term)
    {
        int next = IndexSpace.FirstSlot;
        ImmutableArray<IndexedLetter> word = [.. term.Word.Select(l => l.MapSlots(_ => Affine.Of(next++)))];
        return term.Slots.Index().Aggregate(term, (t, slot) => t.WhereZero(slot.Item - Affine.Of(IndexSpace.FirstSlot + slot.Index))) with { Word = word };
    }

    /// <summary>A guard in a form that equal guards share: whole numbers dropped, and one of its two signs.</summary>
    private static string KeyOf(Integrality guard) => new[] { guard.Value, -guard.Value }.Min(x => x.Denominator.Count > 0 ? x.Form : Polynomial.Of(x.Numerator.Terms.Select(t =>
        t.Coefficient.AsRational is { } c && Exponentials.IsIntegerValued(Scalar.Of(Polynomial.Of(t.Monomial, Surd.One))) ? t with { Coefficient = c.ModuloOne() } : t)).ToString())!;

    private List<IndexedTerm> Collect(IEnumerable<IndexedTerm> terms) => [.. rewriter.Reduce(terms, Divide)
        .Select(t => t.Renumbered(space, t.Bound, IndexSpace.FirstBound))
        .GroupBy(t => (string.Concat(t.Word), t.Bound.Length))
        .SelectMany(like => Pieces(like.First() with { Constraints = [], Guards = [] }, [.. like]))];

    /// <summary>An equation a·k = e fixes k too, where e/a is an integer.</summary>
    private Rewriting? Divide(IndexedTerm term, IndexRegion region)
    {
        foreach (var (k, equation) in term.Bound.SelectMany(b => term.Constraints.Where(c => c[b.Variable] > 1).Select(c => (b.Variable, c))).Where(p => region.Implies(-p.c)))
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
        IndexedTerm[] halves = terms.SelectMany(t => t.Constraints).FirstOrDefault() is { } wall ? [cell.Where(wall), cell.Where(wall.Opposite)]
            : terms.SelectMany(t => t.Guards).FirstOrDefault() is { } open ? [cell with { Guards = cell.Guards.Add(open) }, cell with { Guards = cell.Guards.Add(open with { Holds = !open.Holds }) }]
            : [];
        if (halves.Length > 0)
        {
            return [.. halves.SelectMany(half => Pieces(half, terms))];
        }

        IndexedTerm total = cell with { Coefficient = Scalar.Sum(terms.Select(t => t.Coefficient)) };
        return Vanishes(total with { Constraints = [.. region.Constraints], Word = [] }) ? [] : [total];
    }

    /// <summary>Whether the coefficient is zero wherever the constraints and guards hold.</summary>
    private bool Vanishes(IndexedTerm piece)
    {
        var region = new IndexRegion(piece.Constraints);
        Scalar value = IndexSpace.WithoutWholeTurns(piece.Coefficient);
        if (value.IsPlainlyZero || region.IsEmpty || piece.Guards.Any(g => g.Fails) || ZeroTest.Decide(value).Truth == Truth.True)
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

        return false;
    }

    /// <summary>The mean of a double sum and that with its indices exchanged.</summary>
    private IEnumerable<IndexedTerm> Exchanged(IndexedTerm term) => term.Bound is [var j, var k]
        ? [term.Scaled(Scalar.One / 2), term.Scaled(Scalar.One / 2).Renumbered(space, [k, j], IndexSpace.FirstBound)]
        : [term];

    /// <summary>The mean of a single sum read from its lower end and from its upper end.</summary>
    private IEnumerable<IndexedTerm> Reflected(IndexedTerm term)
    {
        if (term.Bound is not [var (k, _)] || term.Constraints.Where(c => c[k] != 0).ToList() is not { Count: 2 } ends || ends.Exists(c => Math.Abs(c[k]) != 1))
        {
            return [term];
        }

        return ends.Select(end => term.Scaled(Scalar.One / 2).Substitute(space, k, end[k] * (Affine.Of(k) - end.Without(k))));
    }
}
