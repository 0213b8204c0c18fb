using System.Globalization;
using System.Numerics;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Numerics;

/// <summary>The squared weights that obey linear equations within the allowance. Alice's come first, and sum to 1.</summary>
/// <param name="problem">It has a value for each weight that is left free.</param>
/// <param name="allowance">How far an equation may be off.</param>
/// <param name="alice">How many of the weights are hers.</param>
/// <param name="refusal">The failure for a reason why there are none.</param>
internal sealed class ApproximateWeights(Problem problem, Allowance allowance, int alice, Func<string, TsirelsonException> refusal)
{
    private const int MostProjections = 20_000;

    /// <param name="equations">Their coefficients, for operators of length 1.</param>
    /// <param name="lengths">The operators' true lengths; 0 for one that takes no part in the equations.</param>
    public double[] Solve(Complex[][] equations, double[] lengths)
    {
        // The unknowns are x = weight · length², so a combination of the weights is one of the x with these factors.
        int count = lengths.Length;
        double[] factors = Array.ConvertAll(lengths, length => Math.Pow(length > 0 ? length : lengths.Max(), -2));
        NumericMatrix solutions = Solutions(equations, count);
        NumericMatrix SumOf(Predicate<int> counts) => NumericMatrix.Ket(count, j => counts(j) ? factors[j] : 0);

        // The sum, and then each weight that the earlier ones leave open, fixes one more direction of the solutions.
        var directions = new NumericSpan();
        bool Fixes(NumericMatrix sum) => directions.Add(solutions * sum, length => allowance.Forgives(length, sum.Norm));
        if (!Fixes(SumOf(j => j < alice)))
        {
            throw refusal(PositiveWeights.NonePositive);
        }

        int[] free = [.. Enumerable.Range(0, count).Where(k => Fixes(SumOf(j => j == k)))];
        NumericMatrix[] sums = [SumOf(j => j < alice), .. free.Select(k => SumOf(j => j == k))];
        string[] names = PositiveWeights.Names(free, alice, problem);
        if (Array.Find(names, name => !problem.FreeWeights.ContainsKey(name)) is { } unset)
        {
            throw ValueNeeded(unset, names.Zip(free), PositiveSolution(solutions, factors));
        }

        double[] values = [1, .. names.Select(name => allowance.At.Of(problem.FreeWeights[name]).Real)];
        var x = NumericMatrix.Ket(count, _ => 0);
        foreach (var (sum, value, direction) in sums.Zip(values, directions.Basis))
        {
            x -= (sum.Dot(x).Real - value) / sum.Dot(direction).Real * direction;
        }

        double[] weights = [.. factors.Select((factor, j) => factor * x[j, 0].Real)];
        int bad = Enumerable.Range(0, count).FirstOrDefault(j => x[j, 0].Real < 0 || allowance.IsWithinNoise(x[j, 0].Real, x.Norm), -1);
        if (bad >= 0)
        {
            string fault = string.Create(CultureInfo.InvariantCulture, $"{PositiveWeights.Label(bad, alice)} = {weights[bad]:g2}");
            throw free.Length > 0
                ? TsirelsonException.BadInput($"these values of the free weights make {fault}, which must be positive")
                : refusal($"{PositiveWeights.Cancelling} cancel only if {fault}, which is not clearly positive");
        }

        return weights;
    }

    private static TsirelsonException ValueNeeded(string unset, IEnumerable<(string Name, int Place)> free, double[]? example)
    {
        if (example is null)
        {
            return TsirelsonException.Undecided("undecided: found no positive weights for these targets, and no proof that there are none");
        }

        IEnumerable<string> settings = free.Select(w => string.Create(CultureInfo.InvariantCulture, $"--set {w.Name}={example[w.Place]:g5}"));
        return TsirelsonException.BadInput(
            $"--numeric needs a value for {unset}, a squared weight that these targets leave free; one choice is {string.Join(' ', settings)}");
    }

    /// <summary>The projector on the real vectors that nearly obey the equations: the small eigenvectors of their Gram matrix.</summary>
    private NumericMatrix Solutions(Complex[][] equations, int count)
    {
        double[][] parts = [.. equations.SelectMany(e => new[] { Array.ConvertAll(e, c => c.Real), Array.ConvertAll(e, c => c.Imaginary) })];
        var gram = new NumericMatrix(count, count, 1, (j, k) => parts.Sum(e => e[j] * e[k]));
        NumericMatrix vectors = gram.DiagonaliseHermitianPart().Vectors;

        // An eigenvalue has only half the digits of the defect that it is the square of.
        Complex Value(double[] equation, NumericMatrix x) => equation.Select((c, j) => c * x[j, 0]).Aggregate(Complex.Add);
        double Defect(NumericMatrix x) => parts.Select(e => Value(e, x).Magnitude).DefaultIfEmpty().Max();
        double scale = equations.SelectMany(e => e).Select(c => c.Magnitude).Append(1).Max();
        int nullity = Enumerable.Range(0, count).TakeWhile(k => allowance.Forgives(Defect(vectors.Slice(k, 1)), scale)).Count();
        if (nullity == 0)
        {
            throw refusal($"no weights cancel {PositiveWeights.Cancelling}: at best {allowance.Excess(Defect(vectors.Slice(0, 1)) / scale)}");
        }

        return vectors.Slice(0, nullity) * vectors.Slice(0, nullity).Adjoint();
    }

    /// <summary>Some positive weights, by projecting in turn on the solutions and on x ≥ 1; null if that finds none.</summary>
    private double[]? PositiveSolution(NumericMatrix solutions, double[] factors)
    {
        double[] x = new double[factors.Length];
        for (int round = 0; round < MostProjections && x.Min() < 0.5; round++)
        {
            NumericMatrix projected = solutions * NumericMatrix.Ket(x.Length, j => Math.Max(x[j], 1));
            x = [.. x.Select((_, j) => projected[j, 0].Real)];
        }

        double[] weights = [.. x.Zip(factors, (value, factor) => value * factor)];
        double total = weights.Take(alice).Sum();
        return x.Min() > 0 && !allowance.IsWithinNoise(x.Min(), x.Max()) ? Array.ConvertAll(weights, w => w / total) : null;
    }
}
