using System.Collections.Immutable;

namespace TsirelsonSymbolic.Language.Syntax;

/// <summary>Questions about a whole expression.</summary>
internal static class SyntaxWalk
{
    /// <summary>Every use of a value whose name no loop inside binds, in order.</summary>
    public static List<NameExpression> FreeNames(this Expression expression)
    {
        List<NameExpression> uses = [];
        Collect(expression, [], uses);
        return uses;
    }

    /// <summary>The names of the functions that it calls.</summary>
    public static IEnumerable<string> CalledNames(this Expression expression)
    {
        IEnumerable<Expression> ends = LoopsOf(expression).SelectMany(loop => new[] { loop.Range.Low, loop.Range.High });
        return ends.Concat(Parts(expression)).SelectMany(CalledNames).Concat(expression is CallExpression call ? [call.Name] : []);
    }

    private static ImmutableArray<Loop> LoopsOf(Expression expression) => (expression as ComprehensionExpression)?.Loops ?? [];

    private static void Collect(Expression expression, List<string> bound, List<NameExpression> uses)
    {
        if (expression is NameExpression name && !bound.Contains(name.Name))
        {
            uses.Add(name);
        }

        int outer = bound.Count;
        foreach (Loop loop in LoopsOf(expression))
        {
            Collect(loop.Range.Low, bound, uses);
            Collect(loop.Range.High, bound, uses);
            bound.Add(loop.Variable);
        }

        foreach (Expression part in Parts(expression))
        {
            Collect(part, bound, uses);
        }

        bound.RemoveRange(outer, bound.Count - outer);
    }

    private static IEnumerable<Expression> Parts(Expression expression) => expression switch
    {
        NegationExpression negation => [negation.Operand],
        SumExpression sum => sum.Rest.Select(link => link.Operand).Prepend(sum.First),
        ProductExpression product => product.Rest.Select(link => link.Operand).Prepend(product.First),
        PowerExpression power => [power.Base, power.Exponent],
        CallExpression call => call.Arguments,
        IndexExpression index => [index.Target, .. index.Indices],
        ListExpression list => list.Items,
        ComprehensionExpression comprehension => [comprehension.Body],
        _ => [],
    };
}
