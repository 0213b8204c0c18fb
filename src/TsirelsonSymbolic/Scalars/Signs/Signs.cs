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

/// <summary>The signs that a result can have, given those of the operands.</summary>
internal static class SignsExtensions
{
    /// <summary>The set that holds only this sign: −1, 0 or 1.</summary>
    public static Signs AsSigns(this int sign) => (Signs)(1 << (sign + 1));

    public static bool IsWithin(this Signs signs, Signs allowed) => (signs & ~allowed) == 0;

    public static Signs Negated(this Signs signs) => signs.Times(Signs.Negative);

    public static Signs Times(this Signs x, Signs y) => x.Combine(y, (a, b) => (a * b).AsSigns());

    public static Signs Plus(this Signs x, Signs y) => x.Combine(y, (a, b) => a * b < 0 ? Signs.Any : Math.Sign(a + b).AsSigns());

    public static Signs Max(this Signs x, Signs y) => x.Combine(y, (a, b) => Math.Max(a, b).AsSigns());

    public static Signs Min(this Signs x, Signs y) => x.Combine(y, (a, b) => Math.Min(a, b).AsSigns());

    /// <summary>Where the power is defined.</summary>
    public static Signs Pow(this Signs x, int power) => x.Combine(Signs.Zero, (a, _) => (a, power) switch
    {
        (0, < 0) => Signs.None,
        (_, 0) => Signs.Positive,
        _ => (power % 2 == 0 ? a * a : a).AsSigns(),
    });

    /// <summary>The union of the rule's results over every pair of signs.</summary>
    public static Signs Combine(this Signs x, Signs y, Func<int, int, Signs> rule)
    {
        Signs result = Signs.None;
        for (int a = -1; a <= 1; a++)
        {
            for (int b = -1; b <= 1; b++)
            {
                result |= x.HasFlag(a.AsSigns()) && y.HasFlag(b.AsSigns()) ? rule(a, b) : Signs.None;
            }
        }

        return result;
    }
}
