using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>A shared state and a projective measurement for every input.</summary>
internal sealed class Strategy
{
    private readonly Dictionary<Letter, Matrix> letters = [];

    /// <param name="scenario">Its inputs.</param>
    /// <param name="projectors">For each input, one for each outcome: orthogonal, and summing to 1.</param>
    /// <param name="state">Normalised; null for Σ|k k …⟩/√d, which needs equal dimensions.</param>
    public Strategy(Scenario scenario, IReadOnlyDictionary<Input, IReadOnlyList<Matrix>> projectors, IReadOnlyList<Scalar>? state)
    {
        Projectors = projectors;
        Dimensions = [.. scenario.Parties.Select(p => projectors[p.Inputs[0]][0].Rows)];
        IsMaximallyEntangled = state is null;
        State = state ?? MaximallyEntangled(Dimensions[0], Dimensions.Count);
    }

    public IReadOnlyDictionary<Input, IReadOnlyList<Matrix>> Projectors { get; }

    /// <summary>Of each party's space.</summary>
    public IReadOnlyList<int> Dimensions { get; }

    /// <summary>The first party's index is slowest.</summary>
    public IReadOnlyList<Scalar> State { get; }

    /// <summary>Whether the state is the default one.</summary>
    public bool IsMaximallyEntangled { get; }

    /// <summary>Cleans an operator that was summed from its projectors.</summary>
    public Func<Matrix, Matrix> Tidy { get; init; } = matrix => matrix.Simplified();

    /// <summary>The matrix of a letter. That of element 1 is the input's own operator, unless it was declared by projectors.</summary>
    public Matrix MatrixOf(Letter letter) => letters.TryGetValue(letter, out Matrix? known) ? known : letters[letter] = letter switch
    {
        { Input.Algebra.Kind: InputKind.Projectors } => Projectors[letter.Input][letter.Element - 1],
        { Element: 1 } => Tidy(Matrix.Combination(letter.Input.Algebra.Spectrum.Zip(Projectors[letter.Input]))),
        { Element: var power } => MatrixOf(letter with { Element = power / 2 }) * MatrixOf(letter with { Element = (power + 1) / 2 }),
    };

    /// <summary>x|ψ⟩.</summary>
    public Scalar[] Apply(Operator x)
    {
        var images = x.Terms.Select(t => (t.Coefficient, Ket: t.Word.Letters.Reverse().Aggregate(State, Apply))).ToList();
        return [.. State.Select((_, k) => Scalar.Dot(images.Select(t => (t.Coefficient, t.Ket[k]))))];
    }

    public Scalar Expectation(Operator x) => Scalar.Dot(State.Zip(Apply(x), (a, b) => (a.Conjugate(), b))).Reduced();

    /// <summary>The outcome's probability on the maximally mixed state.</summary>
    public Scalar NoiseProbability(Input input, int outcome)
    {
        // The trace is the rank, though radicals may hide that.
        Scalar trace = Projectors[input][outcome].Trace();
        Scalar rank = trace.AsRational is null
            ? Enumerable.Range(0, Dimensions[input.Party.Index] + 1).Select(r => (Scalar)r).FirstOrDefault(trace.Equals) ?? trace
            : trace;
        return rank / Dimensions[input.Party.Index];
    }

    private static Scalar[] MaximallyEntangled(int dimension, int parties)
    {
        double size = Math.Pow(dimension, parties);
        if (size > Limits.StateDimension)
        {
            throw Limits.Exceeded("the dimension of the shared state", Limits.StateDimension);
        }

        int stride = dimension == 1 ? 1 : ((int)size - 1) / (dimension - 1);
        Scalar amplitude = 1 / Scalar.Sqrt(dimension);
        return [.. Enumerable.Range(0, (int)size).Select(k => k % stride == 0 ? amplitude : Scalar.Zero)];
    }

    private IReadOnlyList<Scalar> Apply(IReadOnlyList<Scalar> ket, Letter letter)
    {
        Matrix matrix = MatrixOf(letter);
        int stride = Dimensions.Skip(letter.Input.Party.Index + 1).Aggregate(1, (a, b) => a * b);
        var products = new List<(Scalar, Scalar)>?[ket.Count];
        foreach (int k in Enumerable.Range(0, ket.Count).Where(k => !ket[k].IsPlainlyZero))
        {
            Cancellation.Check();
            int column = k / stride % matrix.Rows;
            foreach (int row in Enumerable.Range(0, matrix.Rows).Where(row => !matrix[row, column].IsPlainlyZero))
            {
                (products[k + ((row - column) * stride)] ??= []).Add((matrix[row, column], ket[k]));
            }
        }

        return Array.ConvertAll(products, p => p is null ? Scalar.Zero : Scalar.Dot(p));
    }
}
