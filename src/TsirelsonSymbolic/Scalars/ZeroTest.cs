namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Whether a scalar vanishes on its whole domain. "Yes" always comes from algebra, and "no" from independence or from an
/// interval that excludes 0. For algebraic constants this is a decision, however their radicals and roots depend on each other.
/// </summary>
internal static class ZeroTest
{
    private const int QuickSamples = 2;

    public static bool IsZero(Scalar x) => x.IsPlainlyZero || (x.AsSurd is null && !x.Numerator.Variables.All(v => v.IsFree) && Decide(x).Truth switch
    {
        Truth.Unknown => throw TsirelsonException.Undecided($"undecided: cannot prove or refute that {x} is zero"),
        var truth => truth == Truth.True,
    });

    /// <summary>A false verdict has a point where x is not zero.</summary>
    public static Verdict Decide(Scalar x)
    {
        if (x.IsPlainlyZero || x.AsSurd is not null)
        {
            return x.IsPlainlyZero ? Verdict.True : Verdict.False(Point.Empty);
        }

        Point[] points = x.Domain is { } domain ? [.. domain.Samples] : [Point.Empty];
        if ((FindNonzero<DoubleInterval>(x, points, DoubleInterval.Bits) ?? FindNonzero<BigInterval>(x, points.Take(QuickSamples), 256)) is { } point)
        {
            return Verdict.False(point);
        }

        Verdict verdict = ByAlgebra(x.Numerator);
        if (verdict.Truth != Truth.Unknown)
        {
            return verdict;
        }

        point = FindNonzero<BigInterval>(x, points, 512) ?? FindNonzero<BigInterval>(x, points.Take(1), 8192);
        return point is null ? Verdict.Unknown : Verdict.False(point);
    }

    private static Point? FindNonzero<T>(Scalar x, IEnumerable<Point> points, int bits)
        where T : struct, IInterval<T> => points.FirstOrDefault(point => !Evaluator<T>.At(point, bits).Enclose(x).MayBeZero);

    private static Verdict ByAlgebra(Polynomial p)
    {
        Cancellation.Check();
        switch (p.Variables.FirstOrDefault(v => v is Generator))
        {
            case Maximum maximum:
                return Decide(Scalar.Dot(p.Collect(maximum.Equals).Select(c => (Scalar.Of(c.Value), maximum.InAbsoluteValues().Pow((int)c.Key[maximum].Numerator)))));
            case PolynomialRoot root when SymmetricRoots.Reduce(Scalar.Of(p), root) is { } reduced && Decide(reduced) is { Truth: not Truth.Unknown } verdict:
                return verdict;
            case Algebraic generator:
                Scalar[] coefficients = [.. p.Collect(generator.Equals).Select(c => Scalar.Of(c.Value))];
                Truth[] truths = [.. coefficients.Select(c => Decide(c).Truth)];
                return truths.All(t => t == Truth.True) ? Verdict.True
                    : generator is Radical { Degree: 2 } radical ? BySquaring(p, radical)
                    : Scalar.Of(p).IsConstant && !truths.Contains(Truth.Unknown) ? ByCommonFactor(p, generator)
                    : Verdict.Unknown;
            default:
                return Verdict.Unknown;
        }
    }

    /// <summary>a + b√r = 0 needs a² = b²r. Then at each point a = b√r or a = −b√r, and it remains to tell which.</summary>
    private static Verdict BySquaring(Polynomial p, Radical radical)
    {
        Scalar a = Scalar.Of(Polynomial.Of(p.Terms.Where(t => t.Monomial[radical].IsZero))), sum = Scalar.Of(p), bRoot = sum - a;
        Verdict norm = Decide((a * a) - (bRoot * bRoot));
        if (norm.Truth != Truth.True)
        {
            return norm;
        }

        Scalar difference = a - bRoot;
        if (sum.Domain is not { } domain)
        {
            return ExactlyOneVanishes(sum, difference);
        }

        // Analytic functions on a connected domain have no zero divisors.
        if (domain.IsConvex && p.Variables.All(v => v.IsAnalytic) && FindNonzero<BigInterval>(difference, domain.Samples.Take(QuickSamples), 256) is not null)
        {
            return Verdict.True;
        }

        Scalar b = Scalar.Of(bRoot.Numerator.Divide(radical.Value.Numerator) ?? Polynomial.Zero);
        Scalar alignment = radical.IsReal ? (a * b.Conjugate()).Re : (a * bRoot.Conjugate()).Re;
        Verdict opposed = p.Variables.All(v => v.IsReal || v is Exponential || v.Parameters.Count == 0) ? SignProver.Prove(alignment, Signs.Nonpositive) : Verdict.Unknown;
        return opposed.Truth != Truth.False || FindNonzero<BigInterval>(sum, [opposed.Witness!], 512) is not null ? opposed : Verdict.Unknown;
    }

    /// <summary>The generator is a root of exactly one of gcd(p, relation) and its cofactor, since the relation is squarefree.</summary>
    private static Verdict ByCommonFactor(Polynomial p, Algebraic generator)
    {
        var common = UnivariatePolynomial.Gcd(generator.Relation, Inversion.In(generator, p));
        return common.Degree == 0
            ? Verdict.False(Point.Empty)
            : ExactlyOneVanishes(common.At(generator.Value), generator.Relation.DivRem(common).Quotient.At(generator.Value));
    }

    private static Verdict ExactlyOneVanishes(Scalar wanted, Scalar other) => Precision.Refine("which of two factors is zero", evaluator =>
        !evaluator.Enclose(other).MayBeZero ? Verdict.True : !evaluator.Enclose(wanted).MayBeZero ? Verdict.False(Point.Empty) : (Verdict?)null);
}
