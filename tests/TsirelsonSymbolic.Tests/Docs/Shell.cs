using System.Text.RegularExpressions;
using TsirelsonSymbolic.Tests.Cli;

namespace TsirelsonSymbolic.Tests.Docs;

/// <summary>As much of a shell as the docs use, in process: quotes, pipes, <c>&gt;</c>, and a few commands.</summary>
internal static partial class Shell
{
    public static CommandRun Run(string line)
    {
        var run = new CommandRun(0, "", "");
        List<string> words = [];
        string[] tokens = [.. Token().Matches(line).Select(match => match.Value).TakeWhile(token => token[0] != '#'), "|"];
        foreach (string token in tokens)
        {
            if (token is "|" or ">")
            {
                CommandRun next = Execute([.. words], run.Out);
                run = new(Math.Max(run.Exit, next.Exit), next.Out, run.Error + next.Error);
                words = token == ">" ? [token] : [];
            }
            else
            {
                words.Add(Quoted().Replace(token, match => match.Value[1..^1]));
            }
        }

        return run;
    }

    private static CommandRun Execute(string[] words, string input) => words switch
    {
        ["tsirelson", .. var arguments] => CommandRun.WithInput(input, arguments),
        ["dotnet", "run", "--project", "src/TsirelsonSymbolic.Cli", "--", .. var arguments] => CommandRun.WithInput(input, arguments),
        ["cat", var path] => Printed(File.ReadAllText(path)),
        ["echo", .. var rest] => Printed(string.Join(' ', rest) + "\n"),
        ["printf", var text] => Printed(text.Replace(@"\n", "\n", StringComparison.Ordinal)),
        [">", var path] => Saved(path, input),
        _ => throw new NotSupportedException($"A console block cannot run '{string.Join(' ', words)}'. Fence it as sh."),
    };

    private static CommandRun Printed(string text) => new(0, text, "");

    private static CommandRun Saved(string path, string text)
    {
        File.WriteAllText(path, text);
        return Printed("");
    }

    [GeneratedRegex("""(?:'[^']*'|"[^"]*"|[^\s'"|>])+|[|>]""")]
    private static partial Regex Token();

    [GeneratedRegex("'[^']*'|\"[^\"]*\"")]
    private static partial Regex Quoted();
}
