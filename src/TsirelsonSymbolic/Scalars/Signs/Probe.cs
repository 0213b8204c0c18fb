namespace TsirelsonSymbolic.Scalars;

/// <summary>Encloses real scalars at many points, or on many boxes, converting each coefficient only once.</summary>
internal sealed class Probe(Evaluator<DoubleInterval>[] places)
{
    public DoubleInterval[] Enclose(Scalar x)
    {
        ComplexInterval<DoubleInterval>[] values = Enclose(x.Numerator);
        foreach (var (factor, power) in x.Denominator)
        {
            values = [.. values.Zip(Enclose(factor), (value, below) => value * below.Pow(-power))];
        }

        return Array.ConvertAll(values, z => z.Re);
    }

    /// <summary>The strict signs that x certainly takes.</summary>
    public Signs SignsSeen(Scalar x) => Enclose(x).Aggregate(Signs.None, (seen, value) => seen | value.CertainSign.AsSigns()) & Signs.Nonzero;

    private ComplexInterval<DoubleInterval>[] Enclose(Polynomial polynomial)
    {
        Cancellation.Check();
        var sums = new ComplexInterval<DoubleInterval>[places.Length];
        foreach (var (monomial, coefficient) in polynomial.Terms)
        {
            var c = places[0].Enclose(coefficient);
            for (int k = 0; k < places.Length; k++)
            {
                sums[k] += c * places[k].Enclose(monomial);
            }
        }

        return sums;
    }
}
