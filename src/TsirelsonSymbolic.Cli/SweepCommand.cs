using System.CommandLine;
using TsirelsonSymbolic.Commands;

namespace TsirelsonSymbolic.Cli;

/// <summary><c>tsirelson sweep FILE... --vary ...</c>.</summary>
internal static class SweepCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string[]> files = CommonOptions.Files("One .bell file, or several to compare.");
        var vary = new Option<string[]>("--vary")
        {
            Description = "A param or a let, and its values: LO..HI, LO..HI:STEPS or A,B,C. A name alone takes its declared range. Once or twice.",
            HelpName = "NAME=VALUES",
            Required = true,
        };
        var plot = new Option<string?>("--plot") { Description = "Draw the ratio and the visibility in this SVG file.", HelpName = "PATH" };
        Option<Dictionary<string, string>> set = CommonOptions.Set();
        Option<string?> output = CommonOptions.Output();
        Option<int?> threads = CommonOptions.Threads();
        var command = new DocumentedCommand(
            "sweep",
            "Tabulate both bounds, their ratio and the visibility over one or two parameters, as CSV.",
            "tsirelson sweep satwap --vary beta=0..pi/2:60 --vary d=2,3,5 --plot satwap.svg",
            "tsirelson sweep mub-2d tavakoli --vary d=2..8 --set theta=pi/4 --output mub.csv")
        {
            files, vary, set, plot, output, threads,
        };
        command.SetAction(arguments => Job.Run(terminal, arguments, job =>
        {
            var (paths, table, figure) = (arguments.GetRequiredValue(files), arguments.GetValue(output), arguments.GetValue(plot));
            if (figure is not null && !figure.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
            {
                throw new UsageException($"--plot writes SVG, so its path should end in .svg, unlike '{figure}'");
            }

            OutputFile.RequireUsable([table, figure], paths);
            var options = new SweepOptions
            {
                Vary = arguments.GetRequiredValue(vary),
                Settings = arguments.GetValue(set) ?? [],
                Threads = arguments.GetValue(threads),
                Progress = job.Progress.Show
            };
            SweepResult result = Sweep.Run([.. paths.Select(terminal.Read)], options, job.Token);
            job.Write(result.ToCsv(), table);
            if (figure is not null)
            {
                job.Write(result.ToSvg(), figure);
            }

            // The summary gives way where standard output holds the table.
            if (result.ToString() is { Length: > 0 } summary)
            {
                (table is null or "-" ? terminal.Error : terminal.Out).WriteLine(Terminal.Printable(summary));
            }

            return 0;
        }));
        return command;
    }
}
