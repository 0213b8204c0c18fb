using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Commands;

/// <summary>Claims about one derivation.</summary>
/// <param name="Section">Of the paper.</param>
/// <param name="Statements">The example's, then the block's own; no assertions.</param>
/// <param name="Runs">The settings of each.</param>
/// <param name="Scope">The settings as written: <c>d=2..8</c>.</param>
/// <param name="Claims">In order.</param>
internal sealed record ClaimBlock(
    string Section,
    IReadOnlyList<Statement> Statements,
    IReadOnlyList<Dictionary<string, string>> Runs,
    string Scope,
    IReadOnlyList<Claim> Claims)
{
    public bool IsForAllDimensions => Statements.Any(s => s is ParamStatement { IsInteger: true });

    /// <summary>Whose formulas are printed: those for d = 3, where it is among the runs, as d = 2 hides most of the structure.</summary>
    public int ShownRun => Math.Max(0, Runs.ToList().FindIndex(run => run.GetValueOrDefault("d") == "3"));
}
