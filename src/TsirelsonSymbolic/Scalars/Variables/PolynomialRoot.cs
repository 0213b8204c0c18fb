namespace TsirelsonSymbolic.Scalars;

/// <summary>One root of a monic squarefree polynomial, counted from 1 by real part, then imaginary part.</summary>
/// <param name="polynomial">Monic and squarefree.</param>
/// <param name="index">Which root.</param>
/// <param name="allRootsReal">Whether the caller knows that, as for the eigenvalues of a Hermitian matrix.</param>
internal sealed class PolynomialRoot(UnivariatePolynomial polynomial, int index, bool allRootsReal)
    : Algebraic($"root{index}", polynomial.Coefficients, polynomial.Degree)
{
    private int? conjugateIndex;

    public int Index { get; } = index;

    /// <summary>The same for all the roots of one polynomial.</summary>
    public string Family => field ??= string.Join(", ", Arguments.Select(a => a.Form));

    public bool AllRootsReal { get; } = allRootsReal;

    public bool HasRealCoefficients { get; } = allRootsReal || polynomial.Coefficients.All(c => c.IsReal);

    public override UnivariatePolynomial Relation { get; } = polynomial;

    public override bool IsReal => AllRootsReal || (Parameters.Count == 0 && HasRealCoefficients && ConjugateIndex == Index);

    private UnivariatePolynomial ConjugateRelation => HasRealCoefficients ? Relation : new(Arguments.Select(c => c.Conjugate()));

    private int ConjugateIndex => conjugateIndex ??= Parameters.Count > 0
        ? throw TsirelsonException.Undecided("cannot tell the complex conjugate of a root whose polynomial has parameters")
        : Precision.Refine("which root is the conjugate", FindConjugate);

    /// <summary>Whether the two are roots of one polynomial, in one form.</summary>
    public bool IsSiblingOf(PolynomialRoot other) => Family == other.Family;

    protected override Scalar Rebuild(IReadOnlyList<Scalar> arguments) =>
        PolynomialSolver.Root(new UnivariatePolynomial(arguments), Index, AllRootsReal);

    protected override Scalar Conjugate() => new PolynomialRoot(ConjugateRelation, ConjugateIndex, false).Value;

    protected override Scalar Derivative(Func<Scalar, Scalar> derivative) =>
        -new UnivariatePolynomial(Arguments.Select(derivative)).At(Value) / Relation.Derivative().At(Value);

    private int? FindConjugate(Evaluator<BigInterval> evaluator)
    {
        if (evaluator.Roots(this) is not { } own || evaluator.Roots(new(ConjugateRelation, 1, allRootsReal: false)) is not { } mirrored)
        {
            return null;
        }

        int[] matches = [.. Enumerable.Range(1, Degree).Where(k => (mirrored[k - 1] - own[Index - 1].Conjugate()).MayBeZero)];
        return matches is [int match] ? match : null;
    }
}
