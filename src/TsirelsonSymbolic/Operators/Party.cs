namespace TsirelsonSymbolic.Operators;

/// <summary>A party and its inputs, as declared.</summary>
internal sealed class Party(Scenario scenario, string name, int index)
{
    public Scenario Scenario { get; } = scenario;

    public string Name { get; } = name;

    public int Index { get; } = index;

    public List<Input> Inputs { get; } = [];
}
