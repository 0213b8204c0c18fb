namespace TsirelsonSymbolic.Scalars;

/// <summary>Exact roots of polynomials in one unknown: closed forms where a search finds them, <see cref="PolynomialRoot"/> for the rest.</summary>
internal static class PolynomialSolver
{
    /// <summary>The k-th root, from 1, by real part, then imaginary part. A repeated root counts as often as it is repeated.</summary>
    public static Scalar Root(UnivariatePolynomial p, int k, bool allRootsReal = false)
    {
        if (k < 1 || k > p.Degree)
        {
            throw TsirelsonException.BadInput(
                p.Degree < 1 ? "a constant polynomial has no roots to count" : $"a polynomial of degree {p.Degree} has no root number {k}");
        }

        Domain.RequireNonzero(p[p.Degree]);
        p = p.Monic();
        if (p.Degree == 1)
        {
            return -p[0];
        }

        if (p.Degree == 2)
        {
            // The principal square root points right, or else up: just the order wanted.
            Scalar gap = PrincipalRoots.Root((p[1] * p[1]) - (4 * p[0]), 2, allRootsReal);
            return ((k == 1 ? -gap : gap) - p[1]) / 2;
        }

        allRootsReal = allRootsReal || (p.Coefficients.Any(c => !c.IsConstant) && RealRoots.AreAll(p));
        var roots = new List<Scalar>();
        for (UnivariatePolynomial rest = p; rest.Degree > 0;)
        {
            UnivariatePolynomial simple = SquarefreePart(rest);
            roots.AddRange(Roots(simple, allRootsReal, []));
            rest = rest.DivRem(simple).Quotient;
        }

        if (RootOrder.Select(roots, k) is { } root)
        {
            return root;
        }

        return IsSquarefree(p)
            ? new PolynomialRoot(p, k, allRootsReal).Value
            : throw TsirelsonException.Undecided(
                "undecided: the polynomial has a repeated root, and the order of its roots may change with the parameters");
    }

    /// <summary>All the roots, in no order. With parameters, a root need not keep its place in the order across the domain.</summary>
    /// <param name="p">Monic and squarefree.</param>
    /// <param name="allReal">Whether the caller knows that every root is real on the whole domain.</param>
    /// <param name="hints">Numbers that may be roots, or in whose field the roots may lie.</param>
    public static IReadOnlyList<Scalar> Roots(UnivariatePolynomial p, bool allReal, IReadOnlyList<Scalar> hints)
    {
        Cancellation.Check();
        if (p.Degree == 1)
        {
            return [-p[0]];
        }

        if (p[0].IsZero)
        {
            return [Scalar.Zero, .. Roots(new(p.Coefficients.Skip(1)), allReal, hints)];
        }

        Scalar mean = -p[p.Degree - 1] / p.Degree;
        UnivariatePolynomial centred = p.Shifted(mean);
        Scalar[]? binomial = Stride(centred) == p.Degree ? [.. AllRoots(-centred[0], p.Degree, allReal).Select(x => x + mean)] : null;
        if (binomial is not null && (p.Degree == 2 || !AddsGenerator(binomial, p)))
        {
            return binomial;
        }

        if (ProperFactor(p, allReal, hints) is { } factor)
        {
            return [.. Roots(factor, allReal, hints), .. Roots(p.DivRem(factor).Quotient, allReal, hints)];
        }

        return binomial
            ?? (InPowers(centred, allReal) ?? ByResolvent(centred, allReal))?.Select(x => x + mean).ToArray()
            ?? [.. Enumerable.Range(1, p.Degree).Select(k => new PolynomialRoot(p, k, allReal).Value)];
    }

    /// <summary>Whether a monic polynomial has distinct roots at a generic point.</summary>
    public static bool IsSquarefree(UnivariatePolynomial p) => SquarefreePart(p).Degree == p.Degree;

    /// <summary>The monic polynomial with each root of a monic one once.</summary>
    public static UnivariatePolynomial SquarefreePart(UnivariatePolynomial p)
    {
        // Roots that intervals tell apart at one point spare the Euclidean algorithm.
        Point sample = p.Coefficients.Select(c => c.Domain).FirstOrDefault(domain => domain is not null)?.Samples[0] ?? Point.Empty;
        var evaluator = Evaluator<DoubleInterval>.At(sample, DoubleInterval.Bits);
        return p.Degree < 2 || RootEnclosure<DoubleInterval>.Isolate([.. p.Coefficients.Select(evaluator.Enclose)], evaluator.Bits) is not null
            ? p
            : new(p.DivRem(UnivariatePolynomial.Gcd(p, p.Derivative())).Quotient.Coefficients.Select(c => c.Reduced()));
    }

    private static UnivariatePolynomial? ProperFactor(UnivariatePolynomial p, bool allReal, IReadOnlyList<Scalar> hints)
    {
        UnivariatePolynomial? factor = NumberFieldFactors.Find(p, allReal, hints);
        if (factor is not null || p.Coefficients.All(c => c.AsSurd is not null))
        {
            return factor;
        }

        Scalar? root = hints.FirstOrDefault(x => ZeroTest.Proves(p.At(x))) ?? NewtonPolygon.FindRoot(p);
        return root is null ? null : UnivariatePolynomial.Binomial(1, root);
    }

    /// <summary>The greatest g for which p is a polynomial in x^g.</summary>
    private static int Stride(UnivariatePolynomial p) =>
        Enumerable.Range(1, p.Degree).Where(k => !p[k].IsZero).Aggregate((g, k) => (int)Integers.Gcd(g, k));

    private static bool AddsGenerator(IEnumerable<Scalar> roots, UnivariatePolynomial p) =>
        roots.SelectMany(x => x.Variables).OfType<Generator>().Except(p.Coefficients.SelectMany(c => c.Variables)).Any();

    private static Scalar[] AllRoots(Scalar x, int degree, bool allReal)
    {
        Scalar root = AnyRoot.Of(x, degree, allReal);
        return [.. Enumerable.Range(0, degree).Select(k => root * Scalar.RootOfUnity(new Rational(k, degree)))];
    }

    /// <summary>Biquadratics and their like. A radical of a root would be no simpler than a root of p itself.</summary>
    private static Scalar[]? InPowers(UnivariatePolynomial p, bool allReal)
    {
        if (p[0].IsZero)
        {
            return [Scalar.Zero, .. Roots(new(p.Coefficients.Skip(1)), allReal, [])];
        }

        int stride = Stride(p);
        IReadOnlyList<Scalar>? powers = stride > 1 ? Roots(new(p.Coefficients.Where((_, k) => k % stride == 0)), allReal, []) : null;
        return powers is null || AddsGenerator(powers.Where(y => y.Variables.Any(v => v is PolynomialRoot)), p)
            ? null
            : [.. powers.SelectMany(y => AllRoots(y, stride, allReal))];
    }

    /// <summary>
    /// Descartes: x⁴ + ax² + bx + c = (x² + sx + u)(x² − sx + v), where s² is a root of a cubic. It serves if that root needs no radical.
    /// </summary>
    private static Scalar[]? ByResolvent(UnivariatePolynomial p, bool allReal)
    {
        if (p.Degree != 4 || p[1].IsZero)
        {
            return null;
        }

        var resolvent = new UnivariatePolynomial([-p[1] * p[1], (p[2] * p[2]) - (4 * p[0]), 2 * p[2], Scalar.One]);
        Scalar[] squares = [.. Roots(resolvent, allReal, []).Where(z => !AddsGenerator([z], p))];
        if (squares.Length == 0)
        {
            return null;
        }

        Scalar[] sums = [.. squares.Select(z => AnyRoot.Of(z, 2, allReal)).OrderBy(s => AddsGenerator([s], p))];
        if (sums is [var first, var second, _])
        {
            // Euler: the roots are (±s₁ ± s₂ ± s₃)/2, with the signs that make the product −b.
            Scalar third = (-p[1] / (first * second)).Reduced();
            return [(first + second + third) / 2, (first - second - third) / 2, (second - first - third) / 2, (third - first - second) / 2];
        }

        IReadOnlyList<Scalar> RootsOfFactor(Scalar s) => Roots(new([((p[2] + (s * s) - (p[1] / s)) / 2).Reduced(), s, Scalar.One]), allReal, []);
        return [.. RootsOfFactor(sums[0]), .. RootsOfFactor(-sums[0])];
    }
}
