using System.CommandLine;
using System.CommandLine.Help;

namespace TsirelsonSymbolic.Cli;

/// <summary>The root command.</summary>
internal static class App
{
    /// <summary>Runs one command line, and returns its exit code.</summary>
    public static int Run(string[] arguments, Terminal terminal)
    {
        RootCommand root = new("Derives Bell inequalities with their Tsirelson bounds in closed form.")
        {
            Job.Timeout,
            DeriveCommand.Create(terminal),
            LocalCommand.Create(terminal),
            MergeCommand.Create(terminal),
            SimplifyCommand.Create(terminal),
            SweepCommand.Create(terminal),
            TransformsCommand.Create(terminal),
            ExamplesCommand.Create(terminal),
            PaperCommand.Create(terminal),
            CompletionCommand.Create(terminal),
        };
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);

        // Without a replacer, an argument that starts with @ would name a file of further arguments.
        ParseResult parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 && parsed.Action is not { ClearsParseErrors: true })
        {
            return Refuse(parsed, terminal);
        }

        return parsed.Invoke(
            new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    }

    private static int Refuse(ParseResult parsed, Terminal terminal)
    {
        Command command = parsed.CommandResult.Command;
        if (command is RootCommand && parsed.UnmatchedTokens is [var word, ..] && !word.StartsWith('-'))
        {
            string cure = word.EndsWith(".bell", StringComparison.OrdinalIgnoreCase)
                ? $"to derive it, run 'tsirelson derive {word}'"
                : $"the commands are {string.Join(", ", command.Subcommands.Select(each => each.Name))}";
            terminal.Complain($"'{word}' is no command; {cure}.");
        }
        else
        {
            foreach (string message in parsed.Errors.Select(error => error.Message.ReplaceLineEndings("").Replace('\t', ' ')).Distinct())
            {
                terminal.Complain(message);
            }
        }

        terminal.Error.WriteLine($"See 'tsirelson {(command is RootCommand ? "" : command.Name + " ")}--help'.");
        return (int)Failure.BadInput;
    }
}
