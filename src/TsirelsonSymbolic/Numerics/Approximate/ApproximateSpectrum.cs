using System.Numerics;
using TsirelsonSymbolic.Bell;

namespace TsirelsonSymbolic.Numerics;

/// <summary>Operators that nearly commute and are nearly normal, with their joint eigenspaces.</summary>
/// <param name="Eigenvalues">For each operator, at each outcome.</param>
/// <param name="Projectors">One for each outcome.</param>
internal sealed record ApproximateSpectrum(Complex[][] Eigenvalues, NumericMatrix[] Projectors)
{
    private const int OrderingDigits = 3;

    /// <summary>Eigenvalues that the allowance cannot tell apart, beside the scale, are one.</summary>
    public static ApproximateSpectrum Of(IReadOnlyList<NumericMatrix> operators, double scale, Allowance allowance)
    {
        // Splitting only at the widest gaps keeps the operators' errors from mixing eigenvectors that another operator tells well apart.
        NumericMatrix[] parts = [.. operators, .. operators.Select(x => Complex.ImaginaryOne * x)];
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

        ApproximateSpectrum found = On([.. Split(NumericMatrix.Identity(operators[0].Rows)).Select(basis => basis * basis.Adjoint())], operators);
        Complex[][] relative = Array.ConvertAll(found.Eigenvalues, row => Array.ConvertAll(row, z => z / scale));
        return found.Reordered(OutcomeLabels.Descending(relative, OrderingDigits));
    }

    /// <summary>The operators' mean values on these eigenspaces.</summary>
    public static ApproximateSpectrum On(NumericMatrix[] projectors, IReadOnlyList<NumericMatrix> operators) =>
        new([.. operators.Select(x => Array.ConvertAll(projectors, p => p.Dot(x).Value / p.Trace().Real))], projectors);

    public ApproximateSpectrum Reordered(int[] order) =>
        new(Array.ConvertAll(Eigenvalues, row => Array.ConvertAll(order, a => row[a])), Array.ConvertAll(order, a => Projectors[a]));
}
