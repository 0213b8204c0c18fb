using System.CommandLine;
using System.CommandLine.Completions;
using TsirelsonSymbolic.Commands;

namespace TsirelsonSymbolic.Cli;

/// <summary><c>tsirelson examples [NAME]</c>.</summary>
internal static class ExamplesCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string?> name = new("NAME") { Description = "Print this example. Without a name, list them all.", Arity = ArgumentArity.ZeroOrOne };
        name.CompletionSources.Add(_ => Catalogue.Names.Select(example => new CompletionItem(example)));
        Option<string?> output = CommonOptions.Output();
        var command = new DocumentedCommand(
            "examples",
            "List the examples that ship with the command, or print one. Any command takes an example's name for a file.",
            "tsirelson examples",
            "tsirelson examples satwap --output mine.bell",
            "tsirelson derive satwap --set d=4")
        {
            name, output,
        };
        command.SetAction(arguments => Job.Run(terminal, arguments, job =>
        {
            job.Write(arguments.GetValue(name) is { } chosen ? Catalogue.Read(chosen).Text : List(), arguments.GetValue(output));
            return 0;
        }));
        return command;
    }

    private static string List()
    {
        int width = Catalogue.Names.Max(name => name.Length);
        return string.Concat(
            Catalogue.Names.Select(name => $"{name.PadRight(width)}  {Catalogue.Read(name).Text.Split('\n')[0].TrimStart('#', ' ')}\n"));
    }
}
