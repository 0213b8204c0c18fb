using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>A sum of squares whose scenario depends on integer parameters, and its derivation for all their values.</summary>
internal sealed class IndexedProblem
{
    public IndexSpace Space { get; } = new(new Domain());

    public List<IndexedFamily> Families { get; } = [];

    public List<IndexedSquare> Squares { get; } = [];

    /// <summary>The uses of the rules in deriving S or, with no squares, in proving the assertions.</summary>
    public List<Rewriting> Steps { get; } = [];

    /// <summary>The sum of the squares, rewritten. Read it only when all are there.</summary>
    public IndexedSum S => field ??= new SumRewriter(Space, Space.Facts, Steps).Normalise(new(Space, Squares.SelectMany(s => s.Expanded.Terms)));

    /// <summary>Divisors that depend on an index are proved nonzero where they are read, so only the others are left.</summary>
    public IReadOnlyList<Scalar> NonzeroConditions =>
        SignProver.OpenConditions([.. Space.Domain.RequiredNonzero.Where(x => !x.Parameters.Any(Space.IsIndex))]);

    private SumRewriter Rewriter => new(Space, Space.Facts);

    private PointwiseTest Test => new(Space, Space.Facts);

    /// <summary>I = q − S, where q is the value of S on uniformly random outcomes.</summary>
    public IndexedInequality Derive()
    {
        IndexedSum s = Observable(), bound = Rewriter.Normalise(new(Space, s.Terms.SelectMany(OnWhiteNoise)));
        return new(Rewriter.Normalise(bound - s), bound, Scalar.One);
    }

    /// <summary>I as reported, which must be q − c·S with c > 0.</summary>
    public IndexedInequality Derive(IndexedSum report, SourcePosition? position)
    {
        IndexedSum s = Observable();
        report = Rewriter.Normalise(report);
        var ratios = S.Terms.Where(t => !t.Word.IsEmpty)
            .Join(report.Terms, t => t.Key, t => t.Key, (own, reported) => (-reported.Coefficient / own.Coefficient).Reduced());
        Scalar scale = ratios.FirstOrDefault(c => !c.Parameters.Any(Space.IsIndex)) ?? Scalar.One;
        IndexedSum bound = Rewriter.Normalise(report + (scale * S));
        bound = Keeping(bound, t => t.Word.IsEmpty, "the report has the form q - c*S", position);
        Claims.RequireSign(scale, Signs.Positive, "the c of report q - c*S", position);
        IndexedSum imaginary = Test.Remainder(bound - bound.Adjoint());
        return imaginary.Terms.IsEmpty
            ? new(Rewriter.Normalise(bound - (scale * s)), bound, scale)
            : throw new UnprovedException("the q of report q - c*S is real", imaginary, [], position);
    }

    private IndexedSum Observable()
    {
        IndexedSum observable = Keeping(S, t => t.IsObservable, "S is observable", Squares[0].Position);
        Steps.Add(new(SumRule.WordByWord, S.Terms, observable.Terms));
        return observable;
    }

    /// <summary>The same sum in wanted terms only. The others must vanish once they are written in the basis of words.</summary>
    private IndexedSum Keeping(IndexedSum sum, Func<IndexedTerm, bool> wanted, string claim, SourcePosition? position)
    {
        if (sum.Terms.All(wanted))
        {
            return sum;
        }

        // Only what it takes goes into the basis, which would spoil the look of the rest.
        var own = sum.Terms.ToLookup(wanted);
        var basis = Test.InBasis(own[false]).ToLookup(wanted);
        IndexedSum remainder = Test.Remainder(new(Space, basis[false]));
        return remainder.Terms.IsEmpty
            ? Rewriter.Normalise(new(Space, own[true].Concat(basis[true])))
            : throw new UnprovedException(claim, remainder, [], position);
    }

    private IEnumerable<IndexedTerm> OnWhiteNoise(IndexedTerm term)
    {
        IEnumerable<IndexedTerm> TimesMean(IndexedTerm t, IndexedLetter letter) => letter.Family switch
        {
            { Algebra: { } algebra } => [t.Scaled(Scalar.Sum(algebra.Spectrum.Select(x => x.Pow((int)letter.Element.Constant))) / algebra.Outcomes)],

            // A power of a unitary has mean 1 where its order divides the exponent, and 0 elsewhere.
            { IsCyclic: true } => WordRules.Residues(Space.Facts.With(term.Constraints), letter).Select(t.WhereZero),
            _ => [t.Scaled(1 / Space.ScalarOf(letter.Family.Outcomes))],
        };
        IEnumerable<IndexedTerm> scalar = [term with { Word = [] }];
        return term.Word.Aggregate(scalar, (terms, letter) => terms.SelectMany(t => TimesMean(t, letter)));
    }
}
