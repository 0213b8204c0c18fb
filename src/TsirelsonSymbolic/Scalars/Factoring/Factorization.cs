namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// A nonzero scalar as Unit · Content · Π factors, with negative powers for its denominator. The product is always exact;
/// the factors are as small as the search finds them, which need not be irreducible. A factor of two conjugate phases is
/// the cosine of a linear form, which is how products of sines appear.
/// </summary>
internal sealed record Factorization(Surd Unit, Monomial Content, IReadOnlyList<Factor> Factors)
{
    // A grouping with this many more factors than another cannot be the shorter.
    private const int MostExtraFactors = 3;
    private const int MostTermsToRationalise = 12;

    /// <param name="x">Not plainly zero.</param>
    /// <param name="merge">Whether to write sin a · cos a as sin 2a, and likewise for other full sets of factors of equal power.</param>
    public static Factorization Of(Scalar x, bool merge = true) => Of(Split(x).Pieces(merge ? Merging.EqualPowers : Merging.None));

    /// <summary>The different ways to group the sines, for the price of one search. None has a pole in the domain that x lacks.</summary>
    public static Factorization[] AllWays(Scalar x)
    {
        Splitter splitter = Split(x);
        var ways = new List<Factor[]>();
        foreach (Merging merging in (Merging[])[Merging.EqualPowers, Merging.None, Merging.Greedy])
        {
            Factor[] pieces = [.. splitter.Pieces(merging)];
            if (!ways.Exists(way => Factor.AreSame(way, pieces)))
            {
                ways.Add(pieces);
            }
        }

        return [.. ways.Where(way => way.Length <= ways.Min(other => other.Length) + MostExtraFactors).Select(Of)];
    }

    /// <summary>
    /// The one representative of a polynomial's multiples by a term: phases centred, other variables from exponent 0,
    /// and real if any multiple is. The polynomial is Unit · Content · that.
    /// </summary>
    public static (Surd Unit, Monomial Content, Polynomial Polynomial) Normalise(Polynomial polynomial)
    {
        Monomial lowest = polynomial.Lowest, content = lowest * (polynomial.Highest / lowest).Phases.Pow(Rational.Half);
        Surd unit = polynomial.Leading.Coefficient;
        Polynomial monic = polynomial.Times(content.Pow(-1), unit.Inverse());
        var mirrored = Polynomial.Of(monic.Terms.Select(t => new Term(t.Monomial / t.Monomial.Phases.Pow(2), t.Coefficient.Conjugate())));
        Surd ratio = mirrored.Leading.Coefficient;
        if (ratio.IsOne || !mirrored.Equals(monic.Times(Monomial.One, ratio)))
        {
            return (unit, content, monic);
        }

        // The conjugate is ratio times the polynomial, so any u with u/ū = ratio makes it real.
        Surd turn = ratio.AsTurn() is { } t ? Surd.RootOfUnity(t / 2) : 1 + ratio;
        return (unit / turn, content, monic.Times(Monomial.One, turn));
    }

    /// <summary>The factors, and before them each parameter, π or generator of the content as a factor of one term.</summary>
    public IEnumerable<Factor> FactorsWithContent() => Content.Powers.Where(p => p.Variable is not Exponential)
        .Select(p => new Factor(Polynomial.Of(Monomial.Of(p.Variable, 1)), (int)p.Exponent.Numerator)).Concat(Factors);

    public Scalar Expand()
    {
        Factor[] all = [.. (this with { Content = Content.Where(v => v is Generator) }).FactorsWithContent()];
        return Scalar.Of(
            Factor.Expand(all.Where(f => f.Power > 0)).Times(Content.Where(v => v is not Generator), Unit),
            [.. all.Where(f => f.Power < 0).Select(f => f with { Power = -f.Power })]);
    }

    private static Splitter Split(Scalar x)
    {
        x = CancelCommonDivisors(x);
        var splitter = new Splitter();
        splitter.Add(x.Numerator, 1);
        foreach (var (factor, power) in x.Denominator)
        {
            splitter.Add(factor, -power);
        }

        return splitter;
    }

    private static Factorization Of(IEnumerable<Factor> pieces)
    {
        var (unit, content) = (Surd.One, Monomial.One);
        Factor[] factors = [];
        foreach (var (piece, power) in pieces)
        {
            var normal = Normalise(piece);
            unit *= Scalar.Of(normal.Unit).Pow(power).AsSurd!;
            content *= normal.Content.Pow(power);
            factors = piece.Count == 1 ? factors : Factor.Multiply(factors, [new(normal.Polynomial, power)]);
        }

        return new(unit, content, factors);
    }

    private static Scalar CancelCommonDivisors(Scalar x)
    {
        foreach (Factor factor in x.Denominator)
        {
            if ((Rationalised(x.Numerator, factor.Base) ?? Cancelled(x.Numerator, factor.Base)) is { } quotient)
            {
                Factor[] left = Factor.Divide([.. x.Denominator], [factor with { Power = 1 }]);
                return CancelCommonDivisors(quotient * Scalar.Reciprocal(left));
            }
        }

        return x;
    }

    // Sines need no greatest common divisor: the splitter finds them on both sides.
    private static Scalar? Cancelled(Polynomial above, Polynomial below) =>
        Splitter.AsBinomial(below) is null && PolynomialGcd.Of(above, below) is { Count: > 1 } common
            ? Scalar.Of(above.Divide(common)!) / Scalar.Of(below.Divide(common)!)
            : null;

    // Only where the whole denominator goes: otherwise the conjugate's zeros would become poles.
    private static Scalar? Rationalised(Polynomial above, Polynomial below)
    {
        if (below.Count > MostTermsToRationalise || !above.Variables.Any(v => v is Radical)
            || below.Variables.OfType<Radical>().FirstOrDefault(r => r.Degree == 2) is not { } radical)
        {
            return null;
        }

        Scalar conjugate = radical.ReplaceIn(below, -radical.Value);
        Scalar norm = Scalar.Of(below) * conjugate, product = Scalar.Of(above) * conjugate;
        return !norm.IsPlainlyZero && !norm.IsPiecewise && norm.Denominator.Count + product.Denominator.Count == 0
            && product.Numerator.Divide(norm.Numerator) is { } quotient && ZeroTest.Decide(norm).Truth == Truth.False
            ? Scalar.Of(quotient)
            : null;
    }
}
