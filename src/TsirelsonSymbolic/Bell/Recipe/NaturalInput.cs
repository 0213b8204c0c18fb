using System.Numerics;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// An input of the recipe in the symbols that suit it: a ±1 observable, powers of a unitary, an operator with a stated spectrum,
/// or else projectors. Doubles choose only the labels of the outcomes.
/// </summary>
/// <param name="Input">As declared.</param>
/// <param name="Diagonal">With its outcomes in the order of the declaration.</param>
/// <param name="Symbols">Each of its operators, in that input's symbols.</param>
internal sealed record NaturalInput(Input Input, DiagonalInput Diagonal, IReadOnlyList<Operator> Symbols)
{
    public static NaturalInput[] Declare(
        Scenario scenario, string party, (string Operators, string Projectors) names, IReadOnlyList<DiagonalInput> inputs, Domain domain)
    {
        var evaluator = Evaluator<DoubleInterval>.At(domain.Parameters.Count > 0 ? domain.Samples[0] : Point.Empty, DoubleInterval.Bits);
        Shape[] shapes = [.. inputs.Select(x => ShapeOf(x, scalar => evaluator.Enclose(scalar).ToComplex()))];
        var declared = new List<NaturalInput>();
        while (declared.Count < shapes.Length)
        {
            // Neighbours of one kind share a declaration.
            int first = declared.Count;
            InputAlgebra algebra = shapes[first].Algebra;
            int count = shapes.Skip(first)
                .TakeWhile(s => s.Algebra.Kind == algebra.Kind && s.Algebra.Outcomes == algebra.Outcomes
                    && s.Algebra.Spectrum.SequenceEqual(algebra.Spectrum)).Count();
            string name = algebra.Kind == InputKind.Projectors ? names.Projectors : names.Operators;
            while (domain.Parameters.Any(p => p.Name == name))
            {
                name += name[0];
            }

            OperatorFamily family = scenario.Declare(name, [(first + 1, first + count)], algebra, party);
            declared.AddRange(
                family.Inputs.Select(
                    (input, k) => new NaturalInput(
                        input, shapes[first + k].Diagonal, [.. shapes[first + k].Rows.Select(row => Operator.Of(input, row))])));
        }

        return [.. declared];
    }

    private static Shape ShapeOf(DiagonalInput input, Func<Scalar, Complex> approximate)
    {
        int outcomes = input.Projectors.Count;
        if (!input.IsOrdered)
        {
            double[][] keys = [.. Enumerable.Range(0, outcomes).Select(a =>
                input.Eigenvalues.Select(row => approximate(row[a])).SelectMany(z => new[] { -Math.Round(z.Real, 9), -Math.Round(z.Imaginary, 9) })
                    .ToArray())];
            input = input.Reordered(
                [.. Enumerable.Range(0, outcomes).Order(Comparer<int>.Create((a, b) => keys[a].AsSpan().SequenceCompareTo(keys[b])))]);
        }

        if (outcomes == 2)
        {
            return new(InputAlgebra.Observable(), input,
                [.. input.Eigenvalues.Select(row => new[] { (0, (row[0] + row[1]) / 2), (1, (row[0] - row[1]) / 2) })]);
        }

        InputAlgebra projectors = InputAlgebra.Projectors(outcomes);
        return (outcomes > 2 ? AsUnitary(input, approximate) ?? AsOperator(input, approximate) : null)
            ?? new(projectors, input,
                [.. input.Eigenvalues.Select(
                    row => row.SelectMany((x, a) => projectors.Projector(a).Select(t => (t.Element, x * t.Coefficient))).ToArray())]);
    }

    /// <summary>If every operator is a multiple of a power of one unitary.</summary>
    private static Shape? AsUnitary(DiagonalInput input, Func<Scalar, Complex> approximate)
    {
        int order = input.Projectors.Count;
        int Steps(Scalar to, Scalar from) => (approximate(to) / approximate(from)).Phase is var angle && double.IsFinite(angle)
            ? Integers.Mod((long)Math.Round(angle * order / (2 * Math.PI)), order)
            : 0;
        if (!input.IsOrdered)
        {
            // Eigenvalue 1 goes to the outcome that leaves the factors nearest to positive.
            int origin = Enumerable.Range(0, order).MaxBy(a => Math.Round(input.Eigenvalues.Sum(row => approximate(row[a]).Real), 9));
            if (input.Eigenvalues.FirstOrDefault(row => row.Select(x => Steps(x, row[origin])).Distinct().Count() == order) is not { } generator)
            {
                return null;
            }

            input = input.Reordered([.. Enumerable.Range(0, order).OrderBy(a => Steps(generator[a], generator[origin]))]);
        }

        InputAlgebra algebra = InputAlgebra.Unitary(order);
        (int Power, Scalar Factor)[] powers = [.. input.Eigenvalues.Select(row => (Steps(row[1], row[0]), row[0]))];
        return input.Eigenvalues.Zip(powers).All(p => p.First.Index().All(x => x.Item == p.Second.Factor * algebra.Value(p.Second.Power, x.Index)))
            ? new(algebra, input, [.. powers.Select(p => new[] { p })])
            : null;
    }

    /// <summary>If every operator is affine in one Hermitian operator that tells the outcomes apart.</summary>
    private static Shape? AsOperator(DiagonalInput input, Func<Scalar, Complex> approximate)
    {
        if (input.Eigenvalues.FirstOrDefault(row => row.Index().All(x => !row.Take(x.Index).Any(x.Item.Equals))) is not { } spectrum)
        {
            return null;
        }

        Scalar unit = spectrum.First(x => !x.IsZero);
        if (!unit.IsReal && PhaseOf(unit.Numerator.Leading) is var phase && Array.ConvertAll(spectrum, x => x / phase) is var turned
            && turned.All(x => x.IsReal))
        {
            // A phase on the operator belongs in its coefficient, and dividing by an eigenvalue would lengthen the others.
            (spectrum, unit) = (turned, unit / phase);
        }

        if (!spectrum.Any(x => x.Variables.Any(v => v is Generator)) || !spectrum.All(x => x.IsReal)
            || spectrum.Select(x => x.Numerator.Count).All(n => n <= 1))
        {
            // A common factor belongs in the coefficients, not in the spectrum.
            Scalar[] ratios = Array.ConvertAll(spectrum, x => (x / unit).Reduced());
            Rational? step = ratios.All(r => r.AsRational is not null) ? ratios.Select(r => r.AsRational!.Value).Aggregate(Rational.Gcd) : null;
            spectrum = step is { } s ? Array.ConvertAll(ratios, r => r / Scalar.Of(approximate(unit).Real < 0 ? -s : s))
                : spectrum.All(x => x.IsReal) ? spectrum : ratios;
        }

        var rows = new List<(int, Scalar)[]>();
        foreach (Scalar[] row in input.Eigenvalues)
        {
            Scalar slope = ReferenceEquals(row, spectrum) ? Scalar.One : Ratio(row[1] - row[0], spectrum[1] - spectrum[0]),
                offset = row[0] - (slope * spectrum[0]);
            if (!row.Zip(spectrum).All(x => x.Second.IsReal && x.First == offset + (slope * x.Second)))
            {
                return null;
            }

            rows.Add([(0, offset), (1, slope)]);
        }

        return new(InputAlgebra.Normal(spectrum), input, rows);
    }

    private static Scalar PhaseOf(Term term) =>
        Scalar.Of(Polynomial.Of(term.Monomial.Where(v => v is Exponential { IsPhase: true }),
            term.Coefficient / (Scalar.Abs(Scalar.Of(term.Coefficient)).AsSurd ?? Surd.One)));

    // The inverse of a difference of roots is long, and a product with it does not come back to a short form.
    private static Scalar Ratio(Scalar x, Scalar y) =>
        x.Denominator.Count + y.Denominator.Count == 0 && x.Numerator.Divide(y.Numerator) is { } quotient ? Scalar.Of(quotient) : (x / y).Reduced();

    private sealed record Shape(InputAlgebra Algebra, DiagonalInput Diagonal, IReadOnlyList<(int Element, Scalar Coefficient)[]> Rows);
}
