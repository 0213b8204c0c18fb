using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>The names that the entries of a table may use.</summary>
internal sealed class EntryScope
{
    private readonly Evaluator evaluator = new();

    /// <param name="preamble">Statements <c>param</c>, <c>let</c> and <c>assume</c>, in order.</param>
    /// <param name="settings">What <c>--set</c> gives.</param>
    public EntryScope(IReadOnlyList<Statement> preamble, IReadOnlyDictionary<string, string> settings)
    {
        var interpreter = new Preamble(evaluator, Domain, Settings.Read(settings, preamble));
        if (preamble.FirstOrDefault(statement => !interpreter.TryExecute(statement)) is { } other)
        {
            throw TsirelsonException.BadInput("expected one name and its value", other.Position);
        }

        Preamble.RequireInhabited(Domain, preamble);
    }

    public Domain Domain { get; } = new();

    /// <summary>For a file that declares nothing: each setting defines its name.</summary>
    public static EntryScope OfNames(IReadOnlyDictionary<string, string> settings) =>
        new([.. settings.SelectMany(setting => BellReader.ReadFile(new($"let {setting.Key} = {setting.Value}", "--set")))],
            new Dictionary<string, string>());

    /// <summary>The real number that an expression of the language stands for.</summary>
    public Scalar Evaluate(string text)
    {
        Expression expression = BellReader.ReadExpression(new(text, "the entry"));
        if (SyntaxWalk.FreeNames(expression)
            .FirstOrDefault(use => !BuiltIns.ValueNames.Contains(use.Name) && !evaluator.Definitions.ValueNames.Contains(use.Name)) is { } unknown)
        {
            throw TsirelsonException.BadInput($"'{unknown.Name}' has no value; if it is a parameter, add --set {unknown.Name}=VALUE");
        }

        Scalar value = Scalar.Zero;
        evaluator.Guard(expression.Position, evaluator.Definitions.Here,
            () => value = evaluator.Evaluate(expression, evaluator.Definitions.Here).ToReal("a coefficient"));
        return value;
    }
}
