using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Left = Right. With no left side it continues the equation before it.</summary>
internal sealed record Equation(Formula? Left, Formula Right)
{
    /// <summary>One of those of <see cref="Marks.Relation"/>.</summary>
    public string Relation { get; init; } = "=";

    /// <summary>Words before the equation.</summary>
    public string? Label { get; init; }

    /// <summary>Words after it: the rules that gave it, or where it holds.</summary>
    public FormattableString? Remark { get; init; }

    public static Equation Of(Definition definition) => new(new Formula.Name(definition.Name), definition.Value);
}
