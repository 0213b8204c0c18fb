namespace TsirelsonSymbolic.Scalars;

/// <summary>The three answers of a prover. The default is the honest one.</summary>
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

    /// <summary>What a search for a witness shows: nothing, unless it found one.</summary>
    public static Verdict Against(Point? witness) => witness is null ? Unknown : False(witness);

    /// <summary>A point refutes nothing about x if x has no value there, as 1/(|a| − a) for a > 0.</summary>
    public Verdict WhereDefined(Scalar x) => Witness is { } point && Attempt.OrDefault(() => x.Substitute(point)) is null ? Unknown : this;

    /// <summary>This verdict, or that of another method if this one is unknown.</summary>
    public Verdict OrElse(Func<Verdict> other) => Truth == Truth.Unknown ? other() : this;
}
