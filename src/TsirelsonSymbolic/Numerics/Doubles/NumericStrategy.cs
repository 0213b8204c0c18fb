using System.Numerics;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Operators;

namespace TsirelsonSymbolic.Numerics;

/// <summary>A state and projective measurements in doubles. It evaluates observable operators.</summary>
/// <param name="at">The values of the coefficients.</param>
/// <param name="projectors">Per party, input and outcome.</param>
/// <param name="state">A ket, the first party's index slowest.</param>
internal sealed class NumericStrategy(Valuation at, NumericMatrix[][][] projectors, NumericMatrix state)
{
    private readonly Dictionary<Letter, NumericMatrix> letters = [];

    public NumericMatrix[][][] Projectors => projectors;

    public NumericMatrix State => state;

    public static NumericStrategy Of(Strategy exact, Scenario scenario, Valuation at) => new(
        at,
        [.. scenario.Parties.Select(p => p.Inputs.Select(x => exact.Projectors[x].Select(at.Of).ToArray()).ToArray())],
        NumericMatrix.FromRows(exact.State.Count, at.Of(exact.State)));

    /// <summary>Σ|k k …⟩/√d.</summary>
    public static NumericMatrix MaximallyEntangled(int dimension, int parties)
    {
        int length = (int)Math.Pow(dimension, parties), stride = dimension == 1 ? 1 : (length - 1) / (dimension - 1);
        return new(length, 1, 1, (k, _) => k % stride == 0 ? 1 / Math.Sqrt(dimension) : 0);
    }

    public NumericMatrix MatrixOf(Letter letter) => letters.TryGetValue(letter, out NumericMatrix? known)
        ? known
        : letters[letter] = NumericMatrix.Combination(at.Of(letter), projectors[letter.Input.Party.Index][letter.Input.Index]);

    public Estimate Expectation(Operator observable) =>
        Estimate.Sum(observable.Terms.Select(t => at.Of(t.Coefficient) * Expectation(t.Word.Letters)));

    /// <summary>On the maximally mixed state.</summary>
    public Estimate Mean(Letter letter) => MatrixOf(letter).Trace() / MatrixOf(letter).Rows;

    private Estimate Expectation(IReadOnlyList<Letter> word)
    {
        Cancellation.Check();
        var ket = new Complex[state.Rows];
        for (int k = 0; k < ket.Length; k++)
        {
            ket[k] = state[k, 0];
        }

        // Zeros are skipped, and the last letter is applied only where the bra is not zero: d² steps for Σ|k k⟩, not d³.
        Estimate size = (Estimate)state.Size * state.Size;
        for (int position = 0; position < word.Count; position++)
        {
            NumericMatrix matrix = MatrixOf(word[position]);
            int stride = projectors.Skip(word[position].Input.Party.Index + 1).Aggregate(1, (product, party) => product * party[0][0].Rows);
            var image = new Complex[ket.Length];
            bool last = position == word.Count - 1;
            for (int k = 0; k < ket.Length; k++)
            {
                if ((last ? state[k, 0] : ket[k]) == 0)
                {
                    continue;
                }

                for (int other = 0, own = k / stride % matrix.Rows; other < matrix.Rows; other++)
                {
                    int j = k + ((other - own) * stride);
                    image[last ? k : j] += last ? matrix[own, other] * ket[j] : matrix[other, own] * ket[k];
                }
            }

            (ket, size) = (image, size * matrix.Size);
        }

        Estimate value = state.Dot(NumericMatrix.Ket(ket.Length, k => ket[k]));
        return value with { Size = Math.Max(size.Size, value.Magnitude) };
    }
}
