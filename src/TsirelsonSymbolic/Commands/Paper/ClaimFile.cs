using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Commands;

/// <summary>What a row of the report is, and so what the engine is expected to find.</summary>
internal enum ClaimKind
{
    /// <summary>The paper's formula, expected to be ours.</summary>
    Claim,

    /// <summary>The paper's formula, known to be wrong.</summary>
    Misprint,

    /// <summary>What a misprint should have been.</summary>
    Correction,

    /// <summary>The paper's formula under a reading or in a case that it does not mean.</summary>
    Differs,

    /// <summary>Displayed equations with no assertion; the title gives the reason.</summary>
    Omit,
}

/// <summary>One row. The left side of its assertion is ours, the right side the paper's.</summary>
internal sealed record Claim(ClaimKind Kind, string Title, AssertStatement? Assert);

/// <summary>Claims about one derivation.</summary>
/// <param name="Section">Of the paper.</param>
/// <param name="Statements">The example's, then the block's own; no assertions.</param>
/// <param name="Settings">Each is one run.</param>
/// <param name="Scope">The settings as written: <c>d=2..8</c>.</param>
/// <param name="Claims">In order.</param>
internal sealed record ClaimBlock(string Section, IReadOnlyList<Statement> Statements, IReadOnlyList<Dictionary<string, string>> Settings,
    string Scope, IReadOnlyList<Claim> Claims)
{
    public bool IsForAllDimensions => Statements.Any(s => s is ParamStatement { IsInteger: true });

    /// <summary>Whose formulas are printed: those for d = 3, where it is among the runs, as d = 2 hides most of the structure.</summary>
    public int ShownRun => Math.Max(0, Settings.ToList().FindIndex(run => run.GetValueOrDefault("d") == "3"));
}

/// <summary>Reads a <c>.claims</c> file: the language, with lines that start with @ between its statements.</summary>
internal static class ClaimFile
{
    public static IEnumerable<ClaimBlock> Read(SourceText source)
    {
        string[] lines = source.Text.Split('\n');
        var statements = BellReader.ReadFile(new(string.Join('\n', lines.Select(line => line.StartsWith('@') ? "" : line)), source.Name));
        (int Line, string Word, string Text)[] marks = [.. lines.Index().Where(l => l.Item.StartsWith('@'))
            .Select(l => (l.Index + 1, l.Item[1..].Split(' ')[0], string.Join(' ', l.Item.Split(' ').Skip(1))))];
        foreach (var (start, _, arguments) in marks.Where(m => m.Word == "with"))
        {
            int end = marks.Where(m => m.Line > start && m.Word is "with" or "section").Select(m => m.Line).FirstOrDefault(int.MaxValue);
            var own = statements.Where(s => s.Position.Line > start && s.Position.Line < end).ToLookup(s => s is AssertStatement);
            var words = arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries).ToLookup(word => word.Contains('='));
            IEnumerable<Statement> example = words[false].SelectMany(name => BellReader.ReadFile(Catalogue.Read(name)))
                .Where(s => s is not AssertStatement);
            Claim[] claims = [.. marks.Where(m => m.Line > start && m.Line < end).Select(m => new Claim(
                Enum.Parse<ClaimKind>(m.Word, ignoreCase: true), m.Text,
                    m.Word == "omit" ? null : (AssertStatement)own[true].First(s => s.Position.Line > m.Line)))];
            var runs = words[true]
                .Select(word => word.Split('=')).Aggregate<string[], IEnumerable<Dictionary<string, string>>>([[]], (earlier, setting) =>
                earlier.SelectMany(run => Values(setting[1]).Select(value => new Dictionary<string, string>(run) { [setting[0]] = value })));
            yield return new(marks.Last(m => m.Line < start && m.Word == "section").Text, [.. example, .. own[false]], [.. runs],
                string.Join(", ", words[true]), claims);
        }
    }

    private static IEnumerable<string> Values(string text) =>
        text.Split("..") is [var low, var high] && int.TryParse(low, out int first) && int.TryParse(high, out int last)
        ? Enumerable.Range(first, last - first + 1).Select(n => FormattableString.Invariant($"{n}"))
        : text.Split(',');
}
