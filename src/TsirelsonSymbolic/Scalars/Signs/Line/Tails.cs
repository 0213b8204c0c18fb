namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Where a sum of terms c·tᵏ·exp(λt) has no more zeros: from a point on at which one term outweighs all the others, and gains on
/// each of them. The c may hold sines of t, as long as that of the dominant term keeps away from zero.
/// </summary>
internal static class Tails
{
    private const int Bits = 512;
    private const int MostDoublings = 200;

    /// <summary>An R ≥ 2 such that the real part of p has no zero with side·t ≥ R; null if none is found.</summary>
    /// <param name="p">In the parameter t and exponentials of it.</param>
    /// <param name="t">The parameter.</param>
    /// <param name="side">1 for the right tail, −1 for the left.</param>
    public static Rational? Start(Polynomial p, Parameter t, int side)
    {
        var everywhere = new Evaluator<BigInterval>(Bits, _ => BigInterval.Unbounded);
        Part[] parts = [.. p.Collect(v => v.IsReal && v.Parameters.Count > 0).Select(part =>
            new Part(part.Key, side * part.Key.Growth().Derivative(t), part.Key[t], everywhere.Enclose(part.Value).Re.Abs()))];
        if (!parts.All(part => part.Rate.IsConstant))
        {
            return null;
        }

        Part lead = parts.Aggregate((a, b) => (a.Rate - b.Rate).Sign() is var order && (order > 0 || (order == 0 && a.Power > b.Power)) ? a : b);
        Part[] others = Array.FindAll(parts, part => !ReferenceEquals(part, lead));
        Rational start = 2;
        for (int doublings = 0; doublings < MostDoublings && lead.Size.CertainSign > 0; doublings++, start *= 2)
        {
            // The quotient |t|ᵏ·exp(−λ|t|) of a part by the lead falls where k ≤ λ|t|.
            bool Falls(Part part) => ((Scalar.Of(start) * (lead.Rate - part.Rate)) - Scalar.Of(part.Power - lead.Power)).Sign() >= 0;

            var there = new Evaluator<BigInterval>(Bits, _ => BigInterval.Of(side * start, Bits));
            BigInterval excess = others.Aggregate(lead.Size, (rest, part) => rest - (part.Size * there.Enclose(part.Key / lead.Key).Re.Abs()));
            if (excess.CertainSign > 0 && others.All(Falls))
            {
                return start;
            }
        }

        return null;
    }

    /// <summary>The terms with Key = t^Power·exp(Rate·side·t). Size holds the modulus of their coefficient for every t.</summary>
    private sealed record Part(Monomial Key, Scalar Rate, Rational Power, BigInterval Size);
}
