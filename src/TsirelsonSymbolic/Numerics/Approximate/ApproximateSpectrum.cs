using System.Numerics;

namespace TsirelsonSymbolic.Numerics;

/// <summary>Operators that nearly commute and are nearly normal, with their joint eigenspaces.</summary>
/// <param name="Eigenvalues">For each operator, at each outcome.</param>
/// <param name="Projectors">One for each outcome.</param>
internal sealed record ApproximateSpectrum(Complex[][] Eigenvalues, NumericMatrix[] Projectors)
{
    /// <summary>Eigenvalues that the allowance cannot tell apart, beside the scale, are one.</summary>
    public static ApproximateSpectrum Of(IReadOnlyList<NumericMatrix> operators, double scale, Allowance allowance)
    {
        // Splitting only at the widest gaps keeps the operators' errors from mixing eigenvectors that another operator tells well apart.
        NumericMatrix[] parts = [.. operators, .. operators.Select(x => NumericMatrix.Combination([new(Complex.ImaginaryOne, 1)], [x]))];
        IEnumerable<NumericMatrix> Split(NumericMatrix basis)
        {
            if (basis.Columns == 1)
            {
                return [basis];
            }

            NumericMatrix adjoint = basis.Adjoint();
            var (gaps, vectors) = parts.Select(x => (adjoint * (x * basis)).DiagonaliseHermitianPart())
                .Select(e => (Gaps: e.Values.Skip(1).Zip(e.Values, (high, low) => high - low).ToArray(), e.Vectors)).MaxBy(e => e.Gaps.Max());
            double widest = gaps.Max();
            int[] cuts = [0, .. Enumerable.Range(1, gaps.Length).Where(k => gaps[k - 1] >= widest / 4), basis.Columns];
            return allowance.Forgives(widest, scale)
                ? [basis]
                : cuts.Zip(cuts.Skip(1)).SelectMany(cut => Split(basis * vectors.Slice(cut.First, cut.Second - cut.First)));
        }

        NumericMatrix[] projectors = [.. Split(NumericMatrix.Identity(operators[0].Rows)).Select(basis => basis * basis.Adjoint())];
        var found = new ApproximateSpectrum(
            [.. operators.Select(x => Array.ConvertAll(projectors, p => p.Dot(x).Value / p.Trace().Real))], projectors);
        double[][] keys =
            [.. projectors.Select((_, a) => found.Eigenvalues.SelectMany(row => new[] { row[a].Real, row[a].Imaginary })
                .Select(x => -Math.Round(x / scale, 3)).ToArray())];
        return found.Reordered(
            [.. Enumerable.Range(0, projectors.Length).Order(Comparer<int>.Create((a, b) => keys[a].AsSpan().SequenceCompareTo(keys[b])))]);
    }

    public ApproximateSpectrum Reordered(int[] order) =>
        new(Array.ConvertAll(Eigenvalues, row => Array.ConvertAll(order, a => row[a])), Array.ConvertAll(order, a => Projectors[a]));
}
