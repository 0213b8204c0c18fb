using System.Numerics;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Numerics;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Tests.Numerics;

public class ValuationTests
{
    [Theory]
    [InlineData("cos(pi/7) + i*sqrt(97)/3", 1e-14)]
    [InlineData("sqrt(2 + sqrt(3 + sqrt(7)))", 1e-14)]
    [InlineData("sqrt(1 - sqrt(5 + sqrt(3)))", 1e-14)]
    [InlineData("sqrt(-3 - i*sqrt(7 + sqrt(2)))", 1e-14)]
    [InlineData("(1 - sqrt(7))^(1/3)", 1e-14)]
    [InlineData("exp(2)/(pi - 3) + sin(1)", 1e-11)]
    [InlineData("root([1, -4, 0, 1], 2)", 1e-13)]
    [InlineData("root([1, 1, 0, 0, 0, 1, 1], 3)", 1e-13)]
    [InlineData("root([3, 1, 0, 0, 1], 4)", 1e-13)]
    [InlineData("root([10^30, -4*10^20 - 1, 0, 1], 1)", 1e-3)]
    [InlineData("sqrt(10^40 + 1) - 10^20", 1e6)]
    [InlineData("sqrt(sqrt(10^16 + 3) - 10^8)", 1e-2)]
    [InlineData("(10^400 + 1)/(3*10^400)", 1e-15)]
    public void AValueLiesWithinItsOwnErrorOfTheExactOne(string text, double largestError)
    {
        Scalar x = Simplifier.Evaluate(text, [], []).Value.ToScalar("x");
        Estimate estimate = new Valuation(Point.Empty).Of(x);
        Assert.InRange((estimate.Value - x.ToComplex()).Magnitude, 0, 8 * Estimate.Epsilon * estimate.Size);
        Assert.InRange(Estimate.Epsilon * estimate.Size, 0, largestError);
    }

    [Fact]
    public void ARadicandThatRoundsAroundZeroGivesARealRoot()
    {
        for (int k = 1; k < 40; k++)
        {
            Estimate root = At("sqrt(sin(t) - 1/2 + (t - pi/6)^2*sqrt(2))", "t in [pi/6, 1)", (Scalar.Pi / 6) + (k * ((Scalar)10).Pow(-17)));
            Assert.Equal(0, root.Value.Imaginary);
            Assert.InRange(Math.Abs(root.Real - Math.Sqrt(k * 1e-17 * Math.Sqrt(0.75))), 0, 8 * Estimate.Epsilon * root.Size);
        }
    }

    [Fact]
    public void APoleIsUnknownAndItsNeighbourhoodIsInaccurate()
    {
        Assert.False(At("tan(t)", "t in (0, pi)", Scalar.Pi / 2).IsKnown);
        Estimate near = At("tan(t)", "t in (0, pi)", (Scalar.Pi / 2) - ((Scalar)10).Pow(-8));
        Assert.InRange(Complex.Abs(near.Value - 1e8), 0, 8 * Estimate.Epsilon * near.Size);
    }

    [Fact]
    public void TheSearchInDoublesFindsWhatTryingEveryStrategyFinds()
    {
        var random = new Random(5);
        for (int round = 0; round < 30; round++)
        {
            int[][] outcomes = [.. Enumerable.Range(0, random.Next(1, 4))
                .Select(_ => Enumerable.Range(0, random.Next(1, 3)).Select(_ => random.Next(1, 4)).ToArray())];
            var exact = new TsirelsonSymbolic.LocalBounds.BellTable(
                outcomes, 7, [.. Enumerable.Range(0, outcomes.Aggregate(1, (n, party) => n * party.Sum())).Select(_ => (Scalar)random.Next(-9, 10))]);
            IEnumerable<int[][]> strategies =
                outcomes.Select(party => party.Select(n => Enumerable.Range(0, n)).CartesianProduct()).CartesianProduct();
            NumericTable table = NumericTable.Of(exact, new(Point.Empty));
            Assert.Equal(strategies.Max(s => exact.ValueOf(s).ToComplex().Real), table.ValueOf(table.Maximize()).Real);
        }
    }

    private static Estimate At(string text, string parameter, Scalar value)
    {
        var (x, domain) = Simplifier.Evaluate(text, [parameter], []);
        return new Valuation(new(new Dictionary<Parameter, Scalar> { [domain.Parameters[0]] = value })).Of(x.ToScalar("x"));
    }
}
