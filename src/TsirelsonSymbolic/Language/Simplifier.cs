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
        Expression[] typed =
        [
            expression,
            .. assumed.SelectMany(assume => new[] { assume.Claim.Left, assume.Claim.Right }),
            .. declared.SelectMany(param => new[] { param.Low, param.High }).OfType<IntervalEnd>().Select(end => end.Value),
        ];
        IEnumerable<ParamStatement> implied = typed.SelectMany(SyntaxWalk.FreeNames).DistinctBy(use => use.Name)
            .Where(use => MayBeImplied(use.Name) && !Array.Exists(declared, param => param.Name == use.Name))
            .Select(use => new ParamStatement(use.Name, IsInteger: false, Low: null, High: null, use.Position));
        Statement[] file = [.. implied, .. declared, .. assumed];

        var (evaluator, domain) = (new Evaluator(), new Domain());
        var preamble = new Preamble(evaluator, domain, new Dictionary<string, Expression>());
        Array.ForEach(file, statement => preamble.TryExecute(statement));
        Preamble.RequireInhabited(domain, file);
        Value? value = null;
        Scope scope = evaluator.Definitions.Here;
        evaluator.Guard(expression.Position, scope, () => value = evaluator.Evaluate(expression, scope));
        return (value!, domain);
    }

    // As a silent parameter, a function's name or e would turn "sin x" or "e^x" into something else than was meant.
    private static bool MayBeImplied(string name) =>
        name == "delta" || !(name is "e" or "S" || BuiltIns.ValueNames.Contains(name) || BuiltIns.FunctionNames.Contains(name));

    private static T[] Read<T>(string keyword, IEnumerable<string> texts)
        where T : Statement =>
    [
        .. texts.SelectMany(text => BellReader.ReadFile(new($"{keyword} {text}", $"--{keyword}")))
            .Select(statement => statement as T ?? throw TsirelsonException.BadInput($"--{keyword} takes one line", statement.Position)),
    ];
}
