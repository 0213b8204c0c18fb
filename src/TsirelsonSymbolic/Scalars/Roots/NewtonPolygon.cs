namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Finds a root that is a fraction of polynomials in the variables, term by term from the leading one, as Newton and Puiseux
/// expand a branch. A series that ends is a root; one that leaves the box that holds every polynomial root is given up.
/// </summary>
internal sealed class NewtonPolygon
{
    private const int Steps = 150;

    private readonly Monomial floor, ceiling;
    private int stepsLeft = Steps;

    private NewtonPolygon(UnivariatePolynomial monic)
    {
        var terms = Enumerable.Range(0, monic.Degree).Where(k => !monic[k].IsPlainlyZero)
            .Select(k => (monic[k].Numerator, Root: new Rational(1, monic.Degree - k))).ToList();
        floor = terms.Select(t => t.Numerator.Lowest.Pow(t.Root)).Aggregate(Monomial.Min);
        ceiling = terms.Select(t => t.Numerator.Highest.Pow(t.Root)).Aggregate(Monomial.Max);
    }

    /// <summary>A root of a monic polynomial with p(0) ≠ 0, or null if none is found.</summary>
    public static Scalar? FindRoot(UnivariatePolynomial p)
    {
        // The roots times a common denominator are integral, so those that are fractions are polynomials.
        Factor[] Needed(int k) => [.. p[k].Denominator.Select(f => f with { Power = ((f.Power - 1) / (p.Degree - k)) + 1 })];
        var common = Scalar.Of(Factor.Expand(Enumerable.Range(0, p.Degree).Select(Needed).Aggregate(Factor.CommonMultiple)));
        var integral = new UnivariatePolynomial(p.Coefficients.Select((c, k) => c * common.Pow(p.Degree - k)));
        return new NewtonPolygon(integral).Expand(integral, null) is { } root ? (root / common).Reduced() : null;
    }

    /// <summary>A root of p whose terms all lie below the given monomial.</summary>
    private Scalar? Expand(UnivariatePolynomial p, Monomial? below)
    {
        if (p[0].IsPlainlyZero)
        {
            return Scalar.Zero;
        }

        if (--stepsLeft < 0 || p.Coefficients.Any(c => c.Denominator.Count > 0))
        {
            return null;
        }

        var lowerEdges = Edges(p).TakeWhile(e => below is null || e.Monomial.CompareTo(below) < 0);
        foreach (var (monomial, edge) in lowerEdges.Where(e => IsPossible(e.Monomial)))
        {
            IReadOnlyList<Scalar> roots = PolynomialSolver.Roots(PolynomialSolver.SquarefreePart(edge.Monic()), allReal: false, []);
            foreach (Surd coefficient in roots.Select(root => root.AsSurd).OfType<Surd>())
            {
                var term = Scalar.Of(Polynomial.Of(monomial, coefficient));
                if (Expand(p.Shifted(term), monomial) is { } tail)
                {
                    return term + tail;
                }
            }
        }

        return null;
    }

    /// <summary>The leading monomials that a root can have, ascending, each with the polynomial that its coefficient obeys.</summary>
    private static IEnumerable<(Monomial Monomial, UnivariatePolynomial Edge)> Edges(UnivariatePolynomial p)
    {
        for (int start = 0; start < p.Degree;)
        {
            Monomial? Slope(int k) =>
                p[k].IsPlainlyZero ? null : (p[start].Numerator.Leading.Monomial / p[k].Numerator.Leading.Monomial).Pow(new Rational(1, k - start));
            Monomial?[] slopes = [.. Enumerable.Range(start + 1, p.Degree - start).Select(Slope)];
            Monomial least = slopes.Min()!;
            var edge = new UnivariatePolynomial(
                slopes.Prepend(least).Select((m, j) => least.Equals(m) ? Scalar.Of(p[start + j].Numerator.Leading.Coefficient) : Scalar.Zero));
            yield return (least, edge);
            start += edge.Degree;
        }
    }

    private bool IsPossible(Monomial m) => m.IsBetween(floor, ceiling)
        && m.Powers.All(w => w.Variable is Exponential || (w.Exponent.IsInteger && (w.Variable is not Generator || w.Exponent.Sign > 0)));
}
