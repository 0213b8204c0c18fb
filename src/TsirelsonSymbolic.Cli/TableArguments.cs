using System.CommandLine;
using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Formats;

namespace TsirelsonSymbolic.Cli;

/// <summary>How <c>local</c> and <c>merge</c> read a table and print its bound.</summary>
internal sealed class TableArguments
{
    private readonly Argument<string> file = CommonOptions.File("A matrix as text, CSV or code; Faacets YAML; a JSON result; or a .bell file.");
    private readonly Option<Dictionary<string, string>> set = CommonOptions.Set();
    private readonly Option<string> format = CommonOptions.Format([.. Result.Formats]);
    private readonly Option<bool> standalone = CommonOptions.Standalone();

    private readonly Option<string> notation = new Option<string>("--notation")
    {
        Description = "What a matrix holds: correlators alone, correlators with a border of marginals, Collins-Gisin, or full probabilities.",
    }.AcceptOnlyFromAmong([.. Notations.Names]);

    private readonly Option<string?> outcomes = new("--outcomes")
    {
        Description = "The outcomes of a cg or fp matrix without rules: 3 for all inputs, 3,2 by party, or '(3 2 2) (3 3)' by input. Default: 2.",
        HelpName = "COUNTS",
    };

    public Option<bool> Minimize { get; } = CommonOptions.Flag("--minimize", "The least value over local strategies, instead of the greatest.");

    public Option<string?> Output { get; } = CommonOptions.Output();

    public void AddTo(Command command, params Option[] others)
    {
        command.Add(file);
        Array.ForEach([notation, outcomes, set, Minimize, format, standalone, Output, .. others], command.Add);
    }

    public BellExpression Read(Job job, ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(file);
        OutputFile.RequireUsable([arguments.GetValue(Output)], [path]);
        var options = new TableOptions
        {
            Notation = Notations.Find(arguments.GetValue(notation)),
            Outcomes = arguments.GetValue(outcomes),
            Settings = arguments.GetValue(set) ?? []
        };
        BellExpression expression = BellExpression.Read(job.Terminal.Read(path), options, job.Token);

        // The other formats hold the notes themselves.
        if (BellExpression.ExportFormats.Contains(arguments.GetRequiredValue(format)))
        {
            foreach (string note in expression.Notes)
            {
                job.Terminal.Error.WriteLine(Terminal.Printable($"tsirelson: note: {note}"));
            }
        }

        return expression;
    }

    public RenderOptions Rendering(ParseResult arguments)
    {
        string chosen = arguments.GetRequiredValue(format);
        if (!arguments.GetValue(standalone))
        {
            return new() { Format = chosen };
        }

        return chosen == "latex" || arguments.GetResult(format) is not { Implicit: false }
            ? new() { Format = "latex", Standalone = true }
            : throw new UsageException("--standalone applies only to --format latex");
    }
}
