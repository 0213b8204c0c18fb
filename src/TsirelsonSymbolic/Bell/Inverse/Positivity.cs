using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>What it asks of the parameters that a real scalar be positive.</summary>
internal static class Positivity
{
    private const int MostHalvings = 8;

    /// <summary>Whether x is proved positive nowhere.</summary>
    public static bool IsImpossible(Scalar x) => x.IsZero || !SignProver.Possible(x).HasFlag(Signs.Positive);

    /// <summary>Narrows the domain to where x is positive.</summary>
    /// <returns>The condition for that; null if it is enough that x is not zero.</returns>
    /// <exception cref="TsirelsonException">Nothing is left of the domain.</exception>
    public static Condition? Impose(Scalar x, Domain domain)
    {
        Signs signs = SignProver.Possible(x);
        if (signs == Signs.Positive)
        {
            return null;
        }

        Domain.RequireNonzero(x);
        if (signs == Signs.Nonnegative)
        {
            return null;
        }

        Scalar deciding = DecidingFactors(x);
        if (deciding.IsConstant && deciding.Sign() > 0)
        {
            return null;
        }

        domain.Assume(new(deciding, IsStrict: true));
        return new(deciding, Signs.Positive);
    }

    /// <summary>A shorter expression with the sign of x wherever x is not zero.</summary>
    private static Scalar DecidingFactors(Scalar x)
    {
        var factorization = Factorization.Of(x);
        if (!factorization.Unit.IsReal || !factorization.FactorsWithContent().All(f => Scalar.Of(f.Base).IsReal))
        {
            return x;
        }

        Scalar[] odd = [.. factorization.FactorsWithContent().Where(f => f.Power % 2 != 0).Select(f => Scalar.Of(f.Base))];
        Scalar deciding = Scalar.Of(factorization.Unit).Sign() * Scalar.Product(odd.Select(f => SignProver.Possible(f) switch
        {
            Signs.Positive or Signs.Nonnegative => Scalar.One,
            Signs.Negative or Signs.Nonpositive => -Scalar.One,
            _ => f,
        }));

        // A factor that is a sum of phases is twice a cosine.
        return Enumerable.Range(0, Math.Min(odd.Length, MostHalvings) + 1).Select(k => deciding / (1 << k)).MinBy(y => y.ToString().Length)!;
    }
}
