namespace TsirelsonSymbolic.Scalars;

/// <summary>What a tactic found. A final finding is one that no other tactic is likely to narrow.</summary>
internal readonly record struct Finding(Signs Signs, bool IsFinal)
{
    public static implicit operator Finding(Signs signs) => new(signs, false);
}
