namespace TsirelsonSymbolic.Scalars;

/// <summary>A real number between rational bounds: an exact constant, or the only zero there of a function, which changes sign at it.</summary>
internal sealed class Mark
{
    private static readonly Rational Finest = new(1, System.Numerics.BigInteger.One << 160);

    private readonly SmoothFunction? function;

    public Mark(Scalar exact) => (Exact, (Low, High)) = (exact, Point.Empty.Enclose(exact) ?? throw Unordered());

    public Mark(SmoothFunction function, Rational low, Rational high) => (this.function, Low, High) = (function, low, high);

    public Scalar? Exact { get; }

    public Rational Low { get; private set; }

    public Rational High { get; private set; }

    public double Approximation => ((Low + High) / 2).ToDouble();

    /// <summary>The exact value, for which a polynomial is solved if need be.</summary>
    public Scalar? ClosedForm =>
        Exact ?? function!.ClosedZeros.FirstOrDefault(zero => Point.Empty.Enclose(zero) is var (low, high) && Low <= low && high <= High);

    /// <summary>The sign of a − b. Unequal marks are left with disjoint bounds.</summary>
    /// <exception cref="TsirelsonException">The two can be neither separated nor proved equal.</exception>
    public static int Compare(Mark a, Mark b)
    {
        int Apart() => a.High < b.Low ? -1 : b.High < a.Low ? 1 : 0;
        if (a == b || Apart() != 0)
        {
            return Apart();
        }

        if (AreEqual(a, b) || AreEqual(b, a))
        {
            return 0;
        }

        a.Refine(Finest);
        b.Refine(Finest);
        return Apart() != 0 ? Apart() : throw Unordered();
    }

    /// <summary>Bisects until the bounds are this close, or as close as the precision allows.</summary>
    public void Refine(Rational width)
    {
        int left = function is null || High - Low <= width ? 0 : function.Sign(0, Low, Low);
        while (left != 0 && High - Low > width && function!.Cut(Low, High) is var (cut, sign))
        {
            (Low, High) = sign == left ? (cut, High) : (Low, cut);
        }
    }

    private static TsirelsonException Unordered() => TsirelsonException.Undecided("undecided: cannot tell two zeros of functions apart");

    private static bool AreEqual(Mark a, Mark b)
    {
        if (a.Exact is { } exact)
        {
            return b.Exact is not null ? exact == b.Exact : b.Low <= a.Low && a.High <= b.High && b.function!.SignAt(0, exact) == Signs.Zero;
        }

        // A common divisor that changes sign where the two overlap has both zeros.
        Rational low = a.Low > b.Low ? a.Low : b.Low, high = a.High < b.High ? a.High : b.High;
        return b.function is not null && a.function!.CommonDivisor(b.function) is { } common
            && common.Sign(0, low, low) * common.Sign(0, high, high) < 0;
    }
}
