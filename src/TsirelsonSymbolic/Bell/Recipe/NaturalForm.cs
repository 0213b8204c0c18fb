using System.Numerics;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// An input of the recipe in the symbols that suit it: a ±1 observable, powers of a unitary, an operator with a stated spectrum,
/// or else projectors. Doubles propose a form, and exact arithmetic accepts it.
/// </summary>
/// <param name="Algebra">How to declare the input.</param>
/// <param name="Diagonal">With its outcomes in the order of the declaration.</param>
/// <param name="Rows">Each of its operators, as a combination of the algebra's elements.</param>
internal sealed record NaturalForm(InputAlgebra Algebra, DiagonalInput Diagonal, IReadOnlyList<(int Element, Scalar Coefficient)[]> Rows)
{
    private const int Digits = 9;

    public static NaturalForm Of(DiagonalInput input, Func<Scalar, Complex> approximate)
    {
        if (!input.IsOrdered)
        {
            input = input.Reordered(OutcomeLabels.Descending(Approximate(input, approximate), Digits));
        }

        return input.Projectors.Count switch
        {
            1 => AsProjectors(input),
            2 => AsObservable(input),
            _ => AsUnitary(input, approximate) ?? AsOperator(input, approximate) ?? AsProjectors(input),
        };
    }

    private static Complex[][] Approximate(DiagonalInput input, Func<Scalar, Complex> approximate) =>
        [.. input.Eigenvalues.Select(row => row.Select(approximate).ToArray())];

    private static NaturalForm AsObservable(DiagonalInput input) => new(
        InputAlgebra.Observable(),
        input,
        [.. input.Eigenvalues.Select(row => new[] { (0, (row[0] + row[1]) / 2), (1, (row[0] - row[1]) / 2) })]);

    private static NaturalForm AsProjectors(DiagonalInput input)
    {
        var algebra = InputAlgebra.Projectors(input.Projectors.Count);
        IEnumerable<(int, Scalar)> Term(Scalar eigenvalue, int outcome) =>
            algebra.Projector(outcome).Select(t => (t.Element, eigenvalue * t.Coefficient));
        return new(algebra, input, [.. input.Eigenvalues.Select(row => row.SelectMany(Term).ToArray())]);
    }

    /// <summary>If every operator is a multiple of a power of one unitary.</summary>
    private static NaturalForm? AsUnitary(DiagonalInput input, Func<Scalar, Complex> approximate)
    {
        int order = input.Projectors.Count;
        if (!input.IsOrdered)
        {
            // Eigenvalue 1 goes to the outcome that leaves the factors nearest to positive.
            Complex[][] values = Approximate(input, approximate);
            int origin = Enumerable.Range(0, order).MaxBy(a => Math.Round(values.Sum(row => row[a].Real), Digits));
            if (OutcomeLabels.Cyclic(values, origin) is not { } around)
            {
                return null;
            }

            input = input.Reordered(around);
        }

        var algebra = InputAlgebra.Unitary(order);
        var rows = new List<(int, Scalar)[]>();
        foreach (var (row, values) in input.Eigenvalues.Zip(Approximate(input, approximate)))
        {
            int power = OutcomeLabels.Steps(values, 0, 1);
            if (Enumerable.Range(0, order).Any(a => row[a] != row[0] * algebra.Value(power, a)))
            {
                return null;
            }

            rows.Add([(power, row[0])]);
        }

        return new(algebra, input, rows);
    }

    /// <summary>If every operator is affine in one Hermitian operator that tells the outcomes apart.</summary>
    private static NaturalForm? AsOperator(DiagonalInput input, Func<Scalar, Complex> approximate)
    {
        if (input.Eigenvalues.FirstOrDefault(AreDistinct) is not { } distinct)
        {
            return null;
        }

        Scalar[] spectrum = WithoutCommonFactor(distinct, approximate);
        var rows = new List<(int, Scalar)[]>();
        foreach (Scalar[] row in input.Eigenvalues)
        {
            Scalar slope = ReferenceEquals(row, spectrum) ? Scalar.One : Ratio(row[1] - row[0], spectrum[1] - spectrum[0]);
            Scalar offset = row[0] - (slope * spectrum[0]);
            if (!row.Zip(spectrum).All(x => x.Second.IsReal && x.First == offset + (slope * x.Second)))
            {
                return null;
            }

            rows.Add([(0, offset), (1, slope)]);
        }

        return new(InputAlgebra.Normal(spectrum), input, rows);
    }

    private static bool AreDistinct(Scalar[] values) => values.Index().All(x => !values.Take(x.Index).Any(x.Item.Equals));

    /// <summary>A multiple of the eigenvalues that is real, or coprime integers, where it can be: the factor belongs in the coefficients.</summary>
    private static Scalar[] WithoutCommonFactor(Scalar[] spectrum, Func<Scalar, Complex> approximate)
    {
        Scalar unit = spectrum.First(x => !x.IsZero);
        if (!unit.IsReal)
        {
            Scalar phase = PhaseOf(unit.Numerator.Leading);
            Scalar[] turned = Array.ConvertAll(spectrum, x => x / phase);
            (spectrum, unit) = turned.All(x => x.IsReal) ? (turned, unit / phase) : (spectrum, unit);
        }

        // Dividing by a sum with roots in it would lengthen the other eigenvalues.
        bool isReal = spectrum.All(x => x.IsReal);
        if (isReal && spectrum.Any(x => x.Variables.Any(v => v is Generator)) && spectrum.Any(x => x.Numerator.Count > 1))
        {
            return spectrum;
        }

        Scalar[] ratios = Array.ConvertAll(spectrum, x => (x / unit).Reduced());
        if (ratios.Any(r => r.AsRational is null))
        {
            return isReal ? spectrum : ratios;
        }

        Rational step = ratios.Select(r => r.AsRational!.Value).Aggregate(Rational.Gcd);
        return Array.ConvertAll(ratios, r => r / Scalar.Of(approximate(unit).Real < 0 ? -step : step));
    }

    private static Scalar PhaseOf(Term term)
    {
        Surd modulus = Scalar.Abs(Scalar.Of(term.Coefficient)).AsSurd ?? Surd.One;
        return Scalar.Of(Polynomial.Of(term.Monomial.Where(v => v is Exponential { IsPhase: true }), term.Coefficient / modulus));
    }

    // The inverse of a difference of roots is long, and a product with it does not come back to a short form.
    private static Scalar Ratio(Scalar x, Scalar y) =>
        x.Denominator.Count + y.Denominator.Count == 0 && x.Numerator.Divide(y.Numerator) is { } quotient
            ? Scalar.Of(quotient)
            : (x / y).Reduced();
}
