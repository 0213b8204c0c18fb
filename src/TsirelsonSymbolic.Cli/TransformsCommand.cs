using System.CommandLine;
using TsirelsonSymbolic.Commands;

namespace TsirelsonSymbolic.Cli;

/// <summary><c>tsirelson transforms FILE</c>.</summary>
internal static class TransformsCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> file = CommonOptions.File("A .bell file with Alice's two measurements.");
        Option<Dictionary<string, string>> set = CommonOptions.Set();
        Option<string> format = CommonOptions.Format([.. Transforms.Formats]);
        Option<string?> output = CommonOptions.Output();
        var command = new DocumentedCommand(
            "transforms",
            "Find the unitaries that leave Bob with two inputs, and print their mix line.",
            "tsirelson transforms cglmp.bell --set d=5",
            "tsirelson transforms cglmp.bell | cat cglmp.bell - | tsirelson derive -")
        {
            file, set, format, output,
        };
        command.SetAction(arguments => Job.Run(terminal, arguments, job =>
        {
            string path = arguments.GetRequiredValue(file);
            var rendering = new RenderOptions { Format = arguments.GetRequiredValue(format) };
            OutputFile.RequireUsable([arguments.GetValue(output)], [path]);
            job.Write(Transforms.Find(terminal.Read(path), arguments.GetValue(set), rendering, job.Token), arguments.GetValue(output));
            return 0;
        }));
        return command;
    }
}
