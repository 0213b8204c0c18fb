using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Matrices;

/// <summary>Gaussian elimination, one vector at a time. With parameters, "independent" means independent at a generic point.</summary>
internal sealed class LinearSpan
{
    // Dividing by a function costs more than dividing by a long number: a variable counts as this many roots of unity.
    private const int VariableLength = 64;

    // Each vector is 1 at its pivot and 0 at the earlier pivots; its recipe writes it in the vectors given.
    private readonly List<(int Pivot, Scalar[] Vector, Scalar[] Recipe)> echelon = [];
    private int given;

    public static LinearSpan Of(IEnumerable<IReadOnlyList<Scalar>> vectors)
    {
        var span = new LinearSpan();
        foreach (IReadOnlyList<Scalar> vector in vectors)
        {
            span.Add(vector);
        }

        return span;
    }

    /// <summary>Adds a vector. If the earlier ones span it, gives its coefficients in them, which are 0 on the dependent ones.</summary>
    public Scalar[]? Add(IReadOnlyList<Scalar> vector)
    {
        var (rest, coefficients) = Reduce(vector);
        given++;
        if (Pivot(rest) is not { } pivot)
        {
            return coefficients;
        }

        Domain.RequireNonzeroIfPiecewise(rest[pivot]);
        Scalar scale = rest[pivot].Inverse();
        echelon.Add((pivot, [.. rest.Select((x, k) => k == pivot ? Scalar.One : (x * scale).Reduced())],
            [.. coefficients.Select(c => -c * scale), scale]));
        return null;
    }

    /// <summary>The vector's coefficients in those added; null if it lies outside their span.</summary>
    public Scalar[]? Express(IReadOnlyList<Scalar> vector)
    {
        var (rest, coefficients) = Reduce(vector);
        return Pivot(rest) is null ? coefficients : null;
    }

    // The shortest entry keeps the fractions small. The zero test comes last, so that it runs on as few entries as possible.
    private static int? Pivot(Scalar[] vector) => Enumerable.Range(0, vector.Length)
        .Where(k => !vector[k].IsPlainlyZero)
        .OrderBy(k => Length(vector[k]))
        .Cast<int?>()
        .FirstOrDefault(k => !vector[k!.Value].IsZero);

    private static int Length(Scalar x) => x.Numerator.Terms.Sum(t => (VariableLength * t.Monomial.Powers.Count) + Length(t.Coefficient));

    private static int Length(Surd x) => x.Parts.Sum(p => p.Coefficient.Count + (p.Coefficient.IsRational ? 0 : 1));

    private (Scalar[] Remainder, Scalar[] Coefficients) Reduce(IReadOnlyList<Scalar> vector)
    {
        var steps = new List<(Scalar Factor, Scalar[] Vector, Scalar[] Recipe)>();
        Scalar Left(int k) =>
            steps.TrueForAll(s => s.Vector[k].IsPlainlyZero) ? vector[k] : vector[k] - Scalar.Dot(steps.Select(s => (s.Factor, s.Vector[k])));
        foreach (var (pivot, basis, recipe) in echelon)
        {
            Cancellation.Check();
            if (Left(pivot) is { IsPlainlyZero: false } factor)
            {
                steps.Add((factor, basis, recipe));
            }
        }

        Scalar Coefficient(int k) => Scalar.Dot(steps.Where(s => k < s.Recipe.Length).Select(s => (s.Factor, s.Recipe[k]))).Reduced();
        return ([.. Enumerable.Range(0, vector.Count).Select(Left)], [.. Enumerable.Range(0, given).Select(Coefficient)]);
    }
}
