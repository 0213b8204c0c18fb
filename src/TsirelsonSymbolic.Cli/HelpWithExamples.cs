using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace TsirelsonSymbolic.Cli;

/// <summary>The usual help, followed by examples and the exit codes.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int code = usual.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        IEnumerable<string> examples = (command as DocumentedCommand)?.Examples
            ?? command.Subcommands.OfType<DocumentedCommand>().SelectMany(each => each.Examples.Take(1));
        parseResult.InvocationConfiguration.Output.WriteLine($"""
            Examples:
              {string.Join("\n  ", examples)}

            Exit codes:
              0  done, and every assertion and check holds
              1  the mathematics says no
              2  the input or the command line cannot be understood
              3  undecided, past a limit, or stopped
            """);
        return code;
    }
}
