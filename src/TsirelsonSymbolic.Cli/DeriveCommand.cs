using System.CommandLine;
using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Language;

namespace TsirelsonSymbolic.Cli;

/// <summary><c>tsirelson derive FILE</c>.</summary>
internal static class DeriveCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> file = CommonOptions.File("A .bell file, or the name of an example.");
        Option<Dictionary<string, string>> set = CommonOptions.Set();
        Option<string> format = CommonOptions.Format([.. Result.Formats]);
        Option<string?> output = CommonOptions.Output();
        Option<int?> threads = CommonOptions.Threads();
        Option<bool> standalone = CommonOptions.Flag("--standalone", "A whole LaTeX document. Implies --format latex.");
        Option<bool> steps = CommonOptions.Flag("--steps", "Show the derivation step by step, in text or LaTeX.");
        Option<bool> noLocal = CommonOptions.Flag("--no-local", "Skip the local bound, the one step that takes exponential time.");
        Option<bool> numeric = CommonOptions.Flag("--numeric", "Work in floating point alone, for rounded decimals. The result is approximate.");
        Option<bool> watch = CommonOptions.Flag("--watch", "Derive again whenever the file is saved, until Ctrl-C.");
        Option<double?> tolerance = new("--tolerance")
        {
            Description = FormattableString.Invariant($"With --numeric, how far an identity may be off. Default: {new DeriveOptions().Tolerance}."),
            HelpName = "EPS",
            CustomParser = result => CommonOptions.Positive(result, "a number"),
        };
        var command = new DocumentedCommand(
            "derive",
            "Derive a Bell inequality, with its quantum and local bounds.",
            "tsirelson derive examples/elegant.bell",
            "tsirelson derive satwap.bell --set d=5 --set beta=pi/4",
            "tsirelson derive mine.bell --standalone --steps --output mine.tex --watch")
        {
            file, set, format, output, standalone, steps, noLocal, numeric, tolerance, threads, watch,
        };
        command.Validators.Add(result =>
        {
            bool Has(Option option) => result.GetResult(option) is { Implicit: false };
            string? chosen = result.GetResult(format)?.Tokens is [var token] ? token.Value : null;
            (bool Applies, string Message)[] faults =
            [
                (Has(tolerance) && !Has(numeric), "--tolerance applies only with --numeric."),
                (Has(standalone) && chosen is not (null or "latex"), "--standalone applies only to --format latex."),
                (Has(steps) && chosen is not (null or "text" or "latex"), "--steps applies only to --format text and latex."),
                (Has(steps) && Has(numeric), "--steps shows the exact derivation, so it does not go with --numeric."),
                (Has(watch) && result.GetResult(file)?.Tokens is [{ Value: "-" }], "--watch needs a file, not standard input."),
            ];
            Array.ForEach(Array.FindAll(faults, fault => fault.Applies), fault => result.AddError(fault.Message));
        });
        command.SetAction(arguments =>
        {
            string path = arguments.GetRequiredValue(file);
            var options = new DeriveOptions
            {
                Settings = arguments.GetValue(set) ?? [],
                SkipLocalBound = arguments.GetValue(noLocal),
                Threads = arguments.GetValue(threads),
                Numeric = arguments.GetValue(numeric),
            };
            options = options with { Tolerance = arguments.GetValue(tolerance) ?? options.Tolerance };
            var rendering = new RenderOptions
            {
                Format = arguments.GetValue(standalone) ? "latex" : arguments.GetRequiredValue(format),
                Standalone = arguments.GetValue(standalone),
                Steps = arguments.GetValue(steps),
            };
            int Once(Terminal on) => Job.Run(on, arguments, job => Derive(job, path, options, rendering, arguments.GetValue(output)));
            return arguments.GetValue(watch) ? Watcher.Run(terminal, path, Once) : Once(terminal);
        });
        return command;
    }

    private static int Derive(Job job, string path, DeriveOptions options, RenderOptions rendering, string? output)
    {
        CommonOptions.RequireApart(path, output);
        SourceText source = job.Terminal.Read(path);
        Result result = Tsirelson.Derive(source, options with { Progress = job.Progress.Show }, job.Token);
        job.Write(result.Render(rendering, result.LocalInterval is null ? job.Token : default), output);
        return result.LocalInterval is { } interval ? job.Stopped(interval) : 0;
    }
}
