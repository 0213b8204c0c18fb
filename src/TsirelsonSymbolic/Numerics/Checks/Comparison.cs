using System.Globalization;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Numerics;

/// <summary>Holds exact results against numeric ones at one point, and keeps the largest residual.</summary>
internal sealed class Comparison(Point point)
{
    // Rounding gives about 1e-16 of the terms' size; the rest is room for long sums.
    private const double Tolerance = 1e-11;

    public Valuation At { get; } = new(point);

    public Random Random { get; } = new(1);

    /// <summary>The largest difference so far, relative to the size of its terms.</summary>
    public double Residual { get; private set; }

    /// <summary>
    /// Whether something could not be compared: a number was beyond the range or the digits of doubles, or the point lies on a pole.
    /// </summary>
    public bool IsIncomplete { get; private set; }

    /// <summary>Notes if cancellation has left this number so few digits that agreeing with it would show nothing.</summary>
    public void RequireDigits(Estimate x) => IsIncomplete |= !(x.Magnitude >= 100 * Tolerance * x.Size);

    public void Equal(string what, Estimate exact, Estimate numeric)
    {
        if (!Holds(exact - numeric))
        {
            throw Disagreement(string.Create(CultureInfo.InvariantCulture, $"{what}: {exact.Real:G12} exactly, {numeric.Real:G12} in floating point"),
                exact - numeric);
        }
    }

    public void AtMost(string what, Estimate numeric, Estimate exact) => Equal(what, exact, numeric.Real <= exact.Real ? exact : numeric);

    public void Zero(string what, Estimate defect)
    {
        if (!Holds(defect))
        {
            throw Disagreement(what, defect);
        }
    }

    public void Zero(string what, NumericMatrix defect) => Zero(what, defect.Largest);

    private bool Holds(Estimate difference)
    {
        IsIncomplete |= !difference.IsKnown;
        Residual = difference.IsKnown && difference.Size > 0 ? Math.Max(Residual, difference.Magnitude / difference.Size) : Residual;
        return Residual <= Tolerance;
    }

    private TsirelsonException Disagreement(string what, Estimate difference) => TsirelsonException.Undecided(string.Create(
        CultureInfo.InvariantCulture,
        $"the exact and the floating-point backends disagree on {what} (off by {difference.Magnitude:G3}{(point.Count > 0 ? $", at {point}" : "")})")
        + "\nNo result is printed. This is a fault in tsirelson, not in the file: please report it, with the file.");
}
