using System.Numerics;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Operators;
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

    /// <summary>A name for something of ours, such as G, that the user has not taken.</summary>
    public string Fresh(string name) =>
        Operators.Any(o => o.Name == name) || Domain.Parameters.Any(p => p.Name == name) ? Fresh(name + name[^1]) : name;

    /// <summary>I = q − c·S, with this in place of S.</summary>
    public Equation Identity(Formula s) =>
        new(new Formula.Name(Fresh("I")), Formulas.Sum(QuantumBound!.Exact, Formulas.Negate(OperatorFormulas.Times(Scale!.Exact, s))));

    /// <summary>
    /// What a square's operand is called: G[2], G[2, k], or G[u, v] if it is the only one; at these values of its indices, if given.
    /// </summary>
    public Formula NameOfSquare(int index, IEnumerable<Formula>? values = null) =>
        new Formula.Indexed(
            Fresh("G"), [.. Squares.Count > 1 ? [Formulas.Of(index + 1)] : (Formula[])[],
                .. values ?? Squares[index].For.Select(r => new Formula.Name(r.Index))]);
}

/// <summary>A closed form, with its value unless a parameter is left or no double holds it.</summary>
internal sealed record Quantity(Formula Exact, Complex? Value = null)
{
    public static Quantity Of(Scalar x, Printer printer) =>
        new(printer.Of(x), x.IsConstant && x.ToComplex() is var z && Complex.IsFinite(z) ? z : null);
}

/// <summary><c>for Index in From..To</c>.</summary>
internal sealed record IndexRange(string Index, Formula From, Formula To);

/// <summary>A family of operators. <paramref name="Outcomes"/> is also a unitary's order.</summary>
internal sealed record Declaration(InputKind Kind, string Name, IReadOnlyList<(Formula From, Formula To)> Ranges, string Party, Formula Outcomes)
{
    /// <summary>Only for <see cref="InputKind.Normal"/>.</summary>
    public IReadOnlyList<Formula> Spectrum { get; init; } = [];

    /// <summary>As a line of a <c>.bell</c> file.</summary>
    public override string ToString()
    {
        string head = $"{Name}[{string.Join(", ", Ranges.Select(r => $"{r.From}..{r.To}"))}]";
        return Kind switch
        {
            InputKind.Observable => $"observable {head}",
            InputKind.Unitary => $"unitary {head} order {Outcomes}",
            InputKind.Normal => $"operator {head} spectrum {new Formula.List(Spectrum)}",
            _ => $"projectors {head} outcomes {Outcomes}",
        } + $" on {Party}";
    }
}

/// <summary>Weight · Operand† Operand, summed over the ranges.</summary>
internal sealed record ShownSquare(Formula Operand, Formula Weight)
{
    public IReadOnlyList<IndexRange> For { get; init; } = [];
}

/// <summary>The local bound or, if <see cref="UpperBound"/> is set, the best value found before the search was stopped.</summary>
internal sealed record ShownLocalBound(Quantity Value)
{
    public Quantity? UpperBound { get; init; }

    public bool EqualsQuantum { get; init; }

    /// <summary>Whether it is the least local value, as <c>local --minimize</c> finds it.</summary>
    public bool IsMinimum { get; init; }

    /// <summary>Per party and input, the outcome (from 0) that reaches the value.</summary>
    public IReadOnlyList<IReadOnlyList<int>>? Outcomes { get; init; }

    /// <summary>The same in the declared operators: per party, relations such as A[1] = −1.</summary>
    public IReadOnlyList<IReadOnlyList<Formula>> Assignments { get; init; } = [];

    public IReadOnlyList<ShownCase> Cases { get; init; } = [];
}

/// <summary>One piece of a local bound, and the relation that says where it holds.</summary>
internal sealed record ShownCase(Formula Value, Formula Where, IReadOnlyList<IReadOnlyList<int>> Outcomes);

/// <summary>A sentence that leads into equations. Arguments of the sentence that are formulas are set as such.</summary>
internal sealed record Passage(FormattableString Lead, IReadOnlyList<Equation> Equations);

/// <summary>Left = Right. With no left side it continues the equation before it.</summary>
internal sealed record Equation(Formula? Left, Formula Right)
{
    /// <summary>One of those of <see cref="Marks.Relation"/>.</summary>
    public string Relation { get; init; } = "=";

    /// <summary>Words before the equation.</summary>
    public string? Label { get; init; }

    /// <summary>Words after it: the rules that gave it, or where it holds.</summary>
    public FormattableString? Remark { get; init; }
}
