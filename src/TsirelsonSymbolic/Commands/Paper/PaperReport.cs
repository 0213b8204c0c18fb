using System.Runtime.ExceptionServices;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Commands;

/// <summary>The results of Coccia, Padovan and Vallone, each derived again and held against the formula that the paper prints.</summary>
public sealed class PaperReport
{
    private const int LongestShown = 700;
    private readonly IReadOnlyList<Row> rows;

    private PaperReport(IReadOnlyList<Row> rows) => this.rows = rows;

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
        "text" => TextPage.Write([.. Blocks()], options.ForWriter()),
        "latex" => LatexPage.Write([.. Blocks()], options.ForWriter()),
        _ => throw TsirelsonException.BadInput("the report on the paper is written as text or latex"),
    };

    internal static PaperReport Derive(IEnumerable<SourceText> files, Action<double>? progress, CancellationToken token)
    {
        ClaimBlock[] blocks = [.. files.SelectMany(ClaimFile.Read)];
        var runs = blocks.SelectMany(block => block.Settings.Select((settings, k) => (Block: block, Settings: settings, IsShown: k == Shown(block)))).ToArray();
        var findings = new Finding[runs.Length][];
        int done = 0;
        try
        {
            Parallel.ForEach(System.Collections.Concurrent.Partitioner.Create(0, runs.Length, 1), new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, range =>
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

        return new([.. blocks.SelectMany(block => block.Claims.Select(claim => new Row(block, claim, claim.Assert is null ? [] : [.. runs.Index()
            .Where(run => ReferenceEquals(run.Item.Block, block)).Select(run => findings[run.Index][block.Claims.TakeWhile(c => c != claim).Count(c => c.Assert is not null)])])))]);
    }

    /// <summary>Which run's formula is printed: that for d = 3, where there is one, as d = 2 hides most of the structure.</summary>
    private static int Shown(ClaimBlock block) => Math.Max(0, block.Settings.ToList().FindIndex(run => run.GetValueOrDefault("d") == "3"));

    private static string Written(Dictionary<string, string> run) => string.Join(", ", run.Select(s => $"{s.Key} = {s.Value}"));

    private static IEnumerable<Block> Details(Row row)
    {
        yield return new Block.Paragraph($"{row.Verdict}: {row.Claim.Title}{row.Scope}.");
        if (row.Claim.Assert is not { Claim: var (_, relation, right), Loops: var loops })
        {
            yield break;
        }

        int shown = Shown(row.Block);
        string?[] at = [row.Block.Settings.Count > 1 ? Written(row.Block.Settings[shown]) : null, loops.IsEmpty ? null : "the first of each range"];
        Shown? ours = row.Findings[shown].Ours;
        bool fits = ours is not null && ours.Where.Select(d => d.Value).Append(ours.Formula).Sum(FormulaText.Length) <= LongestShown;
        Equation[] equations =
        [
            new(null, SyntaxFormulas.Of(right)) { Label = row.Claim.Kind == ClaimKind.Correction ? "corrected" : "paper", Relation = SyntaxFormulas.Of(relation), Remark = Marks.For(SyntaxFormulas.Of(loops)) },
            .. SyntaxFormulas.Definitions(right, row.Block.Statements.Where(s => !row.Block.Settings[0].ContainsKey((s as LetStatement)?.Name ?? ""))).Select(e => e with { Label = "with" }),
            .. fits ? ours!.Where.Select(d => new Equation(new Formula.Name(d.Name), d.Value) { Label = "with" }).Prepend(
                new(null, ours.Formula) { Label = "ours", Remark = at.OfType<string>().Any() ? (FormattableString)$"at {string.Join(" and ", at.OfType<string>())}" : null }) : [],
        ];
        yield return new Block.Display(equations);
        if (ours is not null && !fits)
        {
            yield return new Block.Paragraph($"Our side is too long to print here.");
        }

        foreach (var (k, finding) in row.Findings.Index().Where(f => f.Item.Objection is not null).Take(1))
        {
            string reason = string.Join(". ", finding.Objection!.Diagnostics[0].Message.Split('\n').Select(line => line.Trim().TrimEnd('.')));
            yield return new Block.Paragraph($"Counterexample{(row.Block.Scope.Length > 0 ? $" for {Written(row.Block.Settings[k])}" : "")}: {reason}.");
        }
    }

    private IEnumerable<Block> Blocks()
    {
        int Count(ClaimKind kind) => rows.Count(row => row.Claim.Kind == kind && row.IsAsExpected);
        yield return new Block.Heading("Coccia, Padovan and Vallone, Systematic derivation of Tsirelson bounds in arbitrary dimensions");
        yield return new Block.Paragraph(
            $"{Count(ClaimKind.Claim)} formulas are exactly equal to ours. {Count(ClaimKind.Misprint)} are misprints, each with a counterexample, and {Count(ClaimKind.Correction)} corrections are proved. {Count(ClaimKind.Differs)} differ under a reading that the paper does not mean. {rows.Count(row => !row.IsAsExpected)} came out otherwise than expected.");
        foreach (var section in rows.GroupBy(row => row.Block.Section))
        {
            foreach (Block block in section.SelectMany(Details).Prepend(new Block.Heading(section.Key)))
            {
                yield return block;
            }
        }
    }

    private sealed record Row(ClaimBlock Block, Claim Claim, IReadOnlyList<Finding> Findings)
    {
        public bool IsAsExpected => Claim.Kind is ClaimKind.Misprint or ClaimKind.Differs ? IsRefuted : IsProved;

        public string Verdict => (IsAsExpected ? "" : "UNEXPECTED, ") + Claim.Kind switch
        {
            ClaimKind.Omit => "No row",
            _ when IsProved => Claim.Assert!.Claim.Relation == Relation.Equal ? "Equal" : "Holds",
            ClaimKind.Misprint when IsRefuted => "DIFFERS, a misprint",
            _ => IsRefuted ? "DIFFERS" : "Undecided",
        };

        public string Scope => Claim.Assert is null ? "" : ClaimJudge.IsForAllDimensions(Block) ? " (for all d)" : Block.Scope.Length > 0 ? $" ({Block.Scope})" : "";

        private bool IsProved => Findings.All(f => f.Objection is null);

        private bool IsRefuted => Findings.Any(f => f.Objection?.Failure == Failure.Refuted);
    }
}
