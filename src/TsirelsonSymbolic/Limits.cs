namespace TsirelsonSymbolic;

/// <summary>The stated limits, each well above real use. Past one the answer is "undecided". docs/limits.md lists them.</summary>
internal static class Limits
{
    public const int FileBytes = 16 << 20;
    public const int FileTokens = 2_000_000;
    public const int StatementTokens = 400_000;
    public const int Nesting = 200;
    public const int Recursion = 200;
    public const int RangeLength = 1_000_000;
    public const int ListEntries = 1_000_000;
    public const int EvaluationSteps = 5_000_000;
    public const int Exponent = 100_000;
    public const int Degree = 1_000_000_000;
    public const int IntegerBits = 1 << 20;
    public const int Dimension = 2_000;
    public const int RootOfUnityOrder = 100_000;
    public const int TransformUnknowns = 512;
    public const int RadicalDegree = 64;
    public const int TableEntries = 20_000_000;
    public const int TableParties = 32;
    public const int TableNesting = 32;
    public const int SweepPoints = 1_000_000;
    public const int ProjectorEntries = 10_000_000;
    public const int StateDimension = 1 << 18;
    public const int Inputs = 100_000;
    public const int WordLength = 1_000;
    public const int MergeSteps = 5_000_000;
    public const int IndexedTerms = 100_000;
    public const int IndexedCases = 20_000;
    public const int IndexedParameters = 250;
    public const int IndexedSlots = 500;
    public const int Terms = 250_000;
    public const int PrecisionBits = 1 << 17;
    public const long Work = 3_000_000_000;

    public static TsirelsonException Exceeded(string what, long limit, SourcePosition? at = null) =>
        TsirelsonException.Undecided($"past a limit: {what} may be at most {limit}", at);
}
