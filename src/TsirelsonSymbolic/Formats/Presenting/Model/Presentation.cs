using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>A result as formulas, in no notation yet: what text, LaTeX and JSON all print. What does not apply is null or empty.</summary>
/// <param name="Domain">The parameters, their ranges and the assumptions.</param>
/// <param name="Printer">What made the formulas. It defines the names that they use.</param>
internal sealed record Presentation(Domain Domain, Printer Printer)
{
    /// <summary>What the result assumes beyond the domain, each a <see cref="Marks.Relation"/>.</summary>
    public IReadOnlyList<Formula> Conditions { get; init; } = [];

    public IReadOnlyList<Declaration> Operators { get; init; } = [];

    /// <summary>I. Null for a file of assertions alone.</summary>
    public Formula? Bell { get; init; }

    public bool HasAssertions { get; init; }

    /// <summary>I = QuantumBound − Scale · S.</summary>
    public Quantity? QuantumBound { get; init; }

    public Quantity? Scale { get; init; }

    /// <summary>The terms of S.</summary>
    public IReadOnlyList<ShownSquare> Squares { get; init; } = [];

    /// <summary>Whether a strategy is proved to reach the quantum bound.</summary>
    public bool IsSaturated { get; init; }

    public Quantity? StrategyValue { get; init; }

    public Quantity? Noise { get; init; }

    public Quantity? Visibility { get; init; }

    public ShownLocalBound? Local { get; init; }

    /// <summary>Sentences for the reader, such as why the local bound is missing and how to get it.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The strategy, and what the recipe found.</summary>
    public IReadOnlyList<Passage> Strategy { get; init; } = [];

    /// <summary>The derivation, where it was asked for.</summary>
    public IReadOnlyList<Passage> Steps { get; init; } = [];

    /// <summary>Set only for a result of <c>--numeric</c>, whose formulas are decimals.</summary>
    public Approximation? Approximation { get; init; }

    /// <summary>Where JSON finds the outcomes, the table and the projectors. Null if the scenario is symbolic.</summary>
    public Derivation? Source { get; init; }

    public bool IsTaken(string name) => Operators.Any(o => o.Name == name) || Domain.Parameters.Any(p => p.Name == name) || Printer.Defines(name);

    /// <summary>A name for something of ours, such as G, that the user has not taken.</summary>
    public string Fresh(string name) => IsTaken(name) ? Fresh(name + name[^1]) : name;

    /// <summary>I = q − c·S, with this in place of S.</summary>
    public Equation Identity(Formula s) =>
        new(new Formula.Name(Fresh("I")), Formulas.Sum(QuantumBound!.Exact, Formulas.Negate(OperatorFormulas.Times(Scale!.Exact, s))));

    /// <summary>
    /// What a square's operand is called: G[2], G[2, k], or G[u, v] if it is the only one; at these values of its indices, if given.
    /// </summary>
    public Formula NameOfSquare(int index, IEnumerable<Formula>? values = null)
    {
        values ??= Squares[index].For.Select(r => new Formula.Name(r.Index));
        return new Formula.Indexed(Fresh("G"), [.. Squares.Count > 1 ? values.Prepend(Formulas.Of(index + 1)) : values]);
    }
}
