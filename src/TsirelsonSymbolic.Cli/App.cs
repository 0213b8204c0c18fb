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
            Command command = parsed.CommandResult.Command;
            IEnumerable<string> messages = command == root && parsed.UnmatchedTokens is [var word, ..] && !word.StartsWith('-')
                ? [$"'{word}' is no command; the commands are {string.Join(", ", root.Subcommands.Select(each => each.Name))}."]
                : parsed.Errors.Select(error => error.Message.ReplaceLineEndings("").Replace('\t', ' ')).Distinct();
            foreach (string message in messages)
            {
                terminal.Complain(message);
            }

            terminal.Error.WriteLine($"See 'tsirelson {(command == root ? "" : command.Name + " ")}--help'.");
            return (int)Failure.BadInput;
        }

        return parsed.Invoke(
            new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    }
}
