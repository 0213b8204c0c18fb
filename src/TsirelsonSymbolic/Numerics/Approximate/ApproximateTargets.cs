using System.Numerics;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Matrices;

namespace TsirelsonSymbolic.Numerics;

/// <summary>
/// The equations of <see cref="WeightEquations"/> in doubles, for targets that Alice's operators reach only within the allowance.
/// Both parties' operators are made traceless and of length 1, so that the allowance means the same for each.
/// </summary>
internal sealed class ApproximateTargets
{
    // Of n unit vectors, one leaves at least 1/√n outside any smaller span.
    private const double ShortestCompletion = 1e-3;

    private readonly Problem problem;
    private readonly Allowance allowance;
    private readonly NumericMatrix[] targets;

    // For each of Bob's inputs, the numbers of its targets and their joint eigenspaces.
    private readonly int[][] inputs;
    private readonly NumericMatrix[][] projectors;

    public ApproximateTargets(Problem problem, Allowance allowance)
    {
        (this.problem, this.allowance) = (problem, allowance);
        targets = [.. problem.Targets.Select(Direction)];
        bool Conflict(int j, int k) => !allowance.Forgives(NumericMatrix.Commutator(targets[j], targets[k]), 1);
        inputs = InputMerging.Group([.. Enumerable.Range(0, targets.Length)], Conflict, problem.Merges);
        projectors = [.. inputs.Select(input => ApproximateSpectrum.Of([.. input.Select(k => targets[k])], 1, allowance).Projectors)];
    }

    /// <summary>Alice's weights k, the unitary, and for each of Bob's inputs its columns of U. Those columns come first.</summary>
    public (double[] Weights, NumericMatrix U, int[][] Columns) Solve(NumericMatrix[] alice)
    {
        NumericMatrix[] traceless = Array.ConvertAll(alice, x => x.Transpose().Traceless());
        double[] lengths = [.. traceless.Zip(alice, (x, whole) => allowance.Forgives(x.Norm, whole.Norm) ? 0 : x.Norm)];
        NumericMatrix[] a = [.. traceless.Zip(lengths, (x, length) => length > 0 ? x.Normalised() : 0 * x)];
        NumericMatrix[][] functions = [.. projectors.Select(own => own.SkipLast(1).Select(p => p.Traceless().Normalised()).ToArray())];
        NumericSpan span = SpanOf(functions);
        if (Unreached(a, span) is { } reason)
        {
            throw TargetSolver.NoWeights(problem, reason);
        }

        return span.Basis.Count == functions.Sum(own => own.Length) ? ForIndependent(a, lengths, functions, span) : ForDependent(a, lengths);
    }

    /// <summary>Operators that are nearly functions of the targets of input y, on the targets' own eigenspaces.</summary>
    public ApproximateSpectrum Measured(int y, NumericMatrix[] operators, double scale) =>
        operators.Length > 0 && ApproximateSpectrum.Of(operators, scale, allowance).Projectors.Length >= projectors[y].Length
            ? ApproximateSpectrum.On(projectors[y], operators)
            : throw TargetSolver.NoWeights(problem, TargetOperators.Unresolved, problem.Targets[inputs[y][0]].Position);

    /// <summary>The orthonormal columns, and then what is left of the standard basis vectors in this order.</summary>
    private static NumericMatrix Completed(NumericSpan columns, IEnumerable<int> order, int size)
    {
        foreach (int k in order)
        {
            columns.Add(NumericMatrix.Ket(size, j => j == k ? 1 : 0), length => length < ShortestCompletion);
        }

        return NumericMatrix.FromKets(columns.Basis);
    }

    /// <summary>The x with Σ x_k·t[k] = s, where t[k] ends at its k-th entry.</summary>
    private static Complex[] BackSubstituted(Complex[] s, Complex[][] t)
    {
        Complex[] x = [.. s];
        for (int k = x.Length - 1; k >= 0; k--)
        {
            x[k] /= t[k][k];
            for (int l = 0; l < k; l++)
            {
                x[l] -= x[k] * t[k][l];
            }
        }

        return x;
    }

    private (double[], NumericMatrix, int[][]) ForIndependent(NumericMatrix[] a, double[] lengths, NumericMatrix[][] bob, NumericSpan span)
    {
        int[] input = [.. bob.SelectMany((own, y) => own.Select(_ => y))];
        Complex[][] t = [.. bob.SelectMany(own => own).Select(span.Coordinates)];
        Complex[][] r = Array.ConvertAll(a, x => BackSubstituted(span.Coordinates(x), t));
        IEnumerable<Complex[]> equations =
            from l in Enumerable.Range(0, t.Length)
            from k in Enumerable.Range(0, l)
            where input[k] != input[l]
            select Array.ConvertAll(r, row => Complex.Conjugate(row[k]) * row[l]);
        double[] w = new ApproximateWeights(problem, allowance, a.Length, why => TargetSolver.NoWeights(problem, why)).Solve([.. equations], lengths);

        // A column of K·R that the earlier ones span gives Bob no operator.
        double[] sizes = [.. w.Zip(lengths, (weight, length) => Math.Sqrt(weight) * length)];
        var columns = new NumericSpan();
        List<int>[] own = [.. bob.Select(_ => new List<int>())];
        for (int l = 0; l < t.Length; l++)
        {
            if (columns.Add(NumericMatrix.Ket(a.Length, j => sizes[j] * r[j][l]), length => allowance.Forgives(length, sizes.Max())))
            {
                own[input[l]].Add(columns.Basis.Count - 1);
            }
        }

        return ([.. w.Select(Math.Sqrt)], Completed(columns, Enumerable.Range(0, a.Length), a.Length), [.. own.Select(list => list.ToArray())]);
    }

    /// <summary>With S†K²S = T†γ²T, Gram–Schmidt treats the columns of K·S and of γ·T alike, and U takes the one basis to the other.</summary>
    private (double[], NumericMatrix, int[][]) ForDependent(NumericMatrix[] a, double[] lengths)
    {
        int[] order = [.. inputs.SelectMany(input => input)];
        NumericMatrix[] b = Array.ConvertAll(order, k => targets[k]);
        NumericSpan span = SpanOf([b]);
        if (Unreached(a, span) is { } reason)
        {
            throw TargetSolver.NoneFound(reason);
        }

        Complex[][] rows = [.. a.Concat(b).Select(span.Coordinates)];
        int rank = span.Basis.Count, size = a.Length + b.Length - rank;
        IEnumerable<Complex[]> equations =
            from l in Enumerable.Range(0, rank)
            from k in Enumerable.Range(0, l + 1)
            select rows.Select((row, j) => (j < a.Length ? 1 : -1) * Complex.Conjugate(row[k]) * row[l]).ToArray();
        lengths = [.. lengths, .. order.Select(k => allowance.At.Of(problem.Targets[k].Value).Traceless().Norm)];
        double[] w = new ApproximateWeights(problem, allowance, a.Length, TargetSolver.NoneFound).Solve([.. equations], lengths);

        double largest = w.Zip(lengths, (weight, length) => Math.Sqrt(weight) * length).Max();
        NumericSpan Columns(int first, int count)
        {
            var columns = new NumericSpan();
            for (int l = 0; l < rank; l++)
            {
                Complex Entry(int j) => j < count ? Math.Sqrt(w[first + j]) * lengths[first + j] * rows[first + j][l] : 0;
                if (!columns.Add(NumericMatrix.Ket(size, Entry), length => allowance.Forgives(length, largest)))
                {
                    throw TargetSolver.NoneFound(TargetOperators.Unresolved);
                }
            }

            return columns;
        }

        // The relations among the targets go to the rows past Alice's, which makes R the solution of least norm.
        IEnumerable<int> all = Enumerable.Range(0, size);
        NumericMatrix hers = Completed(Columns(0, a.Length), [.. all.Skip(a.Length), .. all.Take(a.Length)], size);
        NumericMatrix his = Completed(Columns(a.Length, b.Length), all, size);
        int[][] own = [.. inputs.Select(input => Array.ConvertAll(input, k => Array.IndexOf(order, k)))];
        return ([.. w.Take(a.Length).Select(Math.Sqrt)], hers * his.Adjoint(), own);
    }

    private NumericMatrix Direction(Given<Matrix> target)
    {
        NumericMatrix given = allowance.At.Of(target.Value), x = given.Traceless();
        if (allowance.Forgives(x.Norm, given.Norm))
        {
            throw TsirelsonException.BadInput(TargetOperators.MeasuresNothing, target.Position);
        }

        x = x.Normalised();
        allowance.Require(NumericMatrix.Commutator(x, x.Adjoint()), 1, TargetOperators.NotNormal, target.Position);
        return x;
    }

    private NumericSpan SpanOf(NumericMatrix[][] operators)
    {
        var span = new NumericSpan();
        foreach (NumericMatrix x in operators.SelectMany(own => own))
        {
            span.Add(x, length => allowance.Forgives(length, 1));
        }

        return span;
    }

    private string? Unreached(NumericMatrix[] alice, NumericSpan span) =>
        Array.FindIndex(alice, x => !allowance.Forgives(span.Remainder(x).Norm, 1)) is >= 0 and int j
            ? $"the transpose of Alice's operator {j + 1} is no combination of the targets: {allowance.Excess(span.Remainder(alice[j]).Norm)}"
            : null;
}
