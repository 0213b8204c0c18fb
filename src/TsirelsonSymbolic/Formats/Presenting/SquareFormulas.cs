using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>S in the names of its squares.</summary>
internal static class SquareFormulas
{
    public static Formula S { get; } = new Formula.Indexed("S", []);

    /// <summary>G†G.</summary>
    public static Formula Square(Formula name) => new Formula.Product([new Formula.Adjoint(name), name]);

    /// <summary>A weight that all squares share is written once.</summary>
    public static Formula Sum(Presentation result)
    {
        IReadOnlyList<ShownSquare> squares = result.Squares;
        Formula weight = squares[0].Weight;
        bool shared = squares.All(
            s => s.Weight == weight && !weight.Has(f => f is Formula.Name name && s.For.Any(r => r.Index == name.Text)));
        if (shared && squares.Count > 3 && squares.All(s => s.For.Count == 0))
        {
            string j = result.Fresh("j");
            Formula each = Square(new Formula.Indexed(result.Fresh("G"), [new Formula.Name(j)]));
            return OperatorFormulas.Times(weight, new Formula.Series(each, j, Formulas.One, Formulas.Of(squares.Count)));
        }

        Formula Weighted(int k) => OperatorFormulas.Times(shared ? Formulas.One : squares[k].Weight, Square(result.NameOfSquare(k)));
        IEnumerable<Formula> sums = Enumerable.Range(0, squares.Count).GroupBy(k => string.Join(' ', squares[k].For))
            .Select(g => Marks.Series(Formulas.Sum(g.Select(Weighted)), squares[g.First()].For));
        return OperatorFormulas.Times(shared ? weight : Formulas.One, Formulas.Sum(sums));
    }
}
