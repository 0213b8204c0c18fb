using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Questions about constants that enough precision answers.</summary>
internal static class Precision
{
    public const int FirstBits = 128;

    /// <summary>Doubles the precision until the attempt gives an answer.</summary>
    public static T Refine<T>(string question, Func<Evaluator<BigInterval>, T?> attempt)
        where T : struct
    {
        for (int bits = FirstBits; bits <= Limits.PrecisionBits; bits *= 2)
        {
            Cancellation.Check();
            if (Work.Bounded(() => attempt(new Evaluator<BigInterval>(bits))) is { } answer)
            {
                return answer;
            }
        }

        throw TsirelsonException.Undecided($"undecided: {Limits.PrecisionBits} bits of precision do not tell {question}");
    }

    /// <summary>The sign of a real constant.</summary>
    public static int Sign(Scalar x) =>
        x.AsRational is { } rational ? rational.Sign
        : new Evaluator<DoubleInterval>(DoubleInterval.Bits).Enclose(x).Re.CertainSign is not 0 and int sign ? sign
        : x.IsZero ? 0
        : Refine("the sign of a number", evaluator => evaluator.Enclose(x).Re.CertainSign is not 0 and int s ? s : (int?)null);

    /// <summary>An integer within 1 of a real constant.</summary>
    public static BigInteger Round(Scalar x) => Refine("the integer nearest to a number", evaluator =>
        evaluator.Enclose(x).Re is { IsBounded: true } r && ((r.High - r.Low) >> (r.Bits - 2)).IsZero
            ? (r.Low + r.High + (BigInteger.One << r.Bits)) >> (r.Bits + 1)
            : (BigInteger?)null);

    /// <summary>A constant to the precision of a double, relative to its modulus.</summary>
    public static Complex ToComplex(Scalar x)
    {
        const int GoodBits = 64;
        static double Rounded(BigInterval part) => part.CertainSign == 0 ? 0 : part.ToDouble();
        Complex? TryAt(Evaluator<BigInterval> evaluator)
        {
            var z = evaluator.Enclose(x);
            BigInteger width = z.Re.High - z.Re.Low + z.Im.High - z.Im.Low, size = z.Re.Magnitude.High + z.Im.Magnitude.High;
            return z.IsBounded && (width << GoodBits) < size ? new Complex(Rounded(z.Re), Rounded(z.Im)) : null;
        }

        return x.AsRational is { } rational ? rational.ToDouble() : x.IsZero ? Complex.Zero : Refine("the value of a number", TryAt);
    }
}
