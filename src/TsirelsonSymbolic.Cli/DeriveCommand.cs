using System.CommandLine;
using System.CommandLine.Parsing;
using TsirelsonSymbolic.Commands;

namespace TsirelsonSymbolic.Cli;

/// <summary><c>tsirelson derive FILE</c>.</summary>
internal sealed class DeriveCommand
{
    private readonly Argument<string> file = CommonOptions.File("A .bell file, or the name of an example.");
    private readonly Option<Dictionary<string, string>> set = CommonOptions.Set();
    private readonly Option<string> format = CommonOptions.Format([.. Result.Formats]);
    private readonly Option<string?> output = CommonOptions.Output();
    private readonly Option<int?> threads = CommonOptions.Threads();
    private readonly Option<bool> standalone = CommonOptions.Standalone();
    private readonly Option<bool> steps = CommonOptions.Flag("--steps", "Show the derivation step by step, in text or LaTeX.");
    private readonly Option<bool> noLocal = CommonOptions.Flag("--no-local", "Skip the local bound, the one step that takes exponential time.");
    private readonly Option<bool> numeric = CommonOptions.Flag("--numeric", "Accept rounded decimals, and give an approximate result.");
    private readonly Option<bool> watch = CommonOptions.Flag("--watch", "Derive again whenever the file is saved, until Ctrl-C.");

    private readonly Option<double?> tolerance = new("--tolerance")
    {
        Description = FormattableString.Invariant($"With --numeric, how far an identity may be off. Default: {DefaultTolerance}."),
        HelpName = "EPS",
        CustomParser = result => CommonOptions.Positive(result, "a number"),
    };

    private static double DefaultTolerance => new DeriveOptions().Tolerance;

    public static Command Create(Terminal terminal) => new DeriveCommand().Build(terminal);

    private DocumentedCommand Build(Terminal terminal)
    {
        var command = new DocumentedCommand(
            "derive",
            "Derive a Bell inequality, with its quantum and local bounds.",
            "tsirelson derive elegant",
            "tsirelson derive satwap --set d=5 --set beta=pi/4",
            "tsirelson derive mine.bell --standalone --steps --output mine.tex --watch")
        {
            file, set, format, output, standalone, steps, noLocal, numeric, tolerance, threads, watch,
        };
        command.Validators.Add(RefuseConflicts);
        command.SetAction(arguments =>
        {
            int Once(Terminal on) => Job.Run(on, arguments, job => Derive(job, arguments));
            return arguments.GetValue(watch) ? Watcher.Run(terminal, arguments.GetRequiredValue(file), Once) : Once(terminal);
        });
        return command;
    }

    private void RefuseConflicts(CommandResult result)
    {
        bool Has(Option option) => result.GetResult(option) is { Implicit: false };
        void RefuseIf(bool conflict, string message)
        {
            if (conflict)
            {
                result.AddError(message);
            }
        }

        string? chosen = result.GetResult(format)?.Tokens is [var token] ? token.Value : null;
        RefuseIf(Has(tolerance) && !Has(numeric), "--tolerance applies only with --numeric.");
        RefuseIf(Has(standalone) && chosen is not (null or "latex"), "--standalone applies only to --format latex.");
        RefuseIf(Has(steps) && chosen is not (null or "text" or "latex"), "--steps applies only to --format text and latex.");
        RefuseIf(Has(steps) && Has(numeric), "--steps shows the exact derivation, so it does not go with --numeric.");
        RefuseIf(Has(watch) && result.GetResult(file)?.Tokens is [{ Value: "-" }], "--watch needs a file, not standard input.");
    }

    private int Derive(Job job, ParseResult arguments)
    {
        var options = new DeriveOptions
        {
            Settings = arguments.GetValue(set) ?? [],
            SkipLocalBound = arguments.GetValue(noLocal),
            Threads = arguments.GetValue(threads),
            Numeric = arguments.GetValue(numeric),
            Tolerance = arguments.GetValue(tolerance) ?? DefaultTolerance,
            Progress = job.Progress.Show,
        };
        var rendering = new RenderOptions
        {
            Format = arguments.GetValue(standalone) ? "latex" : arguments.GetRequiredValue(format),
            Standalone = arguments.GetValue(standalone),
            Steps = arguments.GetValue(steps),
        };
        string path = arguments.GetRequiredValue(file);
        string? destination = arguments.GetValue(output);
        OutputFile.RequireUsable([destination], [path]);
        Result result = Tsirelson.Derive(job.Terminal.Read(path), options, job.Token);

        // A stopped search has used up the token, and its interval is still to be printed.
        job.Write(result.Render(rendering, result.LocalInterval is null ? job.Token : default), destination);
        return result.LocalInterval is { } interval ? job.Stopped(interval) : 0;
    }
}
