using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language;

/// <summary>Evaluates an expression that stands alone.</summary>
internal static class Simplifier
{
    /// <param name="text">The expression. A name that nothing defines is any real number.</param>
    /// <param name="parameters">Each as it would follow <c>param</c>.</param>
    /// <param name="assumptions">Each as it would follow <c>assume</c>.</param>
    public static (Value Value, Domain Domain) Evaluate(string text, IEnumerable<string> parameters, IEnumerable<string> assumptions)
    {
        Expression expression = BellReader.ReadExpression(new(text, "<expression>"));
        ParamStatement[] declared = Read<ParamStatement>("param", parameters);
        AssumeStatement[] assumed = Read<AssumeStatement>("assume", assumptions);
        IEnumerable<Expression> all = [expression, .. assumed.SelectMany(a => new[] { a.Claim.Left, a.Claim.Right }),
            .. declared.SelectMany(p => new[] { p.Low, p.High }).OfType<IntervalEnd>().Select(end => end.Value)];
        Statement[] file =
        [
            .. all.SelectMany(SyntaxWalk.FreeNames).DistinctBy(use => use.Name)
                .Where(use => !BuiltIns.ValueNames.Contains(use.Name) && !Array.Exists(declared, p => p.Name == use.Name)
                    && !MustBeDeclared(use.Name))
                .Select(use => new ParamStatement(use.Name, false, null, null, use.Position)),
            .. declared,
            .. assumed,
        ];

        var (evaluator, domain) = (new Evaluator(), new Domain());
        var preamble = new Preamble(evaluator, domain, new Dictionary<string, Expression>());
        Array.ForEach(file, statement => preamble.TryExecute(statement));
        Preamble.RequireInhabited(domain, file);
        Value? value = null;
        evaluator.Guard(expression.Position, evaluator.Definitions.Here, () => value = evaluator.Evaluate(expression, evaluator.Definitions.Here));
        return (value!, domain);
    }

    // As silent parameters, these would turn "sin x" or "e^x" into something else than was meant.
    private static bool MustBeDeclared(string name) => name is "e" or "S" || (name != "delta" && BuiltIns.FunctionNames.Contains(name));

    private static T[] Read<T>(string keyword, IEnumerable<string> texts)
        where T : Statement => [.. texts.SelectMany(text => BellReader.ReadFile(new($"{keyword} {text}", $"--{keyword}"))).Select(statement =>
            statement as T ?? throw TsirelsonException.BadInput($"--{keyword} takes one line", statement.Position))];
}
