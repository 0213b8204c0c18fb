namespace TsirelsonSymbolic.Scalars;

internal enum Truth
{
    Unknown,
    True,
    False,
}

/// <summary>The answer to a claim about the whole domain. A false one comes with a point where the claim fails.</summary>
internal readonly record struct Verdict(Truth Truth, Point? Witness)
{
    public static Verdict True => new(Truth.True, null);

    public static Verdict Unknown => default;

    public static Verdict False(Point witness) => new(Truth.False, witness);
}
