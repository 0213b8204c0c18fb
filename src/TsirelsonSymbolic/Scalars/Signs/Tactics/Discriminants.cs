namespace TsirelsonSymbolic.Scalars;

/// <summary>Signs of quadratics and of single waves, which keep their sign where a discriminant leaves them no simple zero.</summary>
internal static class Discriminants
{
    /// <summary>
    /// a·m² + b·m + c, for a power m of a real variable. Where 4ac ≥ b², completing the square shows that it has the sign of a
    /// or is zero; and where a is zero, so is b.
    /// </summary>
    public static Signs Quadratic(SignSearch search, Scalar x, Variable variable)
    {
        var parts = x.Numerator.Collect(variable.Equals).OrderBy(part => part.Key).ToList();
        if (parts is not [{ Key.IsOne: true } low, var middle, var high] || !middle.Key.Pow(2).Equals(high.Key)
            || x.Numerator.Count > Generators.MostTermsToSquare)
        {
            return Signs.Any;
        }

        Scalar a = Scalar.Of(high.Value), b = Scalar.Of(middle.Value), c = Scalar.Of(low.Value);
        if (!((Scalar[])[a, b, c]).All(SignProver.IsEvidentlyReal))
        {
            return Signs.Any;
        }

        Scalar discriminant = (4 * a * c) - (b * b);
        Signs margin = search.Seen(discriminant).HasFlag(Signs.Negative) ? Signs.Any : search.Of(discriminant);
        if (margin.HasFlag(Signs.Negative))
        {
            return Signs.Any;
        }

        Signs leading = search.Of(a);
        return (leading.HasFlag(Signs.Zero) ? leading | search.Of(c) : leading) | (margin & Signs.Zero);
    }

    /// <summary>a + b·exp(iθ) + b̄·exp(−iθ) has the sign of a wherever a² > 4|b|².</summary>
    public static Signs Amplitude(SignSearch search, Scalar x, Parameter parameter)
    {
        bool IsWave(Variable v) => v is Exponential { IsPhase: true } && v.Parameters.Contains(parameter);
        var parts = x.Numerator.Collect(IsWave).OrderBy(part => part.Key).ToList();
        if (parts is not [var low, { Key.IsOne: true } middle, var high] || !(low.Key * high.Key).IsOne || !SignProver.HasPlainConjugate(x))
        {
            return Signs.Any;
        }

        Scalar mean = Scalar.Of(middle.Value), wave = Scalar.Of(high.Value);
        if (!(wave.Conjugate() - Scalar.Of(low.Value)).IsPlainlyZero)
        {
            return Signs.Any;
        }

        Signs margin = search.Of((mean * mean) - (4 * wave * wave.Conjugate()));
        return margin.HasFlag(Signs.Negative) ? Signs.Any : search.Of(mean) | (margin & Signs.Zero);
    }
}
