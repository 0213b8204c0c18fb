using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Matrices;

/// <summary>
/// The solutions of homogeneous linear equations, narrowed one equation at a time. An equation that follows from the earlier
/// ones costs only its value on the basis, so the system may have far more equations than unknowns.
/// </summary>
internal sealed class SolutionSpace
{
    private readonly List<Scalar[]> basis;

    public SolutionSpace(int unknowns) =>
        basis = [.. Enumerable.Range(0, unknowns)
            .Select(k => Enumerable.Range(0, unknowns).Select(j => j == k ? Scalar.One : Scalar.Zero).ToArray())];

    private SolutionSpace(SolutionSpace other) => basis = [.. other.basis];

    /// <summary>Each vector ends in a 1, at a place where the others have 0: its free unknown. The places ascend.</summary>
    public IReadOnlyList<Scalar[]> Basis => basis;

    /// <summary>The solutions that also obey these equations, given by their coefficients.</summary>
    public SolutionSpace Where(IEnumerable<IReadOnlyList<Scalar>> equations)
    {
        var narrowed = new SolutionSpace(this);
        foreach (IReadOnlyList<Scalar> equation in equations.TakeWhile(_ => narrowed.basis.Count > 0))
        {
            narrowed.Require(equation);
        }

        return narrowed;
    }

    /// <summary>For real unknowns: the real and imaginary parts of each equation must vanish.</summary>
    public SolutionSpace WhereBothParts(IEnumerable<IReadOnlyList<Scalar>> equations) =>
        Where(equations.SelectMany(BothParts));

    private static Scalar[][] BothParts(IReadOnlyList<Scalar> equation) =>
        [[.. equation.Select(c => c.IsPlainlyZero ? c : c.Re)], [.. equation.Select(c => c.IsPlainlyZero ? c : c.Im)]];

    private void Require(IReadOnlyList<Scalar> equation)
    {
        Cancellation.Check();
        int[] support = [.. Enumerable.Range(0, equation.Count).Where(k => !equation[k].IsPlainlyZero)];
        Scalar[] values = [.. basis.Select(v => Scalar.Dot(support.Select(k => (equation[k], v[k]))))];
        int pivot = Array.FindIndex(values, x => !x.IsZero);
        if (pivot < 0)
        {
            return;
        }

        Domain.RequireNonzeroIfPiecewise(values[pivot]);
        Scalar[] leaving = basis[pivot];
        Scalar inverse = values[pivot].Inverse();
        for (int j = pivot + 1; j < basis.Count; j++)
        {
            Scalar ratio = (values[j] * inverse).Reduced();
            basis[j] = ratio.IsPlainlyZero ? basis[j] : [.. basis[j].Zip(leaving, (x, y) => y.IsPlainlyZero ? x : (x - (ratio * y)).Reduced())];
        }

        basis.RemoveAt(pivot);
    }
}
