namespace TsirelsonSymbolic.Formats;

/// <summary>How a result of <c>--numeric</c> was reached.</summary>
/// <param name="Tolerance">How far an identity was allowed to be off, relative to its terms.</param>
/// <param name="LargestDefect">How far one was.</param>
internal sealed record Approximation(double Tolerance, double LargestDefect)
{
    /// <summary>What the reader is told first.</summary>
    public FormattableString Warning => $"""
        Computed in floating point from rounded numbers: nothing below is proved.
        Identities were allowed a relative error of {Marks.Decimal(Tolerance)}; the largest was {Marks.Decimal(LargestDefect, 2)}.
        """;
}
