namespace TsirelsonSymbolic.Operators;

/// <summary>An operator as the user names it: an input's own operator, or the projector of one outcome, counted from 0.</summary>
internal sealed record Symbol(Input Input, int? Outcome)
{
    public override string ToString() => Outcome is { } a ? $"{Input.Family.Name}[{string.Join(", ", [.. Input.Indices, a + 1])}]" : Input.ToString();
}
