using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>Checks that what the user calls a measurement is one.</summary>
internal static class ProjectiveMeasurement
{
    /// <summary>Hermitian idempotents that sum to 1 are orthogonal to each other, so that needs no check of its own.</summary>
    public static void Require(IReadOnlyList<Matrix> projectors, Func<int, string> name, Func<int, SourcePosition?> position)
    {
        foreach (var (a, p) in projectors.Index())
        {
            Claims.RequireZero(p - p.Adjoint(), $"{name(a)} is not a projector", "P - P†", position(a));
            Claims.RequireZero((p * p) - p, $"{name(a)} is not a projector", "P*P - P", position(a));
        }

        Matrix sum = Matrix.Combination(projectors.Select(p => (Scalar.One, p)));
        Claims.RequireZero(
            sum - Matrix.Identity(sum.Rows), "the projectors do not sum to the identity", "their sum - 1", position(projectors.Count - 1));
    }

    /// <summary>The projectors on an orthonormal basis.</summary>
    public static Matrix[] OfKets(IReadOnlyList<Matrix> kets)
    {
        if (kets.Count != kets[0].Rows)
        {
            throw TsirelsonException.BadInput($"a basis in dimension {kets[0].Rows} has {kets[0].Rows} kets, not {kets.Count}");
        }

        Spectrum.RequireRoom(kets.Count, kets.Count);
        var basis = Matrix.FromKets(kets);
        Matrix overlaps = basis.Adjoint() * basis;
        foreach (int a in Enumerable.Range(0, kets.Count).Where(a => overlaps[a, a] != 1))
        {
            string remark = Claims.Remark([overlaps[a, a] - 1]);
            throw TsirelsonException.Refuted(
                $"ket {a + 1} is not normalised: divide it by its norm, {Scalar.SqrtOfNonnegative(overlaps[a, a])}{remark}");
        }

        Claims.RequireZero(overlaps - Matrix.Identity(kets.Count), "the kets are not orthogonal", "their matrix of overlaps - 1");
        return [.. kets.Select(Matrix.Projector)];
    }
}
