using static TsirelsonSymbolic.Scalars.Layout;

namespace TsirelsonSymbolic.Scalars;

/// <summary>A maximum with shared terms and positive factors before it, and max(a + b, a − b) as a + |b|.</summary>
internal sealed class MaximumForms(Shaper shaper)
{
    private const int MostTermsToFold = 64;

    public Formula Of(IReadOnlyList<Scalar> candidates) =>
        Best(Shifted(candidates), Attempt.OrDefault(() => WithFactorOutside(candidates)));

    private static bool IsRational(Formula term) => ProductParts.Of(term) is { Factors: [], IsImaginary: false, Radicand.IsOne: true };

    /// <summary>The terms that every candidate has.</summary>
    private static Scalar SharedTerms(IReadOnlyList<Scalar> candidates)
    {
        static bool Has(Scalar x, Term term) =>
            x.Numerator.Terms.Any(own => own.Monomial.Equals(term.Monomial) && own.Coefficient.IsEqualTo(term.Coefficient));
        return candidates.Any(c => c.Denominator.Count > 0)
            ? Scalar.Zero
            : Scalar.Of(Polynomial.Of(candidates[0].Numerator.Terms.Where(term => candidates.All(c => Has(c, term)))));
    }

    /// <summary>A fold can pay only if each term of the two is either shared or opposite.</summary>
    private static bool MayFold(Scalar x, Scalar y) =>
        x.Numerator.Count <= MostTermsToFold && x - y is { IsPlainlyZero: false } difference
        && (x + y).Numerator.Count + difference.Numerator.Count <= Math.Max(x.Numerator.Count, y.Numerator.Count) + 1;

    private Formula? WithFactorOutside(IReadOnlyList<Scalar> candidates)
    {
        Scalar factor = CommonFactors.Of(candidates, shaper);
        return factor.AsRational is null && factor.IsReal && SignProver.Possible(factor) == Signs.Positive
            ? Times(shaper.Of(factor), Shifted([.. candidates.Select(c => c / factor)]))
            : null;
    }

    private Formula Shifted(IReadOnlyList<Scalar> candidates)
    {
        Scalar shared = SharedTerms(candidates);

        // What is not real cannot leave the maximum.
        return shared.IsPlainlyZero || !(shared - shared.Conjugate()).IsPlainlyZero
            ? Folded([.. candidates])
            : Best(Gather(shaper.Of(shared), Folded([.. candidates.Select(c => c - shared)])), Folded([.. candidates]));
    }

    private Formula Folded(List<Scalar> candidates)
    {
        var pieces = new List<Formula>();
        while (candidates is [var first, .. var others])
        {
            Cancellation.Check();
            Formula alone = shaper.Of(first);
            Formula Fold(Scalar other) => Gather(shaper.Of((first + other) / 2), Abs((first - other) / 2));
            int partner = others.FindIndex(other => MayFold(first, other) && Fold(other).Cost < alone.Cost + shaper.Of(other).Cost);
            pieces.Add(partner < 0 ? alone : Fold(others[partner]));
            candidates = [.. others.Where((_, k) => k != partner)];
        }

        return pieces is [var only] ? only : Arranged([.. pieces.OrderBy(p => p.Cost).ThenBy(FormulaText.Render, StringComparer.Ordinal)]);
    }

    /// <summary>Real radicals are nonnegative, and so may leave the bars.</summary>
    private Formula Abs(Scalar x)
    {
        Monomial radicals = x.Numerator.Lowest.Where(v => v is Radical { IsReal: true });
        return Times(shaper.Generators.Abs(Scalar.Of(x.Numerator.Times(radicals.Pow(-1), Surd.One), [.. x.Denominator])),
            shaper.Of(Scalar.Of(radicals)));
    }

    /// <summary>The pieces as written can share a number or a sine that their normal forms do not.</summary>
    private Formula Arranged(Formula[] pieces)
    {
        Formula[][] terms = [.. pieces.Select(p => Spread(p).SelectMany(Formulas.TermsOf).ToArray())];
        return Array.Find(terms[0], t => IsRational(t) && terms.All(ts => ts.Contains(t))) is { } number
            ? Best(Gather(number, Factored([.. pieces.Select(p => Gather(p, Formulas.Negate(number)))])), Factored(pieces))
            : Factored(pieces);
    }

    private Formula Factored(Formula[] pieces)
    {
        ProductParts shared = Shared([.. pieces.Select(p => ProductParts.Of(p))]);
        shared.Factors.RemoveAll(f => !shaper.Phases.IsPositive(f.Base));
        (shared.Coefficient, shared.IsImaginary, shared.Radicand) = (1, false, 1);
        Formula[] rest = [.. pieces.Select(p => Times(p, Raised(shared.ToFormula(), -1)))];
        return Times(shared.ToFormula(),
            Best(Homogeneous("max", rest), Formulas.Negate(Homogeneous("min", [.. rest.Select(p => Times(Formulas.Negate(p)))]))));
    }
}
