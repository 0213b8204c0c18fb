using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Syntax;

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
    public string Render(RenderOptions? options = null)
    {
        options ??= new();
        FormatNames.Require(options.Format, ["text", "latex"], " for the report on the paper");
        Block[] blocks = [.. PaperOutline.Of(rows)];
        return options.Format == "text" ? TextPage.Write(blocks, options.ForWriter()) : LatexPage.Write(blocks, options.ForWriter());
    }

    internal static PaperReport Derive(IEnumerable<SourceText> files, Action<double>? progress, CancellationToken token)
    {
        ClaimBlock[] blocks = [.. files.SelectMany(ClaimFile.Read)];
        var findings = Array.ConvertAll(blocks, block => new Dictionary<AssertStatement, Finding>[block.Runs.Count]);
        (int Block, int Run)[] runs = [.. blocks.SelectMany((block, b) => block.Runs.Select((_, run) => (b, run)))];
        int done = 0;
        try
        {
            // The runs differ much in cost, so they are handed out one at a time.
            var oneByOne = Partitioner.Create(runs, EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(oneByOne, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, each =>
            {
                findings[each.Block][each.Run] = Worker.Run(() => ClaimJudge.Judge(blocks[each.Block], each.Run), token);
                progress?.Invoke(Interlocked.Increment(ref done) / (double)runs.Length);
            });
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }

        PaperRow Row(int block, Claim claim) =>
            new(blocks[block], claim, claim.Assert is { } assert ? [.. findings[block].Select(run => run[assert])] : []);
        return new([.. blocks.SelectMany((block, b) => block.Claims.Select(claim => Row(b, claim)))]);
    }
}
