using System.Collections.Immutable;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Formats;

/// <summary>The parameters, definitions and assumptions of a stored result, as the statements that would declare them.</summary>
internal sealed class StoredPreamble
{
    // Each statement is parsed as a file of its own, named for the item that it came from.
    private readonly Dictionary<string, JsonItem> origins = [];

    /// <summary>The names that the result's entries may use. A fault in them is reported at its place in the JSON.</summary>
    public static EntryScope Scope(JsonItem result, IReadOnlyDictionary<string, string> settings)
    {
        var preamble = new StoredPreamble();
        try
        {
            return new(preamble.Statements(result), settings);
        }
        catch (TsirelsonException e) when (e.Diagnostics[0].Position is { } at && preamble.origins.TryGetValue(at.File, out JsonItem? origin))
        {
            throw origin.Error(e.Diagnostics[0].Message, e.Failure);
        }
    }

    private static string Field(JsonItem item, string key) => (item[key] ?? throw item.Error($"expected '{key}'")).Text;

    private static IEnumerable<string> NamesIn(Expression expression) => SyntaxWalk.FreeNames(expression).Select(use => use.Name);

    /// <summary>Those of the definitions that the ends of a parameter's range need, in order.</summary>
    private static List<Statement> NeededBy(Statement parameter, List<Statement> definitions)
    {
        IntervalEnd?[] ends = parameter is ParamStatement range ? [range.Low, range.High] : [];
        HashSet<string> names = [.. ends.OfType<IntervalEnd>().SelectMany(end => NamesIn(end.Value))];
        List<Statement> needed = [];
        foreach (LetStatement let in definitions.OfType<LetStatement>().Reverse().Where(let => names.Contains(let.Name)))
        {
            names.UnionWith(NamesIn(let.Value));
            needed.Insert(0, let);
        }

        return needed;
    }

    // A definition follows the parameters that it uses, and a parameter's range may use a definition.
    private List<Statement> Statements(JsonItem result)
    {
        var members = result["definitions"]?.Members ?? [];
        List<Statement> definitions = [.. members.SelectMany(member => Parse($"let {member.Key} = {member.Value.Text}", member.Value))];
        IEnumerable<JsonItem> parameters = result["parameters"]?.Items ?? [], assumptions = result["assumptions"]?.Items ?? [];
        List<Statement> statements = [];
        foreach (Statement parameter in parameters.SelectMany(p => Parse($"param {Field(p, "name")} in {Field(p, "domain")}", p)))
        {
            List<Statement> needed = NeededBy(parameter, definitions);
            definitions.RemoveAll(needed.Contains);
            statements.AddRange([.. needed, parameter]);
        }

        return [.. statements, .. definitions, .. assumptions.SelectMany(assumption => Parse("assume " + assumption.Text, assumption))];
    }

    private ImmutableArray<Statement> Parse(string statement, JsonItem origin)
    {
        origins[origin.Path] = origin;
        return BellReader.ReadFile(new(statement, origin.Path));
    }
}
