using System.CommandLine;
using TsirelsonSymbolic.Commands;

namespace TsirelsonSymbolic.Cli;

/// <summary><c>tsirelson merge FILE PART...</c>.</summary>
internal static class MergeCommand
{
    public static Command Create(Terminal terminal)
    {
        var table = new TableArguments();
        var parts = new Argument<string[]>("PART") { Description = "What each shard printed.", Arity = ArgumentArity.OneOrMore };
        var command = new DocumentedCommand(
            "merge",
            "Combine the shards of 'tsirelson local' into the bound. Read the table with the same options.",
            "tsirelson merge matrix.txt part-* --notation correlator");
        table.AddTo(command);
        command.Add(parts);
        command.SetAction(arguments => Job.Run(terminal, arguments, job =>
        {
            string[] paths = arguments.GetRequiredValue(parts);
            string? output = arguments.GetValue(table.Output);
            OutputFile.RequireUsable([output], paths);
            LocalResult result = table.Read(job, arguments).Merge(paths.Select(terminal.Read), arguments.GetValue(table.Minimize), job.Token);
            job.Write(result.Render(table.Rendering(arguments), job.Token), output);
            return 0;
        }));
        return command;
    }
}
