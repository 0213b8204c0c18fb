using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// The unitary whose columns come from Gram–Schmidt on those of K·R, and then on e₁, e₂, …. It runs on R with the inner product K²,
/// so that square roots come only at the end.
/// </summary>
internal sealed class WeightedBasis
{
    private readonly IReadOnlyList<Scalar> weights;
    private readonly List<Scalar[]> vectors = [];
    private readonly List<Scalar> squaredNorms = [];
    private readonly Scalar[] inverseNorms;

    /// <param name="r">With independent columns.</param>
    /// <param name="squaredWeights">The diagonal of K², positive.</param>
    public WeightedBasis(Matrix r, IReadOnlyList<Scalar> squaredWeights)
    {
        weights = squaredWeights;
        foreach (Scalar[] candidate in r.AllColumns().Concat(Matrix.Identity(r.Rows).AllRows()).TakeWhile(_ => vectors.Count < r.Rows))
        {
            Scalar[] shares = [.. vectors.Select((v, k) => Inner(v, candidate) / squaredNorms[k])];
            Scalar[] rest = [.. candidate.Select((x, j) => (x - Scalar.Dot(shares.Zip(vectors, (share, v) => (share, v[j])))).Reduced())];
            if (!Array.TrueForAll(rest, x => x.IsZero))
            {
                vectors.Add(rest);
                squaredNorms.Add(Inner(candidate, rest));
            }
        }

        inverseNorms = [.. squaredNorms.Select(x => Scalar.SqrtOfNonnegative(x).Inverse())];
    }

    public IReadOnlyList<Scalar> SquaredNorms => squaredNorms;

    public Matrix Unitary()
    {
        Scalar[] k = [.. weights.Select(Scalar.SqrtOfNonnegative)];
        return new(k.Length, k.Length, (row, column) => (k[row] * vectors[column][row] * inverseNorms[column]).Reduced());
    }

    /// <summary>An entry of U†K·x.</summary>
    public Scalar Component(int index, Scalar[] x) => (Inner(vectors[index], x) * inverseNorms[index]).Reduced();

    private Scalar Inner(Scalar[] x, Scalar[] y) => Scalar.Dot(Enumerable.Range(0, x.Length)
        .Where(j => !y[j].IsPlainlyZero).Select(j => (x[j].Conjugate() * weights[j], y[j]))).Reduced();
}
