using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Expressions as they were typed, with nothing evaluated.</summary>
internal static class SyntaxFormulas
{
    public static Formula Of(Expression expression) => expression switch
    {
        NumberExpression number => Formulas.Of(new Rational(number.Numerator, number.Denominator)),
        NameExpression { Name: "sx" or "sy" or "sz" } pauli => new Formula.Indexed(pauli.Name, []),
        NameExpression name => new Formula.Name(name.Name),
        NegationExpression negation => new Formula.Negative(Of(negation.Operand)),
        SumExpression sum =>
            new Formula.Sum([Of(sum.First), .. sum.Rest.Select(link => link.Inverted ? new Formula.Negative(Of(link.Operand)) : Of(link.Operand))]),
        ProductExpression product => product.Rest.Aggregate(Of(product.First), (left, link) =>
            link.Inverted ? new Formula.Quotient(left, Of(link.Operand)) : OperatorFormulas.Times(left, Of(link.Operand))),
        PowerExpression power => new Formula.Power(Of(power.Base), Of(power.Exponent)),
        CallExpression { Name: "sum", Arguments: [ComprehensionExpression series] } => Marks.Series(Of(series.Body), Of(series.Loops)),
        CallExpression { Name: "dag", Arguments: [var operand] } => new Formula.Adjoint(Of(operand)),
        CallExpression call => new Formula.Call(call.Name, [.. call.Arguments.Select(Of)]),
        IndexExpression { Target: NameExpression name } index => new Formula.Indexed(name.Name, [.. index.Indices.Select(Of)]),
        IndexExpression index => new Formula.Call("entry", [Of(index.Target), .. index.Indices.Select(Of)]),
        ListExpression list => new Formula.List([.. list.Items.Select(Of)]),
        ComprehensionExpression list => new Formula.List([Of(list.Body), .. Of(list.Loops).Select(Marks.Range)]),
        _ => throw new ArgumentOutOfRangeException(nameof(expression)),
    };

    public static IndexRange[] Of(IEnumerable<Loop> loops) =>
        [.. loops.Select(loop => new IndexRange(loop.Variable, Of(loop.Range.Low), Of(loop.Range.High)))];

    public static string Of(Relation relation) => relation switch
    {
        Relation.Equal => "=",
        Relation.Unequal => "!=",
        Relation.Less => "<",
        Relation.AtMost => "<=",
        Relation.Greater => ">",
        _ => ">=",
    };

    /// <summary>The <c>let</c> lines that an expression rests on, in their order.</summary>
    public static IEnumerable<Equation> Definitions(Expression expression, IEnumerable<Statement> file)
    {
        HashSet<string> values = [.. expression.FreeNames().Select(use => use.Name)], functions = [.. expression.CalledNames()];
        var equations = new List<Equation>();
        foreach (Statement statement in file.Reverse())
        {
            (Formula Head, Expression Body, IReadOnlyList<string> Bound)? used = statement switch
            {
                LetStatement let when values.Contains(let.Name) => (new Formula.Name(let.Name), let.Value, []),
                FunctionStatement f when functions.Contains(f.Name) =>
                    (new Formula.Call(f.Name, [.. f.Parameters.Select(p => new Formula.Name(p))]), f.Body, f.Parameters),
                _ => null,
            };
            if (used is var (head, body, bound))
            {
                equations.Insert(0, new(head, Of(body)));
                values.UnionWith(body.FreeNames().Select(use => use.Name).Except(bound));
                functions.UnionWith(body.CalledNames());
            }
        }

        return equations;
    }
}
