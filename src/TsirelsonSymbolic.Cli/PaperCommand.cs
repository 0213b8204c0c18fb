using System.CommandLine;
using TsirelsonSymbolic.Commands;

namespace TsirelsonSymbolic.Cli;

/// <summary><c>tsirelson paper</c>.</summary>
internal static class PaperCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string> format = CommonOptions.Format("text", "latex");
        Option<bool> standalone = CommonOptions.Standalone();
        Option<string?> output = CommonOptions.Output();
        var command = new DocumentedCommand(
            "paper",
            "Derive the results of Coccia, Padovan and Vallone again, and compare each with the paper's formula.",
            "tsirelson paper",
            "tsirelson paper --standalone --output report.tex")
        {
            format, standalone, output,
        };
        command.SetAction(arguments => Job.Run(terminal, arguments, job =>
        {
            bool whole = arguments.GetValue(standalone);
            var rendering = new RenderOptions { Format = whole ? "latex" : arguments.GetRequiredValue(format), Standalone = whole };
            OutputFile.RequireUsable([arguments.GetValue(output)], []);
            var report = PaperReport.Derive(done => job.Progress.Show("deriving the paper's results", done), job.Token);
            job.Write(report.Render(rendering), arguments.GetValue(output));
            return report.IsAsExpected ? 0 : (int)Failure.Refuted;
        }));
        return command;
    }
}
