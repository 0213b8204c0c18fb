using System.Text.RegularExpressions;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Formats;

/// <summary>Reads a Bell expression from any kind of file that holds one. The content decides the kind, so standard input works too.</summary>
internal static partial class TableReader
{
    public static Reading Read(SourceText source, TableOptions options)
    {
        if (ReadSelfDescribing(source, options) is not { } reading)
        {
            return MatrixReader.Read(source, options);
        }

        bool optionsAgree = options.Outcomes is null && (options.Notation ?? reading.Table.Notation) == reading.Table.Notation;
        return optionsAgree
            ? reading
            : reading with { Notes = [.. reading.Notes, "--notation and --outcomes were not used, since the file states its own"] };
    }

    /// <summary>Null if the file is neither JSON, nor in the language, nor Faacets'.</summary>
    private static Reading? ReadSelfDescribing(SourceText source, TableOptions options)
    {
        // Text that was copied from a web page or a chat brings code fences and hard spaces along.
        source = Pasted().IsMatch(source.Text) ? new(Pasted().Replace(source.Text, TableText.Blank), source.Name) : source;
        if (JsonObject().IsMatch(source.Text))
        {
            return JsonTableReader.Read(source, options);
        }

        if (source.Name.EndsWith(".bell", StringComparison.OrdinalIgnoreCase) || BellStatement().IsMatch(source.Text))
        {
            return ReadBell(source, options);
        }

        return FaacetsKey().IsMatch(source.Text) ? new FaacetsReader(source, options).Read() : null;
    }

    private static Reading ReadBell(SourceText source, TableOptions options)
    {
        IReadOnlyList<Statement> file = BellReader.ReadFile(source);
        Dictionary<string, Expression> settings = Settings.Read(options.Settings, file);
        if (Settings.UnsetIntegers(file, settings).FirstOrDefault() is { } unset)
        {
            throw TsirelsonException.BadInput($"a table needs a value for {unset.Name}: add --set {unset.Name}=N", unset.Position);
        }

        Derivation derivation = Deriver.Derive(new Interpreter(file, settings).Problem, null);
        if (derivation.Table?.Value is not { Parties: > 0 } table)
        {
            throw TsirelsonException.BadInput(
                $"{source.Name} holds no Bell expression: it needs maximize, squares or a recipe, and at least one operator");
        }

        IEnumerable<string> notes = derivation.Conditions.Select(
            c => $"the table assumes that {TextNotation.Ascii(Marks.Condition(Scalars.ClosedForm.Of(c.Expression), c.Signs))}");
        string[] unproved = file.Any(statement => statement is AssertStatement) ? ["the file's assertions were not checked; derive does that"] : [];
        return new(NotatedTable.Probabilities(table), [.. notes, .. unproved]) { Domain = derivation.Domain };
    }

    [GeneratedRegex(@"^```\w*$|\u00A0", RegexOptions.Multiline)]
    private static partial Regex Pasted();

    // These run in linear time as written. The non-backtracking engine takes longer to start than a small table to solve.
    [GeneratedRegex("""\A(?>(?:\s|//.*\n)*)\{\s*["}]""")]
    private static partial Regex JsonObject();

    [GeneratedRegex(@"^[ \t]*((observable|unitary|operator|projectors) .* on |measure (\[|s[xyz]\b|.*[*(]))", RegexOptions.Multiline)]
    private static partial Regex BellStatement();

    [GeneratedRegex(@"^[ \t]*(bra:|representation:|type: *(Inequality|BellExpression))", RegexOptions.Multiline)]
    private static partial Regex FaacetsKey();
}
