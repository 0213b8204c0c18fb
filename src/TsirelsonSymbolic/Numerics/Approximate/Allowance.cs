using System.Globalization;
using System.Numerics;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Numerics;

/// <summary>How far rounded input may miss an identity, relative to the size of its terms, and how far it did.</summary>
internal sealed class Allowance(double tolerance)
{
    private const int Digits = 13;
    private const int DigitsLostInSums = 3;
    private const double RoundOff = 1e-12;

    public Valuation At { get; } = new(Point.Empty);

    public double LargestDefect { get; private set; }

    // What lies below the input's own errors is noise. Exact input so keeps its small terms.
    private double Noise => Math.Max(RoundOff, Math.Min(tolerance, 4 * LargestDefect));

    public static void RequireFinite(double x)
    {
        if (!double.IsFinite(x))
        {
            throw TsirelsonException.Undecided("undecided: a number is beyond the range of doubles; run without --numeric");
        }
    }

    /// <summary>Whether the defect counts as zero. If so, it is recorded.</summary>
    public bool Forgives(double defect, double scale)
    {
        RequireFinite(defect + scale);
        double relative = defect == 0 ? 0 : defect / scale;
        bool forgiven = relative <= Math.Max(tolerance, RoundOff);
        LargestDefect = forgiven ? Math.Max(LargestDefect, relative) : LargestDefect;
        return forgiven;
    }

    public bool Forgives(NumericMatrix defect, double scale) => Forgives(defect.Largest.Real, scale);

    /// <summary>Whether the input's own errors could account for this difference.</summary>
    public bool IsWithinNoise(double difference, double scale) => Math.Abs(difference) <= Noise * scale;

    public void Require(double defect, double scale, string failure, SourcePosition? at)
    {
        if (!Forgives(defect, scale))
        {
            throw TsirelsonException.Refuted($"{failure}: {Excess(defect / scale)}", at);
        }
    }

    /// <summary>For messages about a relative defect that is not forgiven.</summary>
    public string Excess(double relative) =>
        string.Create(CultureInfo.InvariantCulture, $"it is off by {relative:g2}, and --tolerance is {tolerance:g}");

    public void Require(NumericMatrix defect, double scale, string failure, SourcePosition? at) => Require(defect.Largest.Real, scale, failure, at);

    /// <summary>As a decimal fraction, without a real or imaginary part that is only noise beside the scale.</summary>
    public Scalar Round(Complex z, double scale, int digits = Digits) =>
        RoundPart(z.Real, scale, digits) + (Scalar.I * RoundPart(z.Imaginary, scale, digits));

    public Matrix Round(NumericMatrix x) => Round(x, Digits);

    /// <summary>For a sum of matrices that were rounded: with fewer digits, so that their rounding does not show.</summary>
    public Matrix Tidy(Matrix sum) => Round(At.Of(sum), Digits - DigitsLostInSums);

    public Operator Round(Operator x)
    {
        double scale = LargestCoefficient(x);
        return Operator.Of(x.Terms.Select(t => (t.Word, Round(At.Of(t.Coefficient).Value, scale), Scalar.One)));
    }

    public double LargestCoefficient(Operator x) => x.Terms.Select(t => At.Of(t.Coefficient).Magnitude).DefaultIfEmpty().Max();

    private Matrix Round(NumericMatrix x, int digits)
    {
        double scale = x.Largest.Real;
        return new(x.Rows, x.Columns, (r, c) => Round(x[r, c], scale, digits));
    }

    private Scalar RoundPart(double x, double scale, int digits)
    {
        RequireFinite(x + scale);
        if (IsWithinNoise(x, scale))
        {
            return Scalar.Zero;
        }

        int exponent = (int)Math.Floor(Math.Log10(Math.Max(scale, Math.Abs(x)))) - digits;
        Rational unit = exponent < 0 ? new Rational(1, BigInteger.Pow(10, -exponent)) : BigInteger.Pow(10, exponent);
        return Scalar.Of(unit * ((Rational.FromDouble(x) / unit) + Rational.Half).Floor());
    }
}
