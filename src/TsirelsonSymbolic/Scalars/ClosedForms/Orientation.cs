namespace TsirelsonSymbolic.Scalars;

/// <summary>Which of x and −x to write, and the order of terms. Both are matters of taste, so samples are enough.</summary>
internal sealed class Orientation
{
    // By region, since an index may be declared after the first scalar is printed.
    private readonly Dictionary<Region, Evaluator<DoubleInterval>[]> samples = [];
    private readonly Dictionary<string, int> signs = [];
    private readonly Evaluator<DoubleInterval>[] noParameters = [new(DoubleInterval.Bits)];

    /// <summary>Constants first, as in 1 + x, but last among integers, as in d + 1; parameters as declared; multiples of π last.</summary>
    public static IEnumerable<T> Sorted<T>(IEnumerable<T> items, Func<T, Monomial> monomial)
    {
        T[] all = [.. items];
        int direction = all.Any(item => monomial(item).Powers.Any(p => p.Variable is Parameter { IsInteger: true })) ? -1 : 1;
        return all.OrderBy(item => monomial(item).Powers is [(PiConstant, _)])
            .ThenBy(item => direction * monomial(item).Powers.Where(p => p.Variable is not (Exponential or PiConstant))
                .Sum(p => p.Exponent.ToDouble()))
            .ThenBy(item => monomial(item).Powers.Count(p => p.Variable is Exponential))
            .ThenBy(item => -monomial(item).Powers.Sum(
                p => Math.Abs(p.Exponent.ToDouble()) * (p.Variable is Exponential ? 0 : Math.Pow(64, -Position(p.Variable)))))
            .ThenBy(item => monomial(item).Powers.Select(p => Position(p.Variable)).DefaultIfEmpty().Min())
            .ThenBy(item => monomial(item).Powers.Sum(p => Math.Abs(p.Exponent.ToDouble())));
    }

    /// <summary>Where the variable's first parameter is declared.</summary>
    public static int Position(Variable variable) =>
        variable is PolynomialRoot root ? root.Index
        : variable.Parameters.Select(p => p.Domain.Parameters.TakeWhile(other => !other.Equals(p)).Count()).DefaultIfEmpty(100).Min();

    /// <summary>The sign of x if it is the same at every sample; else 0.</summary>
    public int Sign(Scalar x) => signs.TryGetValue(x.Form, out int sign)
        ? sign
        : signs[x.Form] = Attempt.OrDefault(() => Values(x).Select(z => z.Re.CertainSign).Where(s => s != 0).Distinct().Take(2).Sum());

    /// <summary>The real number that x seems to be at every sample, if any: a guess.</summary>
    public double? Constant(Scalar x) => Values(x).Select(z => z.ToComplex().Real).FirstOrDefault(double.NaN) is var first
        && Values(x).All(z => (z.ToComplex() - first).Magnitude < 1e-7) ? first : null;

    /// <summary>±1, so that the multiple is positive, or failing that has mostly positive terms.</summary>
    public int Preferred(Scalar x)
    {
        int[] Signs() => [.. Sorted(x.Numerator.Terms, t => t.Monomial).Where(t => t.Monomial.Powers.Any(p => p.Variable.Parameters.Count > 0))
            .Select(t => t.Coefficient.Approximate().Real < 0 ? -1 : 1)];
        return Sign(x) is not 0 and int sign ? sign : Signs() is [int first, ..] terms ? Math.Sign((2 * terms.Sum()) + first) : 1;
    }

    private IEnumerable<ComplexInterval<DoubleInterval>> Values(Scalar x)
    {
        Evaluator<DoubleInterval>[] points = x.Domain is not { } domain ? noParameters
            : samples.TryGetValue(domain.Region, out var known) ? known
            : samples[domain.Region] =
                Attempt.OrDefault(() => domain.Samples.Select(p => Evaluator<DoubleInterval>.At(p, DoubleInterval.Bits)).ToArray()) ?? [];
        return points.Select(p => p.Enclose(x));
    }
}
