using System.Globalization;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>
/// What the exact exports share: the parameters, the abbreviations, the bounds, and the table as coefficients[x][y][a][b].
/// A subclass respells formulas in its system's words, and lays the script out.
/// </summary>
internal abstract class AlgebraScript
{
    private const string Indent = "    ";

    private readonly Printer printer;
    private readonly Dictionary<string, string> names = [];
    private readonly List<Formula> used = [];

    protected AlgebraScript(Export export)
    {
        Export = export;
        printer = new([.. export.Table.Coefficients, .. Values.Select(value => value.Value)], export.Domain.Parameters.Select(p => p.Name));
    }

    protected Export Export { get; }

    /// <summary>The constant and the bounds, each with its name in words.</summary>
    protected IEnumerable<(string Name, Scalar Value)> Values => Export.Bounds.Prepend(("constant", Export.Table.Constant));

    protected IEnumerable<(string Expression, string Relation)> Assumptions => Export.Assumptions.Select(a => (Text(a.Expression), a.Relation));

    /// <summary>The abbreviations that the texts so far need, in order. So the body of a script is written first.</summary>
    protected IEnumerable<(string Name, string Value)> Definitions =>
        printer.Definitions(used).Select(d => (NameOf(d.Name), Render(Respell(d.Value))));

    protected bool UsesRoots => used.Concat(printer.Definitions(used).Select(d => d.Value)).SelectMany(f => f.Descendants())
        .Any(f => f is Formula.Call { Function: "root" });

    /// <summary><c>local bound</c> as <c>localBound</c>.</summary>
    protected static string CamelCase(string words) =>
        string.Concat(words.Split(' ').Select((word, k) => k == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]));

    protected string Text(Scalar x)
    {
        used.Add(printer.Of(x));
        return Render(Respell(used[^1]));
    }

    /// <summary>A name of the user's as one that the system accepts and that nothing else has.</summary>
    protected string NameOf(string name)
    {
        if (!names.TryGetValue(name, out string? own))
        {
            string ascii = string.Concat(
                name.Select(c => char.IsAscii(c) ? c.ToString() : "u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture)));
            names[name] = own = Enumerable.Range(0, int.MaxValue).Select(attempt => Spell(ascii, attempt))
                .First(spelled => !IsReserved(spelled) && !names.ContainsValue(spelled));
        }

        return own;
    }

    /// <summary>Nested lists of all inputs, then all outcomes, with a new line for each choice of inputs.</summary>
    protected string Coefficients(Func<string, string> entry, string open, string close)
    {
        BellTable table = Export.Table;
        Dictionary<string, string> written = [];
        int[] inputs = new int[table.Parties], outcomes = new int[table.Parties];

        string List(int[] indices, int party, int count, string separator, Func<int, string> item)
        {
            Cancellation.Check();
            string[] items = new string[count];
            for (indices[party] = 0; indices[party] < count; indices[party]++)
            {
                items[indices[party]] = item(party + 1);
            }

            return open + string.Join(separator, items) + close;
        }

        string ByInputs(int party) => party < table.Parties
            ? List(inputs, party, table.Outcomes[party].Count, ",\n" + Indent + new string(' ', party + 1), ByInputs)
            : ByOutcomes(0);

        string ByOutcomes(int party) => party < table.Parties
            ? List(outcomes, party, table.Outcomes[party][inputs[party]], ", ", ByOutcomes)
            : Entry(table[inputs, outcomes]);

        string Entry(Scalar x) => written.GetValueOrDefault(x.Form) ?? (written[x.Form] = entry(Text(x)));

        return "\n" + Indent + ByInputs(0);
    }

    protected abstract bool IsReserved(string name);

    /// <summary>A valid spelling of an ASCII name, and for each later attempt another.</summary>
    protected abstract string Spell(string name, int attempt);

    /// <summary>A node in the system's words. Its children are already so.</summary>
    protected abstract Formula Translate(Formula node);

    protected virtual string Render(Formula formula) => FormulaText.Render(formula);

    private Formula Respell(Formula formula) =>
        formula is Formula.Name { Text: not ("pi" or "i") } name ? new Formula.Name(NameOf(name.Text)) : Translate(formula.Map(Respell));
}
