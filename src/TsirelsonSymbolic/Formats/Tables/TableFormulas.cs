using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>A table as an expression of the language: observables A[x] for correlators, projectors A[x, a] for probabilities.</summary>
internal sealed class TableFormulas(NotatedTable table, Presentation result)
{
    private static readonly string[] People = ["Alice", "Bob", "Charlie"];

    /// <summary>Whether the operators are ±1 observables.</summary>
    public bool HasObservables { get; } = table.Notation.IsCorrelator() && table.Outcomes.All(inputs => inputs.All(count => count == 2));

    /// <summary>Neighbouring inputs with equally many outcomes share a declaration.</summary>
    public IEnumerable<Declaration> Declarations => table.Outcomes.SelectMany(DeclarationsOf);

    public static string PartyName(int party) => party < People.Length ? People[party] : $"Party{party + 1}";

    /// <summary>The nonzero terms, each with its product of operators inside <paramref name="wrap"/>.</summary>
    public IEnumerable<Formula> Terms(Func<Formula, Formula> wrap) => table.Terms().Select(term => term.Factors.Length == 0
        ? result.Printer.Of(term.Coefficient)
        : OperatorFormulas.Times(result.Printer.Of(term.Coefficient), wrap(Formulas.Juxtaposed([.. term.Factors.Select(Operator)]))));

    private IEnumerable<Declaration> DeclarationsOf(IReadOnlyList<int> inputs, int party)
    {
        InputKind kind = HasObservables ? InputKind.Observable : InputKind.Projectors;
        int[] starts = [.. Enumerable.Range(0, inputs.Count).Where(x => x == 0 || inputs[x] != inputs[x - 1])];
        foreach (var (from, to) in starts.Zip([.. starts.Skip(1), inputs.Count]))
        {
            yield return new(kind, Symbol(party), [(Formulas.Of(from + 1), Formulas.Of(to))], PartyName(party), Formulas.Of(inputs[from]));
        }
    }

    // The letters stop before I, which is the expression.
    private string Symbol(int party) => result.Fresh(party < 'I' - 'A' ? ((char)('A' + party)).ToString() : $"A{party + 1}");

    private Formula Operator(TermFactor factor)
    {
        Formula Projector(int outcome) => new Formula.Indexed(Symbol(factor.Party), [Formulas.Of(factor.Input + 1), Formulas.Of(outcome + 1)]);
        if (HasObservables)
        {
            return new Formula.Indexed(Symbol(factor.Party), [Formulas.Of(factor.Input + 1)]);
        }

        return table.Notation.IsCorrelator()
            ? Formulas.Sum(Projector(factor.Outcome), Formulas.Negate(Projector(factor.Outcome + 1)))
            : Projector(factor.Outcome);
    }
}
