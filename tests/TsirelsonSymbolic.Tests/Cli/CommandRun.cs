using System.Text;
using TsirelsonSymbolic.Cli;

namespace TsirelsonSymbolic.Tests.Cli;

/// <summary>What one run of the command, in process, printed and returned.</summary>
internal sealed record CommandRun(int Exit, string Out, string Error)
{
    public static CommandRun Of(params string[] arguments) => WithInput("", arguments);

    public static CommandRun WithInput(string input, params string[] arguments) => Capture(input, terminal => App.Run(arguments, terminal));

    public static CommandRun Capture(string input, Func<Terminal, int> run)
    {
        using var stdin = new MemoryStream(Encoding.UTF8.GetBytes(input));
        using StringWriter stdout = new() { NewLine = "\n" }, stderr = new() { NewLine = "\n" };
        int exit = run(new Terminal(stdin, stdout, stderr));
        return new(exit, stdout.ToString(), stderr.ToString());
    }
}
