using System.Globalization;
using System.Numerics;
using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Scalars.Scalar;

namespace TsirelsonSymbolic.Tests.Scalars;

/// <summary>Every enclosure holds the true value. The digits are 10⁷⁰ times the real part, from mpmath.</summary>
public class IntervalTests
{
    private const int Bits = 200;

    public static TheoryData<string, string> Values => new()
    {
        { "pi", "31415926535897932384626433832795028841971693993751058209749445923078164" },
        { "sin 100", "-5063656411097587936565576104597854320650327212906573234433924735943579" },
        { "exp -7/2", "301973834223185007397862923636198450716605322476570066713402230850447" },
        { "3^pi", "315442807001975439605463031174057078905512547982813846693998313880330403" },
        { "cube root of pi + i", "14804948693249070127758705794766533435872255975399593355342791977868266" },
        { "real root of x^5 - x - 1", "11673039782614186842560458998548421807205603715254890391400824492756519" },
    };

    [Theory]
    [MemberData(nameof(Values))]
    public void Both_kinds_of_interval_hold_a_constant_closely(string name, string digits)
    {
        Scalar x = Constant(name);
        var value = new Rational(BigInteger.Parse(digits, CultureInfo.InvariantCulture), BigInteger.Pow(10, 70));
        var (low, high) = new Evaluator<BigInterval>(Bits).Enclose(x).Re.Ends()!.Value;
        Assert.True(low < value && value < high && (high - low).ToDouble() < 1e-45);

        DoubleInterval quick = new Evaluator<DoubleInterval>(DoubleInterval.Bits).Enclose(x).Re;
        Assert.True(Rational.FromDouble(quick.Low) < value && value < Rational.FromDouble(quick.High) && quick.High - quick.Low < 1e-9);
    }

    [Fact]
    public void An_enclosure_on_a_box_holds_the_value_at_each_point_of_it()
    {
        Parameter t = new Domain().Declare("t", new(-4, false), new(4, false));
        Scalar x = t.Value;
        Scalar[] functions = [Sin(3 * x) * Exp(x), Abs(x) / (2 + Cos(x)), Sqrt(x), Sqrt(-1 + (I * x)), (x + I).Pow(One / 3), Max([x, Cos(x)])];
        var random = new Random(1);
        for (int round = 0; round < 30; round++)
        {
            int from = random.Next(-24, 16), to = from + random.Next(1, 8), at = random.Next(from, to + 1);
            var box = new Evaluator<DoubleInterval>(DoubleInterval.Bits, _ => new(from / 8.0, to / 8.0));
            foreach (Scalar f in functions)
            {
                var (re, im) = box.Enclose(f);
                Complex value = f.Substitute(t, (Scalar)at / 8).ToComplex();
                Assert.InRange(value.Real, re.Low, re.High);
                Assert.InRange(value.Imaginary, im.Low, im.High);
            }
        }
    }

    private static Scalar Constant(string name) => name switch
    {
        "pi" => Pi,
        "sin 100" => Sin(100),
        "exp -7/2" => Exp((Scalar)(-7) / 2),
        "3^pi" => ((Scalar)3).Pow(Pi),
        "cube root of pi + i" => (Pi + I).Pow(One / 3),
        _ => PolynomialSolver.Root(new([-1, -1, 0, 0, 0, 1]), 5),
    };
}
