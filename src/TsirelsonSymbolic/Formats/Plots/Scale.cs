using System.Globalization;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Maps the values from Low to High onto the page, from Start to End.</summary>
internal sealed record Scale(PlotAxis Axis, double Low, double High, double Start, double End)
{
    private const int MostIntervals = 7;

    // Values that agree to this many digits are one: the rest is rounding.
    private const double Flat = 1e-9;

    public double this[double value] => Start + ((value - Low) / (High - Low) * (End - Start));

    /// <summary>Holds the values, with this fraction of their spread to spare on each side.</summary>
    public static Scale Over(PlotAxis axis, IReadOnlyList<double> values, double margin, double start, double end)
    {
        var (low, high) = values.Count > 0 ? (values.Min(), values.Max()) : (0, 1);
        double spare = high - low > Flat * Math.Abs(high) ? margin * (high - low) : axis.IsInteger || high == 0 ? 1 : Math.Abs(high) / 20;
        return new(axis, low - spare, high + spare, start, end);
    }

    public IEnumerable<(double At, string Label)> Ticks()
    {
        double unit = Axis.IsAngle ? Math.PI : 1, step = Step((High - Low) / unit / MostIntervals);
        int decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + Flat));
        string format = decimals <= 6 && Math.Max(-Low, High) < 1e7 ? $"F{decimals}" : "g10";

        // An open end is sampled just inside, and its tick still belongs on the frame.
        double slack = (High - Low) / 500 / unit, first = Math.Ceiling(((Low / unit) - slack) / step);
        for (int k = 0; k <= 2 * MostIntervals && ((first + k) * step) <= (High / unit) + slack; k++)
        {
            double mark = ((first + k) * step) + 0.0;
            yield return (this[Math.Clamp(mark * unit, Low, High)],
                (Axis.IsAngle ? InPi(Rational.FromDouble(mark)) : mark.ToString(format, CultureInfo.InvariantCulture)).Replace('-', '−'));
        }
    }

    private static string InPi(Rational x)
    {
        string multiple = x.Abs().Numerator.IsOne ? (x.Sign < 0 ? "-" : "") : Figure.Invariant($"{x.Numerator}");
        return x.IsZero ? "0" : x.IsInteger ? $"{multiple}π" : Figure.Invariant($"{multiple}π/{x.Denominator}");
    }

    /// <summary>The least round step that is at least this long: a power of 2 for angles, and else 1, 2 or 5 times a power of 10.</summary>
    private double Step(double least)
    {
        if (Axis.IsInteger && High - Low < 2 * MostIntervals)
        {
            return 1;
        }

        double decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return Axis.IsAngle
            ? Math.ScaleB(1, (int)Math.Ceiling(Math.Log2(least)))
            : ((double[])[1, 2, 5, 10]).Select(m => m * decade).First(step => step >= least);
    }
}
