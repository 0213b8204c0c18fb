using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>A derivation with parameters is that of a generic point. This collects what must not vanish for it to hold.</summary>
internal static class Genericity
{
    private const int MostTried = 8;

    /// <summary>Notes that these must not all vanish together, by the one that asks least. At least one is not zero.</summary>
    public static void RequireAnyNonzero(IEnumerable<Scalar> values)
    {
        Scalar[] nonzero = [.. values.Where(x => !x.IsZero)];
        if (Array.Exists(nonzero, x => x.IsConstant))
        {
            return;
        }

        Scalar? best = null;
        int least = int.MaxValue;
        foreach (Scalar candidate in Sufficient(nonzero))
        {
            int cost = SignProver.OpenConditions([candidate]).Sum(c => c.Form.Length);
            if (cost == 0)
            {
                return;
            }

            (best, least) = cost < least ? (candidate, cost) : (best, least);
        }

        Domain.RequireNonzero(best!);
    }

    /// <summary>Whether the shortest of these that is not zero is proved to vanish nowhere on the domain.</summary>
    public static bool NeverAllZero(IEnumerable<Scalar> values) =>
        values.Where(x => !x.IsPlainlyZero).OrderBy(x => x.Numerator.Count).FirstOrDefault(x => !x.IsZero) is { } shortest
        && (shortest.IsConstant || !SignProver.OpenConditions([shortest]).Any());

    /// <summary>What was noted on the way and what the printed numbers divide by, unless it is proved not to vanish.</summary>
    public static IReadOnlyList<Condition> ConditionsOf(Derivation derivation)
    {
        if (derivation.Domain.Parameters.Count == 0)
        {
            return [];
        }

        IEnumerable<Scalar> nonzero = [.. derivation.Domain.RequiredNonzero, .. Scalar.DivisorsOf(Printed(derivation).OfType<Scalar>())];
        return [.. derivation.Certificate?.Recipe?.Conditions ?? [],
            .. SignProver.OpenConditions(nonzero).Select(x => new Condition(x, Signs.Nonzero))];
    }

    /// <summary>Scalars that are nonzero only where one of the values is: the shortest values, and last their squared norm.</summary>
    private static IEnumerable<Scalar> Sufficient(Scalar[] values)
    {
        foreach (Scalar value in values.DistinctBy(x => x.Form).OrderBy(x => x.Form.Length).Take(MostTried))
        {
            yield return value;
        }

        yield return LinearAlgebra.SquaredNorm(values);
    }

    private static IEnumerable<Scalar?> Printed(Derivation derivation)
    {
        IReadOnlyList<Square> squares = derivation.Certificate?.Squares ?? [];
        IEnumerable<Operator> operators = squares.Select(s => s.P).Append(derivation.Bell).OfType<Operator>();
        return
        [
            derivation.QuantumBound, derivation.Scale, derivation.LocalBound?.Value, derivation.Visibility, derivation.StrategyValue,
            .. squares.Select(s => s.Weight),
            .. operators.SelectMany(x => x.Terms).Select(t => t.Coefficient),
            .. derivation.Scenario.Families.SelectMany(f => f.Algebra.Spectrum),
            .. derivation.Strategy?.State ?? [],
            .. derivation.Strategy?.Projectors.Values.SelectMany(m => m).SelectMany(p => p.Entries) ?? [],
        ];
    }
}
