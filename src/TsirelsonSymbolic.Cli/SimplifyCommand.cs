using System.CommandLine;
using TsirelsonSymbolic.Commands;

namespace TsirelsonSymbolic.Cli;

/// <summary><c>tsirelson simplify EXPR</c>.</summary>
internal static class SimplifyCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> expression =
            new("EXPR") { Description = "An expression of the language; a name that nothing defines is any real number. '-' reads standard input." };
        Option<string[]> parameters = new("--param") { Description = "A parameter and its interval. May be repeated.", HelpName = "'a in (0, pi)'" };
        Option<string[]> assumptions =
            new("--assume") { Description = "An inequality that narrows the domain. May be repeated.", HelpName = "'a < b'" };
        Option<string> format = CommonOptions.Format([.. Simplification.Formats]);
        Option<string?> output = CommonOptions.Output();
        var command = new DocumentedCommand(
            "simplify",
            "Print an expression in closed form.",
            "tsirelson simplify 'cot(a) - cot(b)'",
            "tsirelson simplify 'sqrt(1 + sin(2*a))' --param 'a in (0, pi/2)'",
            "tsirelson simplify 'sqrt((a - b)^2)' --assume 'a < b'")
        {
            expression, parameters, assumptions, format, output,
        };
        command.SetAction(arguments => Job.Run(terminal, arguments, job =>
        {
            string typed = arguments.GetRequiredValue(expression);
            string closedForm = Simplification.Run(
                typed == "-" ? terminal.Read(typed).Text : typed,
                arguments.GetValue(parameters),
                arguments.GetValue(assumptions),
                arguments.GetRequiredValue(format),
                job.Token);
            job.Write(closedForm, arguments.GetValue(output));
            return 0;
        }));
        return command;
    }
}
