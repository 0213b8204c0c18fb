namespace TsirelsonSymbolic.Scalars;

/// <summary>The factor to write once before a sum, instead of in each of its coefficients.</summary>
internal static class CommonFactors
{
    private const int MostDistinct = 48;
    private const int MostTerms = 200;
    private const int NumbersTried = 3;

    public static Scalar Of(IReadOnlyList<Scalar> coefficients, Shaper shaper)
    {
        (Scalar Value, int Count)[] values =
            [.. coefficients.Where(c => !c.IsPlainlyZero).GroupBy(c => c.Form).Select(equal => (equal.First(), equal.Count()))];
        if (values.Sum(v => v.Count) < 2 || values.Length > MostDistinct || values.Any(v => v.Value.Numerator.Count > MostTerms))
        {
            return Scalar.One;
        }

        // A sign is free, since it replaces a plus; so is a coefficient of 1.
        int Ink(Scalar x) => Formulas.Unsigned(shaper.Of(x)) is var size && size == Formulas.One ? 0 : 1 + size.Cost;
        int Total(Scalar factor) => Ink(factor) + values.Sum(v => v.Count * Ink(v.Value / factor));
        IEnumerable<Scalar> candidates = Candidates([.. values.Select(v => v.Value)], shaper).DistinctBy(f => f.Form);
        return Attempt.OrDefault(() => candidates.MinBy(Total)) ?? Scalar.One;
    }

    private static IEnumerable<Scalar> Candidates(Scalar[] values, Shaper shaper)
    {
        foreach (Scalar shared in (Scalar[])[Scalar.One, SharedFactors(values)])
        {
            Scalar oriented = shaper.Orientation.Sign(shared) < 0 || shaper.Of(shared) is Formula.Negative ? -shared : shared;
            Scalar[] rest = Array.ConvertAll(values, v => v / oriented);
            IEnumerable<Scalar> irrationals = rest.Select(r => IrrationalSize(r, shaper)).OfType<Scalar>().DistinctBy(n => n.Form);
            foreach (Scalar number in irrationals.Take(NumbersTried).Where(n => Serves(n, rest, shaper)).Prepend(Scalar.One))
            {
                yield return oriented * number;
                yield return oriented * number * Scalar.Of(Layout.Content(rest.Select(r => shaper.Of(r / number))));
            }
        }
    }

    /// <summary>The modulus of the first number in x, if that is irrational and known.</summary>
    private static Scalar? IrrationalSize(Scalar x, Shaper shaper) =>
        x.Numerator.Leading.Coefficient is { AsRational: null } number && shaper.Surds.Polar(number) is var (modulus, _)
            ? Scalar.Of(modulus)
            : null;

    /// <summary>√2·x + √3·y must not become √2·(x + √6/2·y), nor cos·x + sin·y become sin·(cot·x + y).</summary>
    private static bool Serves(Scalar number, Scalar[] values, Shaper shaper)
    {
        static bool IsSquareRoot(Scalar x) => (x * x).AsRational is not null;
        bool Shrinks(Scalar x) => IsSquareRoot(number)
            ? Radicals(shaper.Of(x / number)) < Math.Max(1, Radicals(shaper.Of(x)))
            : (IrrationalSize(x / number, shaper) is not { } left || IsSquareRoot(left)) && shaper.Of(x / number).Cost < shaper.Of(x).Cost - 1;
        return Array.TrueForAll(values, Shrinks);
    }

    private static int Radicals(Formula x) =>
        x is Formula.Call { Function: "sqrt", Arguments: [Formula.Number] } ? 1 : x.Children().Sum(Radicals);

    /// <summary>The real factors that every value has, above or below the line.</summary>
    private static Scalar SharedFactors(Scalar[] values)
    {
        if (Array.Exists(values, v => v.Numerator.AsSurd is not null && v.Denominator.Count == 0))
        {
            return Scalar.One;
        }

        Factor[][] all = [.. values.Select(v => Factorization.Of(v, merge: false).FactorsWithContent().ToArray())];
        int SharedPower(Factor factor)
        {
            int side = Math.Sign(factor.Power);
            return side * Math.Max(0, all.Min(factors => side * Factor.PowerIn(factors, factor.Base)));
        }

        return Scalar.Product(all[0].Select(f => Scalar.Of(f.Base).Pow(SharedPower(f))));
    }
}
