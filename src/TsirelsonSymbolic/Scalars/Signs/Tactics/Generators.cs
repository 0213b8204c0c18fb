namespace TsirelsonSymbolic.Scalars;

/// <summary>Signs of sums, and of polynomials in real radicals and maxima.</summary>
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

        if (x.Numerator.Terms is [{ Monomial.Powers: [(Radical { IsReal: true } radical, _)], Coefficient.IsOne: true }])
        {
            return Signs.Nonnegative & (radical.RadicandSigns == Signs.Positive ? Signs.Positive
                : radical.Inside is { } inside ? search.Of(inside, Signs.Nonzero).Pow(2)
                : search.Of(radical.Radicand).Pow(2));
        }

        Signs Grouped(Predicate<Variable> chosen)
        {
            Scalar[] terms = [.. x.Numerator.Collect(chosen).Select(c => Scalar.Of(c.Value.Times(c.Key, Surd.One)))];
            return terms.Length > 1 && search.MayAgree(terms) && terms.All(SignProver.IsEvidentlyReal) ? Sum(search, terms) : Signs.Any;
        }

        Signs signs = Grouped(v => v is Generator && v.IsReal && v.Parameters.Count > 0);
        return signs.HasFlag(Signs.Zero) ? signs & Grouped(v => v.IsReal && v.Parameters.Count > 0) : signs;
    }

    /// <summary>The signs of a sum from those of its terms.</summary>
    public static Signs Sum(SignSearch search, IEnumerable<Scalar> terms) =>
        terms.Aggregate(Signs.Zero, (sum, term) => sum == Signs.Any ? sum : sum.Plus(search.Of(term)));

    /// <summary>The outermost variable with parameters that is a generator.</summary>
    public static Generator? Outermost(Polynomial p) => p.Variables.OfType<Generator>().FirstOrDefault(g => g.Parameters.Count > 0);

    /// <summary>The polynomial with a value in place of a generator.</summary>
    public static Scalar Replace(Polynomial p, Generator generator, Scalar value) =>
        Scalar.Dot(p.Collect(generator.Equals).Select(c => (Scalar.Of(c.Value), value.Pow((int)c.Key[generator].Numerator))));

    /// <summary>Removes the outermost square root or maximum.</summary>
    public static Signs Eliminate(SignSearch search, Scalar x)
    {
        if (x.Denominator.Count > 0 || Outermost(x.Numerator) is not { IsReal: true } generator)
        {
            return Signs.Any;
        }

        Scalar a = Replace(x.Numerator, generator, Scalar.Zero), term = x - a;
        if (!x.Numerator.Collect(generator.Equals).All(c => SignProver.IsEvidentlyReal(Scalar.Of(c.Value))))
        {
            return Signs.Any;
        }

        if (generator is Radical { Degree: 2 } && !a.IsPlainlyZero && x.Numerator.Count <= MostTermsToSquare)
        {
            // Where a and b√r have opposite signs, the one with the greater square wins.
            Signs? norm = null;
            return search.Of(a).Combine(search.Of(term), (p, q) =>
                p * q < 0 ? (norm ??= search.Of((a * a) - (term * term))).Times(p.AsSigns()) : Math.Sign(p + q).AsSigns());
        }

        if (generator is not Maximum)
        {
            return Signs.Any;
        }

        Signs[] cases = [.. generator.Arguments.Select(candidate => search.Of(Replace(x.Numerator, generator, candidate)))];
        Signs slope = x.Numerator.Highest[generator].IsOne ? search.Of(Replace(term.Numerator, generator, Scalar.One)) : Signs.Any;
        return slope.IsWithin(Signs.Nonnegative) ? cases.Aggregate((p, q) => p.Max(q))
            : slope.IsWithin(Signs.Nonpositive) ? cases.Aggregate((p, q) => p.Negated().Max(q.Negated()).Negated())
            : cases.Aggregate((p, q) => p | q);
    }
}
