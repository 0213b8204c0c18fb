using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// The linear equations of Coccia, Padovan and Vallone for the block X⁽¹²⁾ of a Hermitian, block anti-diagonal X. They say that X
/// commutes with the array C of the commutators [B, B†] of two inputs, so that exp(iX) keeps each input's operators commuting.
/// The unknowns are real: the real and imaginary part of each entry in turn.
/// </summary>
internal sealed class GeneratorEquations
{
    private readonly int rows, columns;

    /// <param name="first">The commuting normal operators of one input.</param>
    /// <param name="second">Those of the other.</param>
    /// <param name="frames">Invertible matrices F. The equations may be taken from F†·C·F, and are from the sparsest.</param>
    public GeneratorEquations(IReadOnlyList<Matrix> first, IReadOnlyList<Matrix> second, IReadOnlyList<Matrix> frames)
    {
        (rows, columns) = (first.Count, second.Count);
        Matrix[][] commutators = [.. first.Select(x => second.Select(y => Matrix.Commutator(x, y.Adjoint())).ToArray())];
        Matrix[][] InFrame(Matrix f) => Array.ConvertAll(commutators, row => Array.ConvertAll(row, c => f.Adjoint() * c * f));
        Matrix[][][] framed = [commutators, .. frames.Select(InFrame)];
        IEnumerable<Scalar[]> Sparsest(bool transposed) =>
            framed.Select(c => DiagonalBlock(c, transposed).ToList()).MinBy(all => all.Sum(e => (long)Terms(e) * Terms(e)))!;
        SolutionSpace all = new SolutionSpace(2 * rows * columns).WhereBothParts(Sparsest(false).Concat(Sparsest(true)).OrderBy(Terms));

        // A trivial solution adds only multiples of the identity to each operator.
        SolutionSpace trivial = all.WhereBothParts(AddsNothing(second, transposed: false).Concat(AddsNothing(first, transposed: true)));
        (Dimension, TrivialDimension) = (all.Basis.Count, trivial.Basis.Count);
        Generators = [.. all.Where(trivial.Basis).Basis.Select(AsMatrix)];
    }

    /// <summary>Of the solutions, over the reals.</summary>
    public int Dimension { get; }

    public int TrivialDimension { get; }

    /// <summary>A basis of the solutions orthogonal to the trivial ones.</summary>
    public IReadOnlyList<Matrix> Generators { get; }

    private static int Terms(Scalar[] equation) => equation.Count(c => !c.IsPlainlyZero);

    private int Index(int i, int j) => 2 * ((i * columns) + j);

    private Matrix AsMatrix(Scalar[] solution) => new(rows, columns, (i, j) => solution[Index(i, j)] + (Scalar.I * solution[Index(i, j) + 1]));

    /// <summary>
    /// X⁽¹²⁾C⁽²¹⁾ − C⁽¹²⁾X⁽²¹⁾ = 0, where C⁽²¹⁾ and X⁽²¹⁾ are the adjoints; or the same with the inputs exchanged.
    /// Entry (q, p) is the adjoint of entry (p, q).
    /// </summary>
    private IEnumerable<Scalar[]> DiagonalBlock(Matrix[][] commutators, bool transposed)
    {
        var (own, other) = transposed ? (columns, rows) : (rows, columns);
        Matrix[][] adjoints = [.. commutators.Select(row => Array.ConvertAll(row, c => c.Adjoint()))];
        Matrix Block(int p, int k) => transposed ? adjoints[k][p] : commutators[p][k];
        Matrix BlockAdjoint(int p, int k) => transposed ? commutators[k][p] : adjoints[p][k];
        return
            from p in Enumerable.Range(0, own)
            from q in Enumerable.Range(0, p + 1)
            from e in Enumerable.Range(0, commutators[0][0].Entries.Count)
            select Equation(transposed, Enumerable.Range(0, other)
                .SelectMany(k => new[] { (p, k, false, BlockAdjoint(q, k).Entries[e]), (q, k, true, -Block(p, k).Entries[e]) }));
    }

    /// <summary>The block combines the other input's operators into multiples of the identity.</summary>
    private IEnumerable<Scalar[]> AddsNothing(IReadOnlyList<Matrix> operators, bool transposed)
    {
        Matrix[] traceless = [.. operators.Select(x => x.Traceless())];
        return
            from p in Enumerable.Range(0, transposed ? columns : rows)
            from e in Enumerable.Range(0, traceless[0].Entries.Count)
            select Equation(transposed, traceless.Select((x, k) => (p, k, false, x.Entries[e])));
    }

    /// <summary>The coefficients of a sum over entries (P, K) of X⁽¹²⁾, or of X⁽²¹⁾ if transposed, some of them conjugated.</summary>
    private Scalar[] Equation(bool transposed, IEnumerable<(int P, int K, bool Conjugated, Scalar Coefficient)> terms)
    {
        Cancellation.Check();
        Scalar[] equation = [.. Enumerable.Repeat(Scalar.Zero, 2 * rows * columns)];
        foreach (var (p, k, conjugated, coefficient) in terms.Where(t => !t.Coefficient.IsPlainlyZero))
        {
            int at = transposed ? Index(k, p) : Index(p, k);
            equation[at] += coefficient;
            equation[at + 1] += (conjugated == transposed ? Scalar.I : -Scalar.I) * coefficient;
        }

        return equation;
    }
}
