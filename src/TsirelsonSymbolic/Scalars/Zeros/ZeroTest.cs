namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Whether a scalar vanishes on its whole domain. "Yes" always comes from algebra, and "no" from independence or from an
/// interval that excludes 0. For algebraic constants this is a decision, however their radicals and roots depend on each other.
/// </summary>
internal static class ZeroTest
{
    private const int QuickSamples = 2;
    private const int QuickBits = 2000;
    private const int MostLandmarks = 32;

    public static bool IsZero(Scalar x) => x.IsPlainlyZero || (x.AsSurd is null && !x.Numerator.Variables.All(v => v.IsFree) && Decide(x).Truth switch
    {
        Truth.Unknown => throw TsirelsonException.Undecided($"undecided: cannot prove or refute that {x} is zero"),
        var truth => truth == Truth.True,
    });

    /// <summary>A false verdict has a point where x is not zero.</summary>
    public static Verdict Decide(Scalar x) =>
        (x.IsPlainlyZero || x.AsSurd is not null ? Directly(x) : Work.Bounded(() => Directly(x))) is { Truth: not Truth.Unknown } verdict ? verdict
        : AtLandmarks(x) is { } point ? Verdict.False(point)
        : CaseSplit.Decide(x, Directly);

    private static Verdict Directly(Scalar x)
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

        Verdict verdict = RelatedExponentials.Unify(x.Numerator) is { } related ? Directly(related) : ByAlgebra(x.Numerator);
        if (verdict.Truth != Truth.Unknown)
        {
            // What was refuted may have been a constant factor, which names no point.
            return verdict.Witness is { Count: 0 } ? Verdict.False(points[0]) : verdict;
        }

        point = FindNonzero<BigInterval>(x, points, 512) ?? FindNonzero<BigInterval>(x, points.Take(1), 8192);
        return point is null ? Verdict.Unknown : Verdict.False(point);
    }

    private static Point? FindNonzero<T>(Scalar x, IEnumerable<Point> points, int bits)
        where T : struct, IInterval<T> => points.FirstOrDefault(point => !Evaluator<T>.At(point, bits).Enclose(x).MayBeZero);

    /// <summary>A radicand may touch its branch cut at a closed end alone, where no interval tells the branch.</summary>
    private static Point? AtLandmarks(Scalar x) =>
        !x.IsPiecewise ? null : Work.OnShare(share: 20, null, () => x.Domain!.Region.Sampler.Landmarks().Take(MostLandmarks)
        .FirstOrDefault(point => Attempt.Or(false, () => FindNonzero<BigInterval>(x.Substitute(point), [Point.Empty], 256) is not null)));

    private static Verdict ByAlgebra(Polynomial p)
    {
        Cancellation.Check();
        if (ConvexParts.Cancel(p))
        {
            return Verdict.True;
        }

        switch (p.Variables.FirstOrDefault(v => v is Generator))
        {
            case Algebraic when BySeparation(p, QuickBits) is { } verdict:
                return verdict;
            case Maximum maximum:
                return Directly(Generators.Replace(p, maximum, maximum.InAbsoluteValues()));
            case PolynomialRoot when Attempt.OrDefault(() => RelatedRoots.Unify(p)) is { } unified:
                return Directly(unified);
            case PolynomialRoot when SymmetricRoots.Eliminate(Scalar.Of(p)) is var reduced && !reduced.Numerator.Equals(p):
                return Directly(reduced);
            case Algebraic generator:
                Truth[] truths = [.. p.Collect(generator.Equals).Select(c => Directly(Scalar.Of(c.Value)).Truth)];
                return truths.All(t => t == Truth.True) ? Verdict.True
                    : generator is Radical { Degree: 2 } radical ? BySquaring(p, radical)
                    : generator is Radical odd && IsZeroByOddPower(p, odd) ? Verdict.True
                    : Scalar.Of(p).IsConstant && !truths.Contains(Truth.Unknown)
                        ? BySeparation(p, Limits.PrecisionBits / 2) ?? ByCommonFactor(p, generator)
                    : Verdict.Unknown;
            default:
                return Verdict.Unknown;
        }
    }

    private static Verdict? BySeparation(Polynomial p, int mostBits) =>
        SeparationBound.IsZero(Scalar.Of(p), mostBits) is { } zero ? (zero ? Verdict.True : Verdict.False(Point.Empty)) : null;

    /// <summary>u + v = 0 if uⁿ + vⁿ = 0 and u/v is real, since −1 has one real root of odd degree.</summary>
    private static bool IsZeroByOddPower(Polynomial p, Radical radical) =>
        p.Collect(radical.Equals).Select(c => Scalar.Of(c.Value.Times(c.Key, Surd.One))).ToArray() is [var u, var v]
        && SignProver.HasPlainConjugate(Scalar.Of(p))
        && Directly((u * v.Conjugate()).Im).Truth == Truth.True
        && Directly(u.Pow(radical.Degree) + v.Pow(radical.Degree)).Truth == Truth.True;

    /// <summary>a + b√r = 0 needs a² = b²r. Then at each point a = b√r or a = −b√r, and it remains to tell which.</summary>
    private static Verdict BySquaring(Polynomial p, Radical radical)
    {
        Scalar a = Scalar.Of(Polynomial.Of(p.Terms.Where(t => t.Monomial[radical].IsZero))), sum = Scalar.Of(p), bRoot = sum - a;
        Verdict norm = Directly((a * a) - (bRoot * bRoot));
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
        if (domain.IsConnectedIn(sum.Parameters) && p.Variables.All(v => v.IsAnalytic)
            && FindNonzero<BigInterval>(difference, domain.Samples.Take(QuickSamples), 256) is not null)
        {
            return Verdict.True;
        }

        if (!SignProver.HasPlainConjugate(sum))
        {
            return Verdict.Unknown;
        }

        Scalar direction = radical.IsReal ? Generators.Replace(bRoot.Numerator, radical, Scalar.One) : bRoot;
        Verdict opposed = SignProver.Directly((a * direction.Conjugate()).Re, Signs.Nonpositive);
        Point witness = opposed.Witness is { Count: > 0 } point ? point : domain.Samples[0];
        return opposed.Truth != Truth.False ? opposed : FindNonzero<BigInterval>(sum, [witness], 512) is null ? Verdict.Unknown
            : Verdict.False(witness);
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
