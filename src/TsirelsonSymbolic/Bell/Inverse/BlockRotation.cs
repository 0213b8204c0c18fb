using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// exp(−iβX) for X = [[0, X⁽¹²⁾], [X⁽²¹⁾, 0]], in closed form. With X⁽¹²⁾ = Σ σ·V over its singular values, it turns the
/// two ends of each partial isometry V into each other by the angle σβ.
/// </summary>
internal sealed class BlockRotation
{
    /// <param name="generator">X⁽¹²⁾, not zero. It is scaled so that its greatest singular value is 1.</param>
    public BlockRotation(Matrix generator)
    {
        Eigenspace[] spaces = [.. Spectrum.Decompose([generator * generator.Adjoint()]).Where(s => !s.Eigenvalues[0].IsZero)];
        Domain? domain = generator.Entries.Select(x => x.Domain).FirstOrDefault(d => d is not null);
        var evaluator = Evaluator<DoubleInterval>.At(domain?.Samples[0] ?? Point.Empty, DoubleInterval.Bits);

        // Scale and sign are conventions, so doubles may choose them. The sign is that of the paper's SATWAP transformation.
        var lead = evaluator.Enclose(generator.Entries.First(x => !x.IsZero));
        int sign = (lead.Im.CertainSign != 0 ? -lead.Im.CertainSign : lead.Re.CertainSign) < 0 ? -1 : 1;
        (Scalar Value, Matrix Projector)[] singular = [.. spaces
            .OrderByDescending(s => evaluator.Enclose(s.Eigenvalues[0]).Re.ToDouble())
            .Select(s => (Scalar.SqrtOfNonnegative(s.Eigenvalues[0]), s.Projector))];
        Modes = [.. singular.Select(s => ((s.Value / singular[0].Value).Reduced(), (sign / s.Value * (s.Projector * generator)).Reduced()))];
    }

    /// <summary>Each singular value σ with its V.</summary>
    public IReadOnlyList<(Scalar Rate, Matrix Isometry)> Modes { get; }

    /// <summary>The scaled X⁽¹²⁾.</summary>
    public Matrix Generator => Matrix.Combination(Modes);

    /// <summary>One of the four blocks of exp(−iβX), counted from 0, as a sum of functions of β times matrices without β.</summary>
    public IReadOnlyList<(Scalar Factor, Matrix Matrix)> Block(int row, int column, Scalar angle)
    {
        (Scalar Angle, Matrix V)[] modes = [.. Modes.Select(m => (m.Rate * angle, row == 0 ? m.Isometry : m.Isometry.Adjoint()))];
        if (row != column)
        {
            return [.. modes.Select(m => (-Scalar.I * Scalar.Sin(m.Angle), m.V))];
        }

        (Scalar Factor, Matrix Projector)[] turned = [.. modes.Select(m => (Scalar.Cos(m.Angle), (m.V * m.V.Adjoint()).Reduced()))];
        Matrix still = turned.Aggregate(Matrix.Identity(modes[0].V.Rows), (rest, t) => rest - t.Projector);
        return still.IsZero ? turned : [.. turned, (Scalar.One, still)];
    }
}
