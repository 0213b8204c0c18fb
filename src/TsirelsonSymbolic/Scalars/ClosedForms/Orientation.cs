using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Which of x and −x to write, and the order of terms. Both are matters of taste, so samples are enough.</summary>
internal sealed class Orientation
{
    private const int PositionOfConstants = 100;

    // By region, since an index may be declared after the first scalar is printed.
    private readonly Dictionary<Region, Evaluator<DoubleInterval>[]> samples = [];
    private readonly Dictionary<string, int> signs = [];
    private readonly Evaluator<DoubleInterval>[] noParameters = [new(DoubleInterval.Bits)];

    /// <summary>Constants first, as in 1 + x, but last among integers, as in d + 1; parameters as declared; multiples of π last.</summary>
    public static IEnumerable<T> Sorted<T>(IEnumerable<T> items, Func<T, Monomial> monomial)
    {
        T[] all = [.. items];
        bool descending = all.Any(item => monomial(item).Powers.Any(p => p.Variable is Parameter { IsInteger: true }));
        return all.OrderBy(item => Rank(monomial(item), descending));
    }

    /// <summary>Where the variable's first parameter is declared.</summary>
    public static int Position(Variable variable) =>
        variable is PolynomialRoot root ? root.Index : variable.Parameters.Select(p => p.Position).DefaultIfEmpty(PositionOfConstants).Min();

    /// <summary>The sign of x if it is the same at every sample; else 0.</summary>
    public int Sign(Scalar x) => signs.TryGetValue(x.Form, out int sign)
        ? sign
        : signs[x.Form] = Attempt.OrDefault(() => Values(x).Select(z => z.Re.CertainSign).Where(s => s != 0).Distinct().Take(2).Sum());

    /// <summary>The real number that x seems to be at every sample, if any: a guess.</summary>
    public double? Constant(Scalar x)
    {
        const double Tolerance = 1e-7;
        double? first = null;
        foreach (Complex value in Values(x).Select(z => z.ToComplex()))
        {
            first ??= value.Real;
            if (!((value - first.Value).Magnitude < Tolerance))
            {
                return null;
            }
        }

        return first;
    }

    /// <summary>±1, so that the multiple is positive, or failing that has mostly positive terms; the first term breaks a tie.</summary>
    public int Preferred(Scalar x)
    {
        if (Sign(x) is not 0 and int sign)
        {
            return sign;
        }

        var varying = Sorted(x.Numerator.Terms, t => t.Monomial).Where(t => t.Monomial.Powers.Any(p => p.Variable.Parameters.Count > 0));
        int[] termSigns = [.. varying.Select(t => t.Coefficient.Approximate().Real < 0 ? -1 : 1)];
        return termSigns is [int first, ..] ? Math.Sign((2 * termSigns.Sum()) + first) : 1;
    }

    private static (bool IsPi, double Degree, int Exponentials, double Earliness, int First, double Size) Rank(Monomial monomial, bool descending)
    {
        // The exponents are read as the digits of a number in this base, the first parameter's highest.
        const int Base = 64;
        var powers = monomial.Powers.Select(p => (p.Variable, Exponent: p.Exponent.ToDouble())).ToArray();
        double degree = powers.Where(p => p.Variable is not (Exponential or PiConstant)).Sum(p => p.Exponent);
        return (
            powers is [(PiConstant, _)],
            descending ? -degree : degree,
            powers.Count(p => p.Variable is Exponential),
            -powers.Where(p => p.Variable is not Exponential).Sum(p => Math.Abs(p.Exponent) * Math.Pow(Base, -Position(p.Variable))),
            powers.Select(p => Position(p.Variable)).DefaultIfEmpty().Min(),
            powers.Sum(p => Math.Abs(p.Exponent)));
    }

    private IEnumerable<ComplexInterval<DoubleInterval>> Values(Scalar x) =>
        (x.Domain is { } domain ? SamplesOf(domain) : noParameters).Select(point => point.Enclose(x));

    private Evaluator<DoubleInterval>[] SamplesOf(Domain domain)
    {
        Evaluator<DoubleInterval>[] Evaluators() => [.. domain.Samples.Select(p => Evaluator<DoubleInterval>.At(p, DoubleInterval.Bits))];
        return samples.TryGetValue(domain.Region, out var known) ? known : samples[domain.Region] = Attempt.Or([], Evaluators);
    }
}
