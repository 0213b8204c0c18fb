namespace TsirelsonSymbolic.Operators;

/// <summary>The rules for unexpanded sums, by the names that a derivation's steps show.</summary>
internal static class SumRule
{
    public const string Linearity = "linearity";
    public const string Expansion = "expanding";
    public const string WordByWord = "comparing coefficients word by word";
    public const string Orthogonality = "orthogonality";
    public const string Spectrum = "the spectrum";
    public const string Diagonal = "splitting into the diagonal and the rest";
    public const string Delta = "summing a Kronecker delta";
    public const string Completeness = "completeness under the sum";
    public const string Polynomial = "the sum of a polynomial";
    public const string Geometric = "the geometric sum";
    public const string Telescoping = "telescoping";
    public const string Cases = "the cases of a maximum or an absolute value";
    public const string Ends = "comparing the ends of the range";
    public const string Shift = "shifting the index";
    public const string Reflection = "reflecting the index";
    public const string Exchange = "exchanging sums and renaming";
}
