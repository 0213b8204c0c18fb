using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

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
