using System.Numerics;

namespace TsirelsonSymbolic.Numerics;

/// <summary>Holds an exact spectral decomposition against MathNet's.</summary>
internal static class SpectrumCheck
{
    // A trace with a larger error is not rounded to a rank.
    private const double RankError = 1e-6;

    /// <param name="compare">Where the residuals go.</param>
    /// <param name="name">The input, for messages.</param>
    /// <param name="operators">Computed in doubles from the problem.</param>
    /// <param name="eigenvalues">Claimed, for each operator at each outcome.</param>
    /// <param name="projectors">Claimed, for each outcome.</param>
    public static void Run(Comparison compare, string name, NumericMatrix[] operators, Estimate[][] eigenvalues, NumericMatrix[] projectors)
    {
        // These hold however close the eigenvalues are. They also show that the operators are normal and commute.
        NumericMatrix probe = NumericMatrix.RandomKet(projectors[0].Rows, compare.Random);
        NumericMatrix[] parts = Array.ConvertAll(projectors, p => p * probe);
        compare.Zero($"the sum of the projectors of {name}", NumericMatrix.Combination(Array.ConvertAll(parts, _ => (Estimate)1), parts) - probe);
        for (int a = 0; a < parts.Length; a++)
        {
            compare.Zero($"projector {a + 1} of {name}", (projectors[a].Adjoint() * parts[a]) - parts[a]);
        }

        for (int k = 0; k < operators.Length; k++)
        {
            compare.Zero($"the eigenvalues of {name}", NumericMatrix.Combination(eigenvalues[k], parts) - (operators[k] * probe));
        }

        CompareWithEigensolver(compare, name, operators, eigenvalues, projectors, probe);
    }

    private static void CompareWithEigensolver(
        Comparison compare, string name, NumericMatrix[] operators, Estimate[][] eigenvalues, NumericMatrix[] projectors, NumericMatrix probe)
    {
        // The Hermitian part of a generic combination has the joint eigenspaces; for others MathNet's eigenvectors are not orthonormal.
        int dimension = probe.Rows;
        Estimate[] generic = Array.ConvertAll(operators, x => GenericCoefficient(x, compare.Random));
        NumericMatrix combined = NumericMatrix.Combination(generic, operators);
        int[] ranks = Array.ConvertAll(projectors, p => (int)Math.Clamp(Math.Round(p.Trace().Real), 0, dimension));
        bool ranksAreKnown = Array.TrueForAll(projectors, p => Estimate.Epsilon * p.Trace().Size < RankError) && ranks.Sum() == dimension;
        if (!combined.Largest.IsKnown || !ranksAreKnown)
        {
            return;
        }

        var (values, vectors) = combined.DiagonaliseHermitianPart();
        Estimate[] claimed = [.. projectors.Select((_, a) => Estimate.Sum(generic.Select((c, k) => c * eigenvalues[k][a])))];
        double size = (dimension * combined.Size) + claimed.Max(x => x.Size);
        int first = 0;
        foreach (int a in Enumerable.Range(0, ranks.Length).Where(a => ranks[a] > 0).OrderBy(a => claimed[a].Real))
        {
            int end = first + ranks[a];
            compare.Zero($"the eigenvalues of {name}",
                new Estimate(Math.Abs(values[first] - claimed[a].Real) + Math.Abs(values[end - 1] - claimed[a].Real), size));

            // An eigenspace is known only as well as the gap to its neighbours allows.
            double gap = Math.Min(first == 0 ? size : values[first] - values[first - 1], end == dimension ? size : values[end] - values[end - 1]);
            if (new Estimate(gap, size).IsClearOfZero)
            {
                NumericMatrix basis = vectors.Slice(first, ranks[a]);
                Estimate defect = ((basis * (basis.Adjoint() * probe)) - (projectors[a] * probe)).Largest;
                compare.Zero($"projector {a + 1} of {name}", defect with { Size = defect.Size + (size / gap) });
            }

            first = end;
        }
    }

    /// <summary>It brings the operator to about size 1, and turns it at random.</summary>
    private static Estimate GenericCoefficient(NumericMatrix x, Random random) => x.Size > 0
        ? new(Complex.FromPolarCoordinates(1 + random.NextDouble(), 2 * Math.PI * random.NextDouble()) / x.Size, 2 / x.Size)
        : default;
}
