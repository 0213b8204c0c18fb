namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Whether a scalar vanishes on its whole domain. "Yes" always comes from algebra, and "no" from independence or from an
/// interval that excludes 0. For algebraic constants this is a decision, however their radicals and roots depend on each other.
/// </summary>
internal static class ZeroTest
{
    private const int QuickSamples = 2;
    private const int QuickBits = 256;
    private const int FineBits = 512;
    private const int FinestBits = 8192;
    private const int QuickSeparationBits = 2000;
    private const int MostLandmarks = 32;

    /// <exception cref="TsirelsonException">That can be neither proved nor refuted.</exception>
    public static bool IsZero(Scalar x)
    {
        if (x.AsSurd is not null || x.Numerator.Variables.All(v => v.IsFree))
        {
            return x.IsPlainlyZero;
        }

        Truth truth = Decide(x).Truth;
        return truth == Truth.Unknown
            ? throw TsirelsonException.Undecided($"undecided: cannot prove or refute that {x} is zero")
            : truth == Truth.True;
    }

    /// <summary>Whether x is proved zero; false where that is undecided.</summary>
    public static bool Proves(Scalar x) => Decide(x).Truth == Truth.True;

    /// <summary>A false verdict has a point where x is defined and not zero.</summary>
    public static Verdict Decide(Scalar x) => x.AsSurd is not null
        ? Directly(x)
        : Work.Bounded(() => Directly(x).OrElse(() => AtHighPrecision(x)))
            .OrElse(() => AtLandmarks(x))
            .OrElse(() => CaseSplit.Decide(Scalar.Of(x.Numerator), OnOneCase).WhereDefined(x));

    /// <summary>The same, without a split into cases or a long search for a witness.</summary>
    public static Verdict Directly(Scalar x)
    {
        if (x.AsSurd is not null)
        {
            return x.IsPlainlyZero ? Verdict.True : Verdict.False(Point.Empty);
        }

        IReadOnlyList<Point> samples = SamplesOf(x);
        if ((FindNonzero<DoubleInterval>(x, samples, DoubleInterval.Bits) ?? FindNonzeroQuickly(x)) is { } point)
        {
            return Verdict.False(point);
        }

        Verdict verdict = RelatedExponentials.Unify(x.Numerator) is { } related ? Directly(related) : ByAlgebra(x.Numerator);

        // What was refuted may have been a constant factor, which names no point.
        return FromNumerator(x, verdict.Witness is { Count: 0 } ? Verdict.False(samples[0]) : verdict);
    }

    /// <summary>One of the first samples, if intervals show that x is not zero there.</summary>
    public static Point? FindNonzeroQuickly(Scalar x) => FindNonzero<BigInterval>(x, SamplesOf(x).Take(QuickSamples), QuickBits);

    /// <summary>False if intervals show that x is not zero at the point, else unknown.</summary>
    public static Verdict TryWitness(Scalar x, Point point) => Verdict.Against(FindNonzero<BigInterval>(x, [point], FineBits));

    /// <summary>Whether a constant is zero, given that exactly one of it and another is.</summary>
    public static Verdict ExactlyOneVanishes(Scalar wanted, Scalar other) =>
        Precision.Refine<Verdict>("which of two factors is zero", evaluator =>
            !evaluator.Enclose(other).MayBeZero ? Verdict.True
            : !evaluator.Enclose(wanted).MayBeZero ? Verdict.False(Point.Empty)
            : null);

    private static IReadOnlyList<Point> SamplesOf(Scalar x) => x.Domain?.Samples ?? [Point.Empty];

    private static Point? FindNonzero<T>(Scalar x, IEnumerable<Point> points, int bits)
        where T : struct, IInterval<T> => points.FirstOrDefault(point => !Evaluator<T>.At(point, bits).Enclose(x).MayBeZero);

    private static Verdict AtHighPrecision(Scalar x) => Verdict.Against(
        FindNonzero<BigInterval>(x, SamplesOf(x), FineBits) ?? FindNonzero<BigInterval>(x, SamplesOf(x).Take(1), FinestBits));

    /// <summary>High precision is costly, so it waits for a case that is not split again.</summary>
    private static Verdict OnOneCase(Scalar x) => Directly(x).OrElse(() => x.IsPiecewise ? Verdict.Unknown : AtHighPrecision(x));

    /// <summary>A radicand may touch its branch cut at a closed end alone, where no interval tells the branch.</summary>
    private static Verdict AtLandmarks(Scalar x)
    {
        bool Refutes(Point point) => Attempt.Or(false, () => FindNonzeroQuickly(x.Substitute(point)) is not null);
        Point? Search() => x.Domain!.Region.Sampler.Landmarks().Take(MostLandmarks).FirstOrDefault(Refutes);
        return x.IsPiecewise ? Verdict.Against(Work.OnShare(share: 20, null, Search)) : Verdict.Unknown;
    }

    /// <summary>Only a piecewise denominator can vanish at more than a thin set, which the samples miss.</summary>
    private static Verdict FromNumerator(Scalar x, Verdict verdict) =>
        verdict.Truth == Truth.False && x.Denominator.Count > 0 && x.IsPiecewise ? verdict.WhereDefined(x) : verdict;

    /// <summary>Removes the outermost generator.</summary>
    private static Verdict ByAlgebra(Polynomial p)
    {
        Cancellation.Check();
        if (ConvexParts.Cancel(p) || RelatedLogarithms.Cancel(p))
        {
            return Verdict.True;
        }

        return p.Variables.FirstOrDefault(v => v is Generator) switch
        {
            Algebraic when BySeparation(p, QuickSeparationBits) is { } verdict => verdict,
            Maximum maximum => Directly(maximum.ReplaceIn(p, maximum.InAbsoluteValues())),
            PolynomialRoot when Attempt.OrDefault(() => RelatedRoots.Unify(p)) is { } unified => Directly(unified),
            PolynomialRoot when SymmetricRoots.Eliminate(Scalar.Of(p)) is var reduced && !reduced.Numerator.Equals(p) => Directly(reduced),
            Algebraic generator => ByCoefficients(p, generator),
            _ => Verdict.Unknown,
        };
    }

    /// <summary>If p is zero although its coefficients in the generator are not, the generator depends on the other variables.</summary>
    private static Verdict ByCoefficients(Polynomial p, Algebraic generator)
    {
        Truth[] coefficients = [.. p.Collect(generator.Equals).Select(c => Directly(Scalar.Of(c.Value)).Truth)];
        if (coefficients.All(truth => truth == Truth.True))
        {
            return Verdict.True;
        }

        Verdict verdict = generator is Radical radical ? RadicalPair.Of(p, radical)?.Cancels() ?? Verdict.Unknown : Verdict.Unknown;
        return verdict.Truth == Truth.Unknown && Scalar.Of(p).IsConstant && !coefficients.Contains(Truth.Unknown)
            ? BySeparation(p, Limits.PrecisionBits / 2) ?? ByCommonFactor(p, generator)
            : verdict;
    }

    private static Verdict? BySeparation(Polynomial p, int mostBits) => SeparationBound.IsZero(Scalar.Of(p), mostBits) switch
    {
        true => Verdict.True,
        false => Verdict.False(Point.Empty),
        null => null,
    };

    /// <summary>The generator is a root of exactly one of gcd(p, relation) and its cofactor, since the relation is squarefree.</summary>
    private static Verdict ByCommonFactor(Polynomial p, Algebraic generator)
    {
        var common = UnivariatePolynomial.Gcd(generator.Relation, UnivariatePolynomial.In(generator, p));
        return common.Degree == 0
            ? Verdict.False(Point.Empty)
            : ExactlyOneVanishes(common.At(generator.Value), generator.Relation.DivRem(common).Quotient.At(generator.Value));
    }
}
