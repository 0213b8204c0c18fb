namespace TsirelsonSymbolic.Language.Syntax;

/// <summary>Questions about a whole expression or statement.</summary>
internal static class SyntaxWalk
{
    /// <summary>Every use of a name that no loop inside binds, in order: a <see cref="NameExpression"/> or a <see cref="CallExpression"/>.</summary>
    public static List<Expression> FreeUses(this Expression expression)
    {
        List<Expression> uses = [];
        Collect(expression, [], uses);
        return uses;
    }

    private static void Collect(Expression expression, List<string> bound, List<Expression> uses)
    {
        if (expression is CallExpression || (expression is NameExpression name && !bound.Contains(name.Name)))
        {
            uses.Add(expression);
        }

        int outer = bound.Count;
        foreach (Loop loop in (expression as ComprehensionExpression)?.Loops ?? [])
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
