using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>One G†G, product by product. G is taken as it is printed, so its letters may be last projectors.</summary>
internal sealed class ExpandedSquare
{
    public ExpandedSquare(List<Term> terms)
    {
        Terms = terms;
        var operand = Operator.Of(terms.Select(t => (WordOf(t.Letters), t.Coefficient, Scalar.One)));
        Adjoint = operand.Adjoint();
        IsHermitian = (Adjoint - operand).IsZero;
        foreach (var (left, leftCoefficient) in Adjoint.Terms)
        {
            foreach (var (right, rightCoefficient) in operand.Terms)
            {
                Cancellation.Check();
                Rules used = Rules.None;
                Products.Add(new(left, right, leftCoefficient * rightCoefficient, left.Times(right, ref used), used));
            }
        }

        Sum = Operator.Of(Products.SelectMany(p => p.Reduced.Select(t => (t.Word, p.Coefficient, t.Coefficient))));
    }

    /// <summary>Those of G.</summary>
    public List<Term> Terms { get; }

    public Operator Adjoint { get; }

    public bool IsHermitian { get; }

    public List<Product> Products { get; } = [];

    /// <summary>G†G, by every rule but completeness.</summary>
    public Operator Sum { get; }

    private static Word WordOf(IEnumerable<Letter> letters)
    {
        // The letters are in their normal order, so no rule applies.
        Rules none = Rules.None;
        return letters.Aggregate(Word.Identity, (word, l) => word.Times(Word.Of(l.Input, l.Element), ref none)[0].Word);
    }

    /// <summary>Coefficient · Left · Right, and what the rules make of Left · Right.</summary>
    public sealed record Product(Word Left, Word Right, Scalar Coefficient, List<(Word Word, Scalar Coefficient)> Reduced, Rules Rules)
    {
        /// <summary>Left and Right side by side.</summary>
        public Letter[] Letters => [.. Left.Letters, .. Right.Letters];
    }
}
