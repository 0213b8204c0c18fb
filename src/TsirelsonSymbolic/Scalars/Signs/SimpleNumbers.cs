using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>The numbers in an interval that are shortest to write.</summary>
internal static class SimpleNumbers
{
    /// <summary>A decimal with the fewest digits in [low, high], for low &lt; high.</summary>
    public static Rational Decimal(Rational low, Rational high)
    {
        for (BigInteger scale = 1; ; scale *= 10)
        {
            var nearest = new Rational((((low + high) * scale / 2) + Rational.Half).Floor(), scale);
            if (low <= nearest && nearest <= high)
            {
                return nearest;
            }
        }
    }

    /// <summary>A short decimal well inside (low, high).</summary>
    public static Rational Between(Rational low, Rational high) => Decimal(low + ((high - low) / 4), high - ((high - low) / 4));

    /// <summary>The fraction with the least denominator in [low, high].</summary>
    public static Rational Fraction(Rational low, Rational high)
    {
        Rational whole = low.Floor();
        return whole == low ? low : whole + 1 <= high ? whole + 1
            : whole + (Rational.One / Fraction(Rational.One / (high - whole), Rational.One / (low - whole)));
    }
}
