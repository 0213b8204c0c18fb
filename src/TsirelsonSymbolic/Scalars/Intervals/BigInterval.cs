using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>[Low, High] / 2^Bits, at any precision. Operands share their precision; Bits = 0 is the whole line.</summary>
internal readonly record struct BigInterval(BigInteger Low, BigInteger High, int Bits) : IInterval<BigInterval>
{
    public static BigInterval Unbounded => default;

    public bool IsBounded => Bits > 0;

    public int CertainSign => !IsBounded ? 0 : Low.Sign > 0 ? 1 : High.Sign < 0 ? -1 : 0;

    public BigInterval Midpoint => new((Low + High) >> 1, (Low + High) >> 1, Bits);

    public BigInterval Magnitude => new(BigInteger.Max(-Low, High), BigInteger.Max(-Low, High), Bits);

    public static BigInterval operator -(BigInterval x) => new(-x.High, -x.Low, x.Bits);

    public static BigInterval operator +(BigInterval x, BigInterval y) => new(x.Low + y.Low, x.High + y.High, Math.Min(x.Bits, y.Bits));

    public static BigInterval operator -(BigInterval x, BigInterval y) => x + -y;

    public static BigInterval operator *(BigInterval x, BigInterval y)
    {
        if (!x.IsBounded || !y.IsBounded)
        {
            return Unbounded;
        }

        Work.Spend(Work.ScalarSteps + Integers.ProductSteps(Integers.Words(x.Low), Integers.Words(y.Low)));

        // One long multiplication; the other three corners differ from it by multiples of the short widths.
        BigInteger wideX = x.High - x.Low, wideY = y.High - y.Low;
        BigInteger a = x.Low * y.Low, b = a + (x.Low * wideY), c = a + (wideX * y.Low), d = b + (wideX * y.High);
        BigInteger low = BigInteger.Min(BigInteger.Min(a, b), BigInteger.Min(c, d));
        BigInteger high = BigInteger.Max(BigInteger.Max(a, b), BigInteger.Max(c, d));
        return new(low >> x.Bits, -(-high >> x.Bits), x.Bits);
    }

    public static BigInterval Of(Rational value, int bits) => new(
        Integers.FloorDivide(value.Numerator << bits, value.Denominator),
        -Integers.FloorDivide(-value.Numerator << bits, value.Denominator),
        bits);

    public static BigInterval Hull(BigInterval x, BigInterval y) =>
        new(BigInteger.Min(x.Low, y.Low), BigInteger.Max(x.High, y.High), Math.Min(x.Bits, y.Bits));

    public static BigInterval Max(BigInterval x, BigInterval y) =>
        new(BigInteger.Max(x.Low, y.Low), BigInteger.Max(x.High, y.High), Math.Min(x.Bits, y.Bits));

    public BigInterval Reciprocal() => CertainSign switch
    {
        0 => Unbounded,
        < 0 => -(-this).Reciprocal(),
        _ => new((BigInteger.One << (2 * Bits)) / High, ((BigInteger.One << (2 * Bits)) / Low) + 1, Bits),
    };

    public BigInterval Sqrt() =>
        new(Integers.Root(BigInteger.Max(Low, 0) << Bits, 2), Integers.Root(BigInteger.Max(High, 0) << Bits, 2) + 1, Bits);

    public BigInterval Abs() => Low.Sign >= 0 ? this : High.Sign <= 0 ? -this : new(0, BigInteger.Max(-Low, High), Bits);

    /// <summary>The exact ends; null for the whole line.</summary>
    public (Rational Low, Rational High)? Ends() =>
        IsBounded ? (new Rational(Low, BigInteger.One << Bits), new Rational(High, BigInteger.One << Bits)) : null;

    public double ToDouble() => IsBounded ? new Rational(Low + High, BigInteger.One << (Bits + 1)).ToDouble() : double.NaN;
}
