namespace TsirelsonSymbolic.Scalars;

/// <summary>The fast interval. IEEE 754 rounds +, ×, / and √ correctly, so one step outward bounds each error.</summary>
internal readonly record struct DoubleInterval(double Low, double High) : IInterval<DoubleInterval>
{
    public const int Bits = 53;

    public static DoubleInterval Unbounded => new(double.NegativeInfinity, double.PositiveInfinity);

    public bool IsBounded => double.IsFinite(Low) && double.IsFinite(High);

    public int CertainSign => Low > 0 ? 1 : High < 0 ? -1 : 0;

    public DoubleInterval Midpoint => Point(Math.Clamp(ToDouble(), Low, High));

    public DoubleInterval Magnitude => Point(Math.Max(-Low, High));

    public static DoubleInterval operator -(DoubleInterval x) => new(-x.High, -x.Low);

    public static DoubleInterval operator +(DoubleInterval x, DoubleInterval y) => Outward(x.Low + y.Low, x.High + y.High);

    public static DoubleInterval operator -(DoubleInterval x, DoubleInterval y) => x + -y;

    public static DoubleInterval operator *(DoubleInterval x, DoubleInterval y)
    {
        double a = x.Low * y.Low, b = x.Low * y.High, c = x.High * y.Low, d = x.High * y.High;
        return Outward(Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d)));
    }

    public static DoubleInterval Point(double value) => double.IsFinite(value) ? new(value, value) : Unbounded;

    public static DoubleInterval Of(Rational value, int bits)
    {
        double nearest = value.ToDouble();
        return value.IsInteger && Math.Abs(nearest) < 1e15 ? Point(nearest) : Outward(Math.BitDecrement(nearest), Math.BitIncrement(nearest));
    }

    public static DoubleInterval Hull(DoubleInterval x, DoubleInterval y) => new(Math.Min(x.Low, y.Low), Math.Max(x.High, y.High));

    public static DoubleInterval Max(DoubleInterval x, DoubleInterval y) => new(Math.Max(x.Low, y.Low), Math.Max(x.High, y.High));

    public DoubleInterval Reciprocal() => CertainSign == 0 ? Unbounded : Outward(1 / High, 1 / Low);

    public DoubleInterval Sqrt() =>
        new(Math.Max(0, Math.BitDecrement(Math.Sqrt(Math.Max(0, Low)))), Math.BitIncrement(Math.Sqrt(Math.Max(0, High))));

    public DoubleInterval Abs() => Low >= 0 ? this : High <= 0 ? -this : new(0, Math.Max(-Low, High));

    public double ToDouble() => (Low / 2) + (High / 2);

    private static DoubleInterval Outward(double low, double high) =>
        double.IsNaN(low) || double.IsNaN(high) ? Unbounded : new(Math.BitDecrement(low), Math.BitIncrement(high));
}
