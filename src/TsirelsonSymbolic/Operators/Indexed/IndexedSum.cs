using System.Collections.Immutable;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>
/// An operator or a scalar with its sums unexpanded. Arithmetic here uses linearity alone; <see cref="SumRewriter"/> has the rules.
/// </summary>
internal sealed class IndexedSum
{
    public IndexedSum(IndexSpace space, IEnumerable<IndexedTerm> terms)
    {
        var kinds = terms.ToLookup(t => t.IsPlain && t.Word.IsEmpty);
        Space = space;
        Terms = [.. kinds[false].Prepend(new(Scalar.Sum(kinds[true].Select(t => t.Coefficient)))).Where(t => !t.Coefficient.IsPlainlyZero)];
        if (Terms.Length > Limits.IndexedTerms)
        {
            throw Limits.Exceeded("the number of unexpanded sums", Limits.IndexedTerms);
        }
    }

    public IndexedSum(IndexSpace space, Scalar value)
        : this(space, [new IndexedTerm(value)])
    {
    }

    public IndexSpace Space { get; }

    public ImmutableArray<IndexedTerm> Terms { get; }

    /// <summary>The scalar that this is at sight, if any.</summary>
    public Scalar? AsScalar => Terms switch { [] => Scalar.Zero, [{ IsPlain: true, Word: [] } only] => only.Coefficient, _ => null };

    public static IndexedSum operator +(IndexedSum x, IndexedSum y) => new(x.Space, x.Terms.Concat(y.Terms));

    public static IndexedSum operator -(IndexedSum x, IndexedSum y) => x + (-Scalar.One * y);

    public static IndexedSum operator *(Scalar factor, IndexedSum x) => new(x.Space, x.Terms.Select(t => t.Scaled(factor)));

    public static IndexedSum operator *(IndexedSum x, IndexedSum y) => (long)x.Terms.Length * y.Terms.Length > Limits.IndexedTerms
        ? throw Limits.Exceeded("the number of unexpanded sums", Limits.IndexedTerms)
        : new(x.Space, x.Terms.SelectMany(left => y.Terms.Select(right => Product(x.Space, left, right))));

    public static IndexedSum Of(IndexSpace space, IndexedLetter letter) => new(space, [new IndexedTerm(Scalar.One) { Word = [letter] }]);

    /// <summary>Σ coefficient · A^element for a letter of an operator with a stated spectrum.</summary>
    public static IndexedSum Of(IndexSpace space, IndexedLetter letter, IEnumerable<(int Element, Scalar Coefficient)> combination) =>
        new(space, combination.Select(t => new IndexedTerm(t.Coefficient) { Word = t.Element == 0 ? [] : [letter with { Element = t.Element }] }));

    public IndexedSum Adjoint() => new(Space, Terms.SelectMany(term =>
    {
        var scalar = new IndexedSum(Space, [term with { Coefficient = term.Coefficient.Conjugate(), Word = [] }]);
        return term.Word.Reverse().Aggregate(scalar, (product, letter) => product * AdjointOf(letter)).Terms;
    }));

    /// <summary>With like terms added.</summary>
    public IndexedSum Collected() => new(Space, Terms.GroupBy(t => t.Key).Select(like => like.First() with { Coefficient = Total(like) }));

    /// <summary>Without the groups of like terms that cancel. The others stay apart, since a rule may apply to one of them alone.</summary>
    public IndexedSum WithoutCancelling() =>
        new(Space, Terms.GroupBy(t => t.Key).Where(like => !Scalar.Sum(like.Select(t => t.Coefficient)).IsPlainlyZero).SelectMany(like => like));

    /// <summary>The sum over a loop variable, both ends included.</summary>
    public IndexedSum Over(IndexLoop loop) => new(Space, Terms.Select(term =>
        term.Where(loop.Constraints).Renumbered(Space, [(loop.Variable, loop.Name), .. term.Bound], IndexSpace.FirstBound)));

    private static IndexedTerm Product(IndexSpace space, IndexedTerm left, IndexedTerm right)
    {
        right = left.Bound.IsEmpty ? right : right.Renumbered(space, right.Bound, left.FreshVariable);
        return new(left.Coefficient * right.Coefficient)
        {
            Bound = left.Bound.AddRange(right.Bound),
            Constraints = left.Constraints.AddRange(right.Constraints),
            Guards = left.Guards.AddRange(right.Guards),

            // The sort is stable: the letters of one party keep their order.
            Word = [.. left.Word.Concat(right.Word).OrderBy(l => l.Family.Party)],
        };
    }

    private static Scalar Total(IEnumerable<IndexedTerm> like)
    {
        Scalar sum = IndexSpace.WithoutWholeTurns(Scalar.Sum(like.Select(t => t.Coefficient)));
        return like.Skip(1).Any() && sum.Variables.Any(v => v is Generator) && IndexSpace.IsProvedZero(sum) ? Scalar.Zero : sum.Reduced();
    }

    private IndexedSum AdjointOf(IndexedLetter letter)
    {
        if (letter.Family.Algebra is not { } algebra)
        {
            return Of(Space, letter.Family.Kind == InputKind.Unitary ? letter with { Element = -letter.Element } : letter);
        }

        return Of(Space, letter,
            from power in algebra.Power((int)letter.Element.Constant)
            from adjoint in algebra.Adjoint(power.Element)
            select (adjoint.Element, adjoint.Coefficient * power.Coefficient.Conjugate()));
    }
}
