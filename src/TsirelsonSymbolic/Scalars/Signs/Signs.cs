namespace TsirelsonSymbolic.Scalars;

/// <summary>A set of signs.</summary>
[Flags]
internal enum Signs
{
    None = 0,
    Negative = 1,
    Zero = 2,
    Positive = 4,
    Nonpositive = Negative | Zero,
    Nonnegative = Zero | Positive,
    Nonzero = Negative | Positive,
    Any = Negative | Zero | Positive,
}

internal static class SignsExtensions
{
    public static Signs Negated(this Signs signs) =>
        (signs & Signs.Zero) | (signs.HasFlag(Signs.Negative) ? Signs.Positive : 0) | (signs.HasFlag(Signs.Positive) ? Signs.Negative : 0);
}
