using static TsirelsonSymbolic.Scalars.Layout;

namespace TsirelsonSymbolic.Scalars;

/// <summary>A maximum with shared terms and positive factors before it, and max(a + b, a − b) as a + |b|.</summary>
internal sealed class MaximumForms(Shaper shaper)
{
    private const int MostTermsToFold = 64;

    public Formula Of(IReadOnlyList<Scalar> candidates) => Best(Shifted(candidates), Attempt.OrDefault(() =>
        CommonFactors.Of(candidates, shaper) is { AsRational: null } factor && factor.IsReal && SignProver.Possible(factor) == Signs.Positive
            ? Times(shaper.Of(factor), Shifted([.. candidates.Select(c => c / factor)]))
            : null));

    private static bool IsRational(Formula term) => ProductParts.Of(term) is { Factors: [], IsImaginary: false, Radicand.IsOne: true };

    private Formula Shifted(IReadOnlyList<Scalar> candidates)
    {
        Scalar shared = candidates.Any(c => c.Denominator.Count > 0) ? Scalar.Zero : Scalar.Of(Polynomial.Of(candidates[0].Numerator.Terms
            .Where(t => candidates.All(c => c.Numerator.Terms.Any(u => u.Monomial.Equals(t.Monomial) && u.Coefficient.IsEqualTo(t.Coefficient))))));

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

            // A fold can pay only if each term of the two is either shared or opposite.
            int partner = first.Numerator.Count > MostTermsToFold ? -1 : others.FindIndex(other => !(first - other).IsPlainlyZero
                && (first + other).Numerator.Count + (first - other).Numerator.Count <= Math.Max(first.Numerator.Count, other.Numerator.Count) + 1
                && Fold(other).Cost < alone.Cost + shaper.Of(other).Cost);
            pieces.Add(partner < 0 ? alone : Fold(others[partner]));
            candidates = [.. others.Where((_, k) => k != partner)];
        }

        return pieces is [var only] ? only : Arranged([.. pieces.OrderBy(piece => piece.Cost).ThenBy(FormulaText.Render, StringComparer.Ordinal)]);
    }

    /// <summary>Real radicals are nonnegative, and so may leave the bars.</summary>
    private Formula Abs(Scalar x)
    {
        Monomial radicals = x.Numerator.Lowest.Where(v => v is Radical { IsReal: true });
        return Times(shaper.Generators.Abs(Scalar.Of(x.Numerator.Times(radicals.Pow(-1), Surd.One), [.. x.Denominator])),
            shaper.Of(Scalar.Of(Polynomial.Of(radicals, Surd.One))));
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
