namespace TsirelsonSymbolic.Bell;

/// <summary>Something the user gave, and where.</summary>
internal sealed record Given<T>(T Value, SourcePosition? Position);
