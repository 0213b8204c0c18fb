using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>
/// A result for given values of some parameters, as the result for all their values. At β = π/5 a bound may be a dozen cosines,
/// where in β it is three cotangents; the reader is then better served by those, and "where β = π/5".
/// </summary>
/// <param name="General">At the values, every part of it that is printed is proved equal to that of the particular result.</param>
/// <param name="Values">Of the parameters that were given one.</param>
internal sealed record Generalisation(Derivation General, IReadOnlyList<(string Name, Scalar Value)> Values)
{
    /// <summary>Null where the values are special: a term vanishes, eigenvalues meet or change places, or a condition fails.</summary>
    /// <param name="particular">The result for the values.</param>
    /// <param name="general">The result with the parameters free. It needs no local bound.</param>
    /// <param name="values">For each parameter of <paramref name="general"/> its value, or its namesake in the particular result.</param>
    public static Generalisation? Of(Derivation particular, Derivation general, IReadOnlyDictionary<Parameter, Scalar> values)
    {
        var comparison = new Comparison(values);
        if (!comparison.Agree(general, particular))
        {
            return null;
        }

        general = general with { LocalBound = particular.LocalBound, Visibility = particular.Visibility };

        // The deterministic strategy that is best at the values has a value in the parameters, though elsewhere it need not be the best.
        if (particular.LocalBound is { Strategy: { } best } local)
        {
            Scalar value = general.Table!.Value.ValueOf(best).Reduced();
            Scalar? visibility = particular.Visibility is null
                ? null
                : ((value - general.Noise!) / (general.QuantumBound! - general.Noise!)).Reduced();
            if (!comparison.Agree(value, local.Value) || !comparison.Agree(visibility, particular.Visibility))
            {
                return null;
            }

            general = general with { LocalBound = local with { Value = value }, Visibility = visibility };
        }

        IEnumerable<Parameter> given = general.Domain.Parameters.ExceptBy(particular.Domain.Parameters.Select(p => p.Name), p => p.Name);
        return new(general, [.. given.Select(p => (p.Name, values[p]))]);
    }

    /// <summary>Proves that a part of the general result, at the values, is that of the particular one. Missing parts agree.</summary>
    private sealed class Comparison(IReadOnlyDictionary<Parameter, Scalar> values)
    {
        public bool Agree(Derivation general, Derivation particular) =>
            Pairwise(general.Scenario.Families, particular.Scenario.Families, Agree)
            && general.Conditions.All(Holds)
            && Agree(general.Bell, particular.Bell)
            && Agree(general.QuantumBound, particular.QuantumBound)
            && Agree(general.Scale, particular.Scale)
            && Agree(general.Noise, particular.Noise)
            && Agree(general.StrategyValue, particular.StrategyValue)
            && Pairwise(general.Certificate?.Squares, particular.Certificate?.Squares, Agree)
            && Agree(general.Certificate?.Recipe, particular.Certificate?.Recipe)
            && Pairwise(StrategyEntries(general), StrategyEntries(particular), Agree);

        public bool Agree(Scalar? general, Scalar? particular)
        {
            if (general?.Substitute(values) is not { } value || particular is null)
            {
                return general is null && particular is null;
            }

            // The two may split a square root into different radicals. Their squares then spare the zero test its longest way.
            bool AgreeBySquares() => value.IsConstant && particular.IsConstant
                && ((value * value) - (particular * particular)).IsPlainlyZero && !(value + particular).IsZero;
            return (value - particular).IsPlainlyZero || AgreeBySquares() || value == particular;
        }

        private static bool Pairwise<T>(IReadOnlyList<T>? general, IReadOnlyList<T>? particular, Func<T, T, bool> agree) =>
            general?.Count == particular?.Count && (general is null || general.Zip(particular!, agree).All(agrees => agrees));

        private static Scalar[]? StrategyEntries(Derivation derivation)
        {
            IEnumerable<Letter> letters = derivation.Scenario.Parties.SelectMany(StrategyPassages.ShownLetters);
            return derivation.Strategy is { } strategy ? [.. strategy.State, .. letters.SelectMany(l => strategy.MatrixOf(l).Entries)] : null;
        }

        private bool Holds(Condition condition)
        {
            Scalar value = condition.Expression.Substitute(values);
            return value.IsConstant && condition.Signs == Signs.Nonzero ? !value.IsZero : SignProver.Holds(value, condition.Signs);
        }

        private bool Agree(OperatorFamily general, OperatorFamily particular) =>
            (general.Name, general.Party.Name, general.Algebra.Kind) == (particular.Name, particular.Party.Name, particular.Algebra.Kind)
            && general.Ranges.SequenceEqual(particular.Ranges)
            && general.Algebra.Outcomes == particular.Algebra.Outcomes
            && (general.Algebra.Kind != InputKind.Normal || Pairwise(general.Algebra.Spectrum, particular.Algebra.Spectrum, Agree));

        private bool Agree(Operator? general, Operator? particular) => Pairwise(general?.Terms, particular?.Terms, (x, y) =>
            Term.KeyOf(x.Word.Letters) == Term.KeyOf(y.Word.Letters) && Agree(x.Coefficient, y.Coefficient));

        private bool Agree(Square general, Square particular) => Agree(general.P, particular.P) && Agree(general.Weight, particular.Weight);

        private bool Agree(RecipeRecord? general, RecipeRecord? particular) =>
            Pairwise(general?.BobSymbols, particular?.BobSymbols, Agree)
            && Pairwise(general?.Weights, particular?.Weights, Agree)
            && Pairwise(general?.Mix.Entries, particular?.Mix.Entries, Agree);
    }
}
