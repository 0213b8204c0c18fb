using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language;

namespace TsirelsonSymbolic.Commands;

/// <summary>The results of Coccia, Padovan and Vallone, each derived again and held against the formula that the paper prints.</summary>
public sealed class PaperReport
{
    private readonly IReadOnlyList<PaperRow> rows;

    private PaperReport(IReadOnlyList<PaperRow> rows) => this.rows = rows;

    /// <summary>Whether every formula came out equal, apart from the known misprints, each of which was refuted.</summary>
    public bool IsAsExpected => rows.All(row => row.IsAsExpected);

    /// <summary>Runs every derivation, on all cores.</summary>
    /// <param name="progress">Told the fraction done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static PaperReport Derive(Action<double>? progress = null, CancellationToken cancellationToken = default) =>
        Derive(Catalogue.Resources(".claims").Select(Catalogue.Resource), progress, cancellationToken);

    /// <summary>The report as text or LaTeX.</summary>
    /// <exception cref="TsirelsonException">The format is another.</exception>
    public string Render(RenderOptions? options = null) => (options ??= new()).Format switch
    {
        "text" => TextPage.Write([.. PaperOutline.Of(rows)], options.ForWriter()),
        "latex" => LatexPage.Write([.. PaperOutline.Of(rows)], options.ForWriter()),
        _ => throw TsirelsonException.BadInput("the report on the paper is written as text or latex"),
    };

    internal static PaperReport Derive(IEnumerable<SourceText> files, Action<double>? progress, CancellationToken token)
    {
        ClaimBlock[] blocks = [.. files.SelectMany(ClaimFile.Read)];
        var runs = blocks.SelectMany(
            block => block.Settings.Select((settings, k) => (Block: block, Settings: settings, IsShown: k == block.ShownRun))).ToArray();
        var findings = new Finding[runs.Length][];
        int done = 0;
        try
        {
            Parallel.ForEach(Partitioner.Create(0, runs.Length, 1), new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, range =>
            {
                var (block, settings, isShown) = runs[range.Item1];
                findings[range.Item1] = Worker.Run(() => ClaimJudge.Judge(block, settings, isShown), token);
                progress?.Invoke(Interlocked.Increment(ref done) / (double)runs.Length);
            });
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }

        return new([.. blocks.SelectMany(block => block.Claims.Select(claim => new PaperRow(block, claim, claim.Assert is null ? [] : [.. runs.Index()
            .Where(run => ReferenceEquals(run.Item.Block, block))
            .Select(run => findings[run.Index][block.Claims.TakeWhile(c => c != claim).Count(c => c.Assert is not null)])])))]);
    }
}
