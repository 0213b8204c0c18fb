namespace TsirelsonSymbolic.Scalars;

/// <summary>A name, and the formula that it stands for. That formula may use earlier names.</summary>
internal sealed record Definition(string Name, Formula Value);
