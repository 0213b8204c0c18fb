using System.Globalization;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>What <c>local</c> prints: how the table was read, so that a transposed or mistaken one shows at once, and its bound.</summary>
internal sealed class LocalReport
{
    private const int TermsShown = 8;

    private readonly Reading reading;
    private readonly bool isMinimum;
    private readonly Presentation result;
    private readonly TableFormulas formulas;

    /// <param name="reading">The file.</param>
    /// <param name="table">Its probabilities.</param>
    /// <param name="bound">For a minimum that was stopped, the strategy reaches the upper end.</param>
    /// <param name="isMinimum">Whether the bound is from below.</param>
    public LocalReport(Reading reading, BellTable table, LocalBound bound, bool isMinimum)
    {
        (this.reading, this.isMinimum) = (reading, isMinimum);
        result = Presenter.Present(new Derivation(reading.Domain, new Scenario()) { Table = new(table), LocalBound = bound }, new(OutputFormat.Json));
        formulas = new(reading.Table, result);
    }

    public string Write(WriterOptions options) => options.Format switch
    {
        OutputFormat.Json => Json(),
        OutputFormat.Latex => LatexPage.Write([.. AsRead(), .. Bound()], options),
        _ => TextPage.Write([.. AsRead(), .. Bound()], options),
    };

    private static string Count(int number, string noun) => string.Create(CultureInfo.InvariantCulture, $"{number} {noun}{(number == 1 ? "" : "s")}");

    private static string Inputs(IReadOnlyList<int> outcomes, int party) =>
        $"{TableFormulas.PartyName(party)} has {Count(outcomes.Count, "input")} with "
        + (outcomes.All(count => count == outcomes[0]) ? Count(outcomes[0], "outcome") : string.Join(", ", outcomes) + " outcomes");

    private static Block Statement(ShownLocalBound local, Formula name, string label)
    {
        if (local.Cases.Count > 0)
        {
            Equation[] pieces = [.. local.Cases.Select(piece => new Equation(null, piece.Value) { Remark = $"if {piece.Where}" })];
            pieces[0] = new(name, local.Cases[0].Value) { Label = label, Remark = pieces[0].Remark };
            return new Block.Cases(pieces);
        }

        var value = new Equation(name, Outline.WithDecimal(local.Value)) { Label = label };
        return local.UpperBound is { } upper
            ? new Block.Display([value with { Relation = ">=" }, new(name, Outline.WithDecimal(upper)) { Relation = "<=" }])
            : new Block.Display([value]);
    }

    private static Block.Paragraph Say(FormattableString sentence) => new(sentence);

    private string Json() => JsonResult.Write(
        result with
        {
            Operators = [.. formulas.Declarations],
            Bell = Formulas.Sum(formulas.Terms(product => product)),
            Local = result.Local! with { IsMinimum = isMinimum },
            Notes = [$"Read as {reading.Table.Notation.Description()}.", .. reading.Notes.Select(note => $"Note: {note}.")],
        },
        null);

    private IEnumerable<Block> AsRead()
    {
        NotatedTable table = reading.Table;
        Formula[] terms = [.. formulas.Terms(Marks.Mean).Take(TermsShown + 1)];
        Formula[] ranges = [.. result.Domain.Parameters.Select(p => DomainFormulas.Range(p, result.Printer)), .. DomainFormulas.Assumptions(result)];
        Formula shown = Formulas.Sum(terms.Length > TermsShown ? [.. terms[..TermsShown], Marks.Ellipsis] : terms);
        return
        [
            new Block.Heading("As read"),
            Say($"The notation is {table.Notation.Name()}: {table.Notation.Description()}."),
            Say($"{string.Join("; ", table.Outcomes.Select(Inputs))}."),
            new Block.Display([new(new Formula.Name(result.Fresh("I")), shown)]),
            .. formulas.HasObservables ? [] : (Block[])[Say($"An operator's indices are its input and its outcome; a mean is a probability.")],
            .. ranges.Length == 0 ? [] : (Block[])[Say($"for all {ranges}")],
            .. reading.Notes.Select(note => Say($"Note: {note}.")),
        ];
    }

    private IEnumerable<Block> Bound()
    {
        ShownLocalBound local = result.Local!;
        string label = isMinimum ? "local minimum" : "local bound";
        Formula name = new Formula.Name(result.Fresh("I") + "_L");
        yield return new Block.Heading(local.UpperBound is null ? "Bound" : "Interval");
        yield return Statement(local, name, label);
        IEnumerable<Formula> used =
            [.. formulas.Terms(product => product).Take(TermsShown), local.Value.Exact, .. local.Cases.SelectMany(c => new[] { c.Value, c.Where })];
        if (result.Printer.Definitions(used) is { Count: > 0 } definitions)
        {
            yield return Say($"where");
            yield return new Block.Display([.. definitions.Select(Equation.Of)]);
        }

        if (local.UpperBound is not null)
        {
            yield return Say($"The search did not cover every strategy: the {label} is only proved to lie in this interval.");
        }

        if (local.Outcomes is { } strategy)
        {
            string end = isMinimum ? "the upper end" : "the lower end";
            string reached = local.UpperBound is null ? "it" : end;
            yield return Say($"These outcomes, one for each input, reach {reached}.");
            foreach (var (party, outcomes) in strategy.Index())
            {
                yield return Say($"{TableFormulas.PartyName(party)}: {string.Join(' ', outcomes.Select(Outcome))}.");
            }
        }
    }

    private string Outcome(int outcome) =>
        formulas.HasObservables ? (outcome == 0 ? "+1" : "-1") : (outcome + 1).ToString(CultureInfo.InvariantCulture);
}
