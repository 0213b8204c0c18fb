using System.Globalization;
using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>A fraction in lowest terms, with a positive denominator. The default value is 0.</summary>
internal readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    // Zero stands for 1, so that the default value is a number.
    private readonly BigInteger denominator;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsOne)
        {
            Numerator = numerator;
            return;
        }

        if (denominator.IsZero)
        {
            throw TsirelsonException.BadInput("division by zero");
        }

        if (numerator.GetBitLength() < 63 && denominator.GetBitLength() < 63)
        {
            // Nearly every fraction is an exponent or a small coefficient.
            var (above, below) = ((long)numerator, (long)denominator);
            long shared = Integers.Gcd(above, below) * Math.Sign(below);
            (Numerator, this.denominator) = (above / shared, below == shared ? 0 : below / shared);
            return;
        }

        BigInteger common = Integers.Gcd(numerator, denominator) * denominator.Sign;
        Numerator = numerator / common;
        denominator /= common;
        this.denominator = denominator.IsOne ? BigInteger.Zero : denominator;
    }

    public static Rational Zero => default;

    public static Rational One => 1;

    public static Rational Half { get; } = new(1, 2);

    public BigInteger Numerator { get; }

    public BigInteger Denominator => IsInteger ? BigInteger.One : denominator;

    public bool IsInteger => denominator.IsZero;

    public bool IsZero => Numerator.IsZero;

    public bool IsOne => Numerator.IsOne && IsInteger;

    public int Sign => Numerator.Sign;

    public static implicit operator Rational(long value) => new(value, BigInteger.One);

    public static implicit operator Rational(BigInteger value) => new(value, BigInteger.One);

    public static Rational operator -(Rational x) => new(-x.Numerator, x.Denominator);

    public static Rational operator +(Rational x, Rational y) => x.denominator == y.denominator
        ? new(x.Numerator + y.Numerator, x.Denominator)
        : new((x.Numerator * y.Denominator) + (y.Numerator * x.Denominator), x.Denominator * y.Denominator);

    public static Rational operator -(Rational x, Rational y) => x + -y;

    public static Rational operator *(Rational x, Rational y) => new(x.Numerator * y.Numerator, x.Denominator * y.Denominator);

    public static Rational operator /(Rational x, Rational y) => new(x.Numerator * y.Denominator, x.Denominator * y.Numerator);

    public static bool operator ==(Rational x, Rational y) => x.Equals(y);

    public static bool operator !=(Rational x, Rational y) => !x.Equals(y);

    public static bool operator <(Rational x, Rational y) => x.CompareTo(y) < 0;

    public static bool operator >(Rational x, Rational y) => x.CompareTo(y) > 0;

    public static bool operator <=(Rational x, Rational y) => x.CompareTo(y) <= 0;

    public static bool operator >=(Rational x, Rational y) => x.CompareTo(y) >= 0;

    /// <summary>The largest positive rational of which both are integer multiples; 0 if both are 0.</summary>
    public static Rational Gcd(Rational x, Rational y) =>
        new(BigInteger.GreatestCommonDivisor(x.Numerator, y.Numerator), Integers.Lcm(x.Denominator, y.Denominator));

    /// <summary>The exact value of a finite double.</summary>
    public static Rational FromDouble(double value)
    {
        if (value == 0)
        {
            return Zero;
        }

        int exponent = Math.ILogB(value) - 52;
        var mantissa = new BigInteger(Math.ScaleB(value, -exponent));
        return exponent >= 0 ? mantissa << exponent : new Rational(mantissa, BigInteger.One << -exponent);
    }

    /// <summary>The first convergent of the continued fraction within the tolerance: a guess, for the caller to verify.</summary>
    public static Rational? Recognize(double value, double tolerance, long largestDenominator)
    {
        if (!(Math.Abs(value) < 1e15))
        {
            return null;
        }

        double p0 = 0, q0 = 1, p1 = 1, q1 = 0, rest = value;
        while (true)
        {
            double whole = Math.Floor(rest);
            (p0, q0, p1, q1) = (p1, q1, (whole * p1) + p0, (whole * q1) + q0);
            if (!(q1 <= largestDenominator))
            {
                return null;
            }

            if (Math.Abs((p1 / q1) - value) <= tolerance)
            {
                return new Rational(new BigInteger(p1), new BigInteger(q1));
            }

            rest = 1 / (rest - whole);
        }
    }

    public Rational Abs() => Sign < 0 ? -this : this;

    public BigInteger Floor() => Integers.FloorDivide(Numerator, Denominator);

    public BigInteger Ceiling() => -(-this).Floor();

    /// <summary>The fractional part, in [0, 1).</summary>
    public Rational ModuloOne() => this - Floor();

    public double ToDouble()
    {
        // Scaling first keeps a quotient of two huge integers finite.
        int shift = (int)(Denominator.GetBitLength() - Numerator.GetBitLength()) + 64;
        return Numerator.GetBitLength() <= 53 && Denominator.GetBitLength() <= 53
            ? (double)Numerator / (double)Denominator
            : Math.ScaleB((double)(Int128)((Numerator << shift) / Denominator), -shift);
    }

    public int CompareTo(Rational other) => denominator == other.denominator
        ? Numerator.CompareTo(other.Numerator)
        : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public bool Equals(Rational other) => Numerator == other.Numerator && denominator == other.denominator;

    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    public override int GetHashCode() => HashCode.Combine(Numerator, denominator);

    public override string ToString() => IsInteger
        ? Numerator.ToString(CultureInfo.InvariantCulture)
        : string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{denominator}");
}
