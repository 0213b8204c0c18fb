using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Commands;

/// <summary>
/// Reads a <c>.claims</c> file: the language, with marks between its statements, each a line that starts with @.
/// <c>@section TITLE</c> names a part of the paper. <c>@with EXAMPLE d=2..8</c> starts a block on that example, run at each value.
/// Any other mark is a <see cref="ClaimKind"/> and a title, for the assertion that follows it.
/// </summary>
internal sealed class ClaimFile
{
    private readonly IReadOnlyList<Statement> statements;
    private readonly Mark[] marks;

    private ClaimFile(SourceText source)
    {
        string[] lines = source.Text.Split('\n');
        statements = BellReader.ReadFile(new(string.Join('\n', lines.Select(line => line.StartsWith('@') ? "" : line)), source.Name));
        marks = [.. lines.Index().Where(line => line.Item.StartsWith('@')).Select(line => Mark.Parse(line.Index + 1, line.Item))];
    }

    public static IEnumerable<ClaimBlock> Read(SourceText source)
    {
        var file = new ClaimFile(source);
        return file.marks.Where(mark => mark.Word == "with").Select(file.BlockAt);
    }

    /// <summary>The values of <c>d=2..8</c>, or of <c>d=2,3,5</c>, each with its name.</summary>
    private static IEnumerable<KeyValuePair<string, string>> Values(string setting)
    {
        string[] sides = setting.Split('=');
        string[] ends = sides[1].Split("..");
        IEnumerable<string> values = ends is [var low, var high] && int.TryParse(low, out int first) && int.TryParse(high, out int last)
            ? Enumerable.Range(first, last - first + 1).Select(n => FormattableString.Invariant($"{n}"))
            : sides[1].Split(',');
        return values.Select(value => KeyValuePair.Create(sides[0], value));
    }

    private ClaimBlock BlockAt(Mark start)
    {
        int end = marks.FirstOrDefault(mark => mark.Line > start.Line && mark.Word is "with" or "section")?.Line ?? int.MaxValue;
        bool IsInside(int line) => line > start.Line && line < end;

        string[] words = start.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] settings = Array.FindAll(words, word => word.Contains('='));
        IEnumerable<Statement> example = words.Except(settings).SelectMany(name => BellReader.ReadFile(Catalogue.Read(name)));
        Statement[] own = [.. statements.Where(statement => IsInside(statement.Position.Line))];
        return new(
            Section: marks.Last(mark => mark.Line < start.Line && mark.Word == "section").Text,
            Statements: [.. example.Concat(own).Where(statement => statement is not AssertStatement)],
            Runs: [.. settings.Select(Values).CartesianProduct().Select(run => run.ToDictionary())],
            Scope: string.Join(", ", settings),
            Claims: [.. marks.Where(mark => IsInside(mark.Line)).Select(mark => mark.ClaimIn(own))]);
    }

    private sealed record Mark(int Line, string Word, string Text)
    {
        public static Mark Parse(int number, string line)
        {
            string[] parts = line[1..].Split(' ', 2);
            return new(number, parts[0], parts.ElementAtOrDefault(1) ?? "");
        }

        public Claim ClaimIn(Statement[] block)
        {
            var kind = Enum.Parse<ClaimKind>(Word, ignoreCase: true);
            return new(kind, Text, kind == ClaimKind.Omit ? null : block.OfType<AssertStatement>().First(s => s.Position.Line > Line));
        }
    }
}
