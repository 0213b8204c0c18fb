using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Commands;

/// <summary>The report on the paper: a table of verdicts, then for each row the paper's formula and ours.</summary>
internal static class PaperOutline
{
    private const int LongestShown = 700;

    public static IEnumerable<Block> Of(IReadOnlyList<PaperRow> rows)
    {
        int Count(ClaimKind kind) => rows.Count(row => row.Claim.Kind == kind && row.IsAsExpected);
        (string Number, PaperRow Row)[] numbered = [.. rows.Select((row, k) => (FormattableString.Invariant($"{k + 1}"), row))];
        yield return new Block.Heading("Coccia, Padovan and Vallone, Systematic derivation of Tsirelson bounds in arbitrary dimensions");
        yield return new Block.Paragraph(
            $"Claims that hold exactly: {Count(ClaimKind.Claim)}. Misprints, each with a counterexample: {Count(ClaimKind.Misprint)}.");
        yield return new Block.Paragraph($"Rows that came out otherwise than expected: {rows.Count(row => !row.IsAsExpected)}.");
        foreach (var section in numbered.GroupBy(n => n.Row.Block.Section))
        {
            yield return new Block.Heading(section.Key);
            yield return new Block.Table(
                [["Row", "Claim", "Checked", "Verdict"], .. section.Select(n => new[] { n.Number, n.Row.Claim.Title, n.Row.Scope, n.Row.Verdict })]);
        }

        foreach (var (number, row) in numbered.Where(n => n.Row.Claim.Assert is not null))
        {
            yield return new Block.Heading($"Row {number}: {row.Verdict}");
            yield return new Block.Paragraph($"{row.Claim.Title}{(row.Scope.Length > 0 ? $" ({row.Scope})" : "")}.");
            foreach (Block block in Formulas(row, row.Claim.Assert!))
            {
                yield return block;
            }
        }
    }

    private static string Written(Dictionary<string, string> run) => string.Join(", ", run.Select(s => $"{s.Key} = {s.Value}"));

    private static IEnumerable<Block> Formulas(PaperRow row, AssertStatement assert)
    {
        var (_, relation, theirs) = assert.Claim;
        IEnumerable<Statement> unset = row.Block.Statements.Where(s => s is not LetStatement let || !row.Block.Runs[0].ContainsKey(let.Name));
        var paper = new Equation(new Formula.Name(row.Claim.Kind == ClaimKind.Correction ? "corrected" : "paper"), SyntaxFormulas.Of(theirs))
        {
            Remark = Marks.For(SyntaxFormulas.Of(assert.Loops)),
        };
        yield return new Block.Display([paper, .. SyntaxFormulas.Definitions(theirs, unset)]);
        if (relation != Relation.Equal)
        {
            yield return new Block.Paragraph(
                $"The claim is that {Marks.Relation(new Formula.Name("ours"), SyntaxFormulas.Of(relation), new Formula.Name("paper"))}, where");
        }

        if (row.Findings[row.Block.ShownRun].Ours is { } ours)
        {
            yield return OurSide(ours, row.Block, hasLoops: !assert.Loops.IsEmpty);
        }

        foreach (var (finding, run) in row.Findings.Zip(row.Block.Runs))
        {
            if (finding.Objection is { } objection)
            {
                yield return Objection(objection, run);
                break;
            }
        }
    }

    private static Block OurSide(Shown ours, ClaimBlock block, bool hasLoops)
    {
        if (ours.Where.Select(definition => definition.Value).Append(ours.Formula).Sum(FormulaText.Length) > LongestShown)
        {
            return new Block.Paragraph($"Our side is too long to print here.");
        }

        string?[] choices = [block.Runs.Count > 1 ? Written(block.Runs[block.ShownRun]) : null, hasLoops ? "the first indices" : null];
        string at = string.Join(" and ", choices.OfType<string>());
        return new Block.Display([
            new(new Formula.Name("ours"), ours.Formula) { Remark = at.Length > 0 ? (FormattableString)$"at {at}" : null },
            .. ours.Where.Select(Equation.Of)]);
    }

    private static Block.Paragraph Objection(TsirelsonException objection, Dictionary<string, string> run)
    {
        string kind = objection.Failure == Failure.Refuted ? "Counterexample" : "Open";
        string where = run.Count > 0 ? $" for {Written(run)}" : "";
        string reason = string.Join(". ", objection.Diagnostics[0].Message.Split('\n').Select(line => line.Trim().TrimEnd('.')));
        return new($"{kind}{where}: {reason}.");
    }
}
