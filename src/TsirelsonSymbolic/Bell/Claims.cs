using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>Requirements on scalars and matrices, and how their failure is told.</summary>
internal static class Claims
{
    // Up to here a failure looks like rounding in typed decimals.
    private const double NearMiss = 0.02;
    private const int LargestShown = 16;

    /// <summary>Requires that x be real, and positive or nonnegative as <paramref name="claim"/> says.</summary>
    public static void RequireSign(Scalar x, Signs claim, string what, SourcePosition? at)
    {
        if (!TsirelsonException.At(at, () => x.IsReal))
        {
            throw TsirelsonException.Refuted($"{what} must be real, and {x} is not", at);
        }

        string wanted = claim == Signs.Positive ? "positive" : "nonnegative";
        switch (claim == Signs.Any ? Verdict.True : SignProver.Prove(x, claim))
        {
            case { Truth: Truth.False, Witness: var point }:
                throw TsirelsonException.Refuted($"{what} must be {wanted}, and {x} is not{Where(point)}", at);
            case { Truth: Truth.Unknown }:
                throw TsirelsonException.Undecided(
                    $"undecided: cannot prove that {what}, {x}, is {wanted} on the whole domain; narrow it with assume, or --set the parameters", at);
        }
    }

    /// <summary>Requires that a matrix vanish. The message goes "{failure}: {name} = …".</summary>
    public static void RequireZero(Matrix defect, string failure, string name, SourcePosition? at = null)
    {
        if (TsirelsonException.At(at, () => defect.IsZero))
        {
            return;
        }

        int first = defect.Entries.Index().First(e => !e.Item.IsZero).Index;
        string shown = defect.Entries.Count <= LargestShown
            ? $"{name} = {defect}"
            : $"{name} has {defect.Entries[first]} in row {(first / defect.Columns) + 1}, column {(first % defect.Columns) + 1}";
        throw TsirelsonException.Refuted($"{failure}: {shown}{Remark(defect.Entries)}", at);
    }

    public static void RequireNormal(Matrix x, string failure, string name = "its commutator with its adjoint", SourcePosition? at = null)
    {
        if (!TsirelsonException.At(at, () => x.IsHermitian))
        {
            RequireZero(Matrix.Commutator(x, x.Adjoint()), failure, name, at);
        }
    }

    /// <summary>For values that should all be zero and are not: a point where one is not, or the cure for rounded input.</summary>
    public static string Remark(IReadOnlyList<Scalar> defects)
    {
        if (!defects.All(x => x.IsConstant))
        {
            return Where(defects.Select(ZeroTest.Decide).FirstOrDefault(v => v.Truth == Truth.False).Witness, ", which is not zero");
        }

        return defects.All(x => x.ToComplex().Magnitude < NearMiss)
            ? "\nIt nearly holds. If the numbers are rounded decimals, type them exactly (1/sqrt(2) for 0.7071), or use --numeric."
            : "";
    }

    private static string Where(Point? point, string lead = "") => point is { Count: > 0 } ? $"{lead} at {point}" : "";
}
