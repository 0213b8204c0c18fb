using System.CommandLine;
using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.LocalBounds;

namespace TsirelsonSymbolic.Cli;

/// <summary><c>tsirelson local FILE</c>.</summary>
internal static class LocalCommand
{
    public static Command Create(Terminal terminal)
    {
        var table = new TableArguments();
        Option<int?> threads = CommonOptions.Threads();
        Option<string?> shard = new("--shard") { Description = "Search only part I of N, and print a file for 'tsirelson merge'.", HelpName = "I/N" };
        Option<bool> noLocal = CommonOptions.Flag("--no-local", "Only convert the table to --format, without its bound.");
        var command = new DocumentedCommand(
            "local",
            "Find the exact local bound of a table of coefficients, or convert it for another program.",
            "tsirelson local table.csv --notation cg",
            "tsirelson local matrix.txt --notation correlator --threads 8 --timeout 600",
            "tsirelson local I3322.yaml --format ket --output i3322.jl",
            "tsirelson local matrix.txt --notation correlator --shard 3/16 --output part-3");
        table.AddTo(command, threads, shard, noLocal);
        command.SetAction(arguments => Job.Run(terminal, arguments, job =>
        {
            RenderOptions rendering = table.Rendering(arguments);
            Shard? part = arguments.GetValue(shard) is { } text ? Shard.Parse(text) : null;
            if (part is not null && (rendering.Format != "text" || arguments.GetValue(noLocal)))
            {
                throw new UsageException("--shard prints a file for 'tsirelson merge'; give --format to that command, and leave out --no-local");
            }

            BellExpression expression = table.Read(job, arguments);
            bool minimize = arguments.GetValue(table.Minimize);
            string? output = arguments.GetValue(table.Output);
            if (arguments.GetValue(noLocal))
            {
                job.Write(expression.Export(rendering.Format, minimize, job.Token), output);
                return 0;
            }

            LocalResult result = expression.LocalBound(
                new() { Minimize = minimize, Threads = arguments.GetValue(threads), Shard = part, Progress = job.Progress.Show }, job.Token);
            if (result.Value is not null || result.ShardFile is not null)
            {
                job.Write(result.ShardFile ?? result.Render(rendering), output);
                return 0;
            }

            // A stopped shard leaves no file that could be taken for a finished one.
            job.Write(result.Render(rendering), part is null ? output : null);
            return job.Stopped(result.Interval);
        }));
        return command;
    }
}
