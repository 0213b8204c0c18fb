using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>A Bell test measures one input for each party at a time, so no product of two inputs of one party may survive.</summary>
internal static class Observability
{
    private const int MostProductsNamed = 100;
    private const int MostSquaresNamed = 12;

    /// <param name="expression">Simplified, so that every coefficient is nonzero.</param>
    /// <param name="squares">What it was expanded from, if anything.</param>
    /// <param name="position">Where it stands, if not in the squares.</param>
    public static void Require(Operator expression, IReadOnlyList<Square> squares, SourcePosition? position)
    {
        var surviving = expression.Terms.Where(t => !t.Word.IsObservable).ToList();
        if (surviving.Count == 0)
        {
            return;
        }

        Operator[] expanded = [.. squares.Select(s => s.Weight * s.P.Adjoint() * s.P)];
        int[] Sources(Word word) => [.. Enumerable.Range(0, squares.Count).Where(k => !expanded[k][word].IsZero)];
        string Name(int k) => squares[k].Position is { } at ? $"{k + 1} (line {at.Line})" : $"{k + 1}";
        string Line((Word Word, Scalar Coefficient) term)
        {
            int[] sources = Sources(term.Word);
            string names = string.Join(", ", sources.Take(MostSquaresNamed).Select(Name)) + More(sources.Length - MostSquaresNamed, " ");
            string origin = sources.Length switch { 0 => "", 1 => $", from square {names}", _ => $", from squares {names}" };
            return $"\n  {term.Word} with coefficient {term.Coefficient}{origin}";
        }

        string lines = string.Concat(surviving.Take(MostProductsNamed).Select(Line)) + More(surviving.Count - MostProductsNamed, "\n  ");
        string remark = Claims.Remark([.. surviving.Select(t => t.Coefficient)]);
        throw TsirelsonException.Refuted(
            $"{(squares.Count > 0 ? "S" : "the expression")} is not observable: products of two inputs of one party survive{lines}{remark}",
            position ?? squares[Sources(surviving[0].Word)[0]].Position);
    }

    private static string More(int count, string separator) => count > 0 ? $"{separator}and {count} more" : "";
}
