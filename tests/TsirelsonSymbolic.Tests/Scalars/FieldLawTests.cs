using System.Numerics;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Tests.Scalars;

/// <summary>Random expressions, built in step as exact scalars and as doubles.</summary>
public class FieldLawTests
{
    public static TheoryData<int, bool> Seeds => new() { { 1, false }, { 2, false }, { 3, false }, { 4, true }, { 5, true } };

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Scalars_form_a_field_with_conjugation(int seed, bool withParameters)
    {
        var source = new Source(seed, withParameters);
        for (int round = 0; round < 25; round++)
        {
            Scalar x = source.Next(2).Exact, y = source.Next(2).Exact, z = source.Next(1).Exact;
            Assert.Equal(x + (y + z), x + y + z);
            Assert.Equal(x * (y * z), x * y * z);
            Assert.Equal(x * (y + z), (y * x) + (z * x));
            Assert.Equal((x * y).Conjugate(), x.Conjugate() * y.Conjugate());
            Assert.Equal(x, x.Conjugate().Conjugate());
            Assert.Equal(x, y.IsZero ? x : (x * y / y).Reduced());
            Assert.NotEqual(x, x + ((Scalar)10).Pow(-30));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_exact_value_agrees_with_its_double(int seed, bool withParameters)
    {
        var source = new Source(seed, withParameters);
        for (int round = 0; round < 60; round++)
        {
            var (exact, approximate) = source.Next(3);
            Complex value = exact.Substitute(source.Point).ToComplex();
            Assert.True((value - approximate).Magnitude < 1e-7 * (1 + approximate.Magnitude), $"{exact} is {value}, not {approximate}");
        }
    }

    private sealed class Source
    {
        private readonly Random random;

        public Source(int seed, bool withParameters)
        {
            var domain = new Domain();
            random = new(seed);
            Point = !withParameters ? [] : new()
            {
                [domain.Declare("a", new(0, false), new(Scalar.Pi, false))] = (Scalar)23 / 10,
                [domain.Declare("x", new(-2, false), new(2, false))] = (Scalar)(-7) / 10,
            };
        }

        public Dictionary<Parameter, Scalar> Point { get; }

        public (Scalar Exact, Complex Approximate) Next(int depth)
        {
            if (depth == 0)
            {
                return Atom();
            }

            var ((x, u), (y, v)) = (Next(depth - 1), Next(random.Next(depth)));
            return random.Next(7) switch
            {
                0 or 1 => (x + y, u + v),
                2 => (x - y, u - v),
                3 when v.Magnitude > 1e-3 => (x / y, u / v),
                4 when u.Magnitude > 1e-3 && x.IsReal => (Scalar.Sqrt(x), Complex.Sqrt(u.Real)),
                5 when x.IsConstant && Math.Abs(u.Imaginary) > 1e-3 => (Scalar.Sqrt(x), Complex.Sqrt(u)),
                _ => (x * y, u * v),
            };
        }

        private (Scalar, Complex) Atom()
        {
            int n = random.Next(1, 8), order = ((int[])[3, 4, 5, 8, 12])[random.Next(5)];
            var (parameter, at) = Point.Count > 0 ? Point.ElementAt(random.Next(2)) : default;
            return random.Next(Point.Count > 0 ? 8 : 4) switch
            {
                0 => ((Scalar)(n - 4) / order, (n - 4.0) / order),
                1 => (Scalar.Sqrt(n), Math.Sqrt(n)),
                2 => (Scalar.Cos(Scalar.Pi * n / order), Math.Cos(Math.PI * n / order)),
                3 => (Scalar.Exp(2 * Scalar.Pi * Scalar.I * n / order), Complex.FromPolarCoordinates(1, 2 * Math.PI * n / order)),
                4 => (parameter.Value, at.ToComplex()),
                5 => (Scalar.Sin(parameter.Value / 2), Complex.Sin(at.ToComplex() / 2)),
                _ => (Scalar.Cos(parameter.Value), Complex.Cos(at.ToComplex())),
            };
        }
    }
}
