using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>Gram–Schmidt with the inner product Σ w·x̄·y, for positive w. The vectors keep their lengths, so no square root arises.</summary>
internal sealed class WeightedBasis
{
    private readonly IReadOnlyList<Scalar> weights;
    private readonly List<Scalar[]> vectors = [];
    private readonly List<Scalar> squaredNorms = [];

    /// <param name="candidates">One that the earlier ones span is passed over.</param>
    /// <param name="weights">The w.</param>
    public WeightedBasis(IEnumerable<Scalar[]> candidates, IReadOnlyList<Scalar> weights)
    {
        this.weights = weights;
        foreach (Scalar[] candidate in candidates.TakeWhile(_ => vectors.Count < weights.Count))
        {
            Scalar[] rest = Remainder(candidate);
            if (!Array.TrueForAll(rest, x => x.IsZero))
            {
                vectors.Add(rest);
                squaredNorms.Add(Inner(candidate, rest));
            }
        }
    }

    public IReadOnlyList<Scalar[]> Vectors => vectors;

    public IReadOnlyList<Scalar> SquaredNorms => squaredNorms;

    /// <summary>The part of x that is orthogonal to the vectors.</summary>
    public Scalar[] Remainder(Scalar[] x)
    {
        Scalar[] shares = [.. vectors.Select((v, k) => Inner(v, x) / squaredNorms[k])];
        return [.. x.Select((entry, j) => (entry - Scalar.Dot(shares.Zip(vectors, (share, v) => (share, v[j])))).Reduced())];
    }

    public Scalar Inner(Scalar[] x, Scalar[] y) => Scalar.Dot(Enumerable.Range(0, x.Length)
        .Where(j => !y[j].IsPlainlyZero).Select(j => (x[j].Conjugate() * weights[j], y[j]))).Reduced();
}
