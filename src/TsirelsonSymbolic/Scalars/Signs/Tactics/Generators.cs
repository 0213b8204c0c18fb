namespace TsirelsonSymbolic.Scalars;

/// <summary>Signs of sums, and of polynomials in real radicals, maxima and exponentials.</summary>
internal static class Generators
{
    /// <summary>Each square root removed squares the number of terms.</summary>
    public const int MostTermsToSquare = 100;

    /// <summary>A sum whose terms have one sign. Phases stay in the coefficients, so that each term is real.</summary>
    public static Signs Termwise(SignSearch search, Scalar x)
    {
        if (x.Denominator.Count > 0)
        {
            return Signs.Any;
        }

        Signs Grouped(Predicate<Variable> chosen)
        {
            Scalar[] terms = Scalar.PartsOf(x.Numerator, chosen);
            return terms.Length > 1 && search.MayAgree(terms) && terms.All(SignProver.IsEvidentlyReal) ? search.OfSum(terms) : Signs.Any;
        }

        switch (x.Numerator.AsVariable)
        {
            case Radical { RadicandSigns: Signs.Positive }:
                return Signs.Positive;
            case Radical { IsReal: true } radical:
                return (radical.Inside is { } inside ? search.Of(inside, Signs.Nonzero) : search.Of(radical.Radicand)).Pow(2);
            case Logarithm logarithm:
                return search.Of(logarithm.Base - 1);
            default:
                Signs signs = Grouped(v => v is Generator && v.IsReal && v.Parameters.Count > 0);
                return signs.HasFlag(Signs.Zero) ? signs & Grouped(v => v.IsReal && v.Parameters.Count > 0) : signs;
        }
    }

    /// <summary>The outermost variable with parameters that is a generator.</summary>
    public static Generator? Outermost(Polynomial p) => p.Variables.OfType<Generator>().FirstOrDefault(g => g.Parameters.Count > 0);

    /// <summary>Removes the outermost generator if it is a square root or a maximum.</summary>
    public static Signs Eliminate(SignSearch search, Scalar x) => OutermostOfRealSum(x) switch
    {
        Maximum maximum => ByCandidates(search, x.Numerator, maximum),
        Radical { Degree: 2 } radical when AsPair(x, radical) is { } pair => BySquares(search, pair),
        _ => Signs.Any,
    };

    /// <summary>Removes the outermost generator if it is a root of higher degree. For odd n, u + v has the sign of uⁿ + vⁿ.</summary>
    public static Signs EliminateHigherRoot(SignSearch search, Scalar x) => OutermostOfRealSum(x) switch
    {
        PolynomialRoot root => ByRelation(search, x, root),
        Radical { Degree: > 2 } radical when AsPair(x, radical) is { } pair => search.Of(pair.Norm),
        _ => Signs.Any,
    };

    /// <summary>Of two terms with real exponentials and opposite strict signs, the one with the greater logarithm wins.</summary>
    public static Signs ByLogarithms(SignSearch search, Scalar x)
    {
        var parts = x.Numerator.Collect(v => v is Exponential { IsPhase: false } && v.Parameters.Count > 0).ToList();
        if (parts is not [var (firstGrowth, firstRest), var (secondGrowth, secondRest)])
        {
            return Signs.Any;
        }

        Scalar first = Scalar.Of(firstRest), second = Scalar.Of(secondRest);
        if (!SignProver.IsEvidentlyReal(first) || !SignProver.IsEvidentlyReal(second)
            || search.Of(first) is not ((Signs.Positive or Signs.Negative) and var sign) || search.Of(second) != sign.Negated())
        {
            return Signs.Any;
        }

        int side = sign == Signs.Positive ? 1 : -1;
        return search.Of((firstGrowth / secondGrowth).Growth() + Logarithm.Of(side * first) - Logarithm.Of(-side * second)).Times(sign);
    }

    /// <summary>The outermost generator, if x is a polynomial in which it and its coefficients are real.</summary>
    private static Generator? OutermostOfRealSum(Scalar x) =>
        x.Denominator.Count == 0 && Outermost(x.Numerator) is { IsReal: true } generator
        && x.Numerator.Collect(generator.Equals).All(part => SignProver.IsEvidentlyReal(Scalar.Of(part.Value)))
            ? generator
            : null;

    private static bool HasShortNorm(Scalar x, Algebraic generator) =>
        Math.Pow(x.Numerator.Count, generator.Degree) <= MostTermsToSquare * MostTermsToSquare;

    private static RadicalPair? AsPair(Scalar x, Radical radical) =>
        HasShortNorm(x, radical) && RadicalPair.Of(x.Numerator, radical) is { U.IsPlainlyZero: false } pair ? pair : null;

    /// <summary>Where u and v have opposite signs, the one with the greater square wins.</summary>
    private static Signs BySquares(SignSearch search, RadicalPair pair)
    {
        Signs u = search.Of(pair.U), v = search.Of(pair.V);
        if (!u.Times(v).HasFlag(Signs.Negative))
        {
            return u.Plus(v);
        }

        // A part that is zero cannot win, so some pairs of signs are ruled out by the norm.
        Signs norm = search.Of(pair.Norm);
        return u.Combine(v, (p, q) => (p, q) switch
        {
            _ when p == q => p.AsSigns(),
            (0, _) => norm.HasFlag(Signs.Negative) ? q.AsSigns() : Signs.None,
            (_, 0) => norm.HasFlag(Signs.Positive) ? p.AsSigns() : Signs.None,
            _ => norm.Times(p.AsSigns()),
        });
    }

    /// <summary>
    /// a·r + b is zero only where −b/a is a root of the polynomial of r. If that is nowhere, it has the sign of any one sample:
    /// the k-th of real roots is continuous, even where two of them meet.
    /// </summary>
    private static Signs ByRelation(SignSearch search, Scalar x, PolynomialRoot root)
    {
        if (UnivariatePolynomial.In(root, x.Numerator).Coefficients is not [var b, var a]
            || search.Seen(x) is not ((Signs.Positive or Signs.Negative) and var sign)
            || !HasShortNorm(x, root)
            || !x.Domain!.IsConnectedIn(x.Parameters) || !root.Arguments.Append(a).Append(b).All(c => c.IsAnalytic))
        {
            return Signs.Any;
        }

        Scalar resultant = Scalar.Sum(root.Arguments.Select((c, k) => c * (-b).Pow(k) * a.Pow(root.Degree - k)));
        return search.Proves(resultant, Signs.Nonzero) ? sign : Signs.Any;
    }

    /// <summary>At each point the maximum is one of its candidates: the one that makes p greatest, if p grows with it.</summary>
    private static Signs ByCandidates(SignSearch search, Polynomial p, Maximum maximum)
    {
        Signs[] cases = [.. maximum.Arguments.Select(candidate => search.Of(maximum.ReplaceIn(p, candidate)))];
        Signs slope = p.Highest[maximum].IsOne
            ? search.Of(maximum.ReplaceIn(p, Scalar.One) - maximum.ReplaceIn(p, Scalar.Zero))
            : Signs.Any;
        return slope.IsWithin(Signs.Nonnegative) ? cases.Aggregate((a, b) => a.Max(b))
            : slope.IsWithin(Signs.Nonpositive) ? cases.Aggregate((a, b) => a.Min(b))
            : cases.Aggregate((a, b) => a | b);
    }
}
