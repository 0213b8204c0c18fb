namespace TsirelsonSymbolic.Scalars;

/// <summary>The factor to write once before a sum, instead of in each of its coefficients.</summary>
internal static class CommonFactors
{
    private const int MostDistinct = 48;
    private const int MostTerms = 200;
    private const int NumbersTried = 3;

    public static Scalar Of(IReadOnlyList<Scalar> coefficients, Shaper shaper)
    {
        (Scalar Value, int Count)[] values = [.. coefficients.Where(c => !c.IsPlainlyZero).GroupBy(c => c.Form).Select(g => (g.First(), g.Count()))];
        if (values.Sum(v => v.Count) < 2 || values.Length > MostDistinct || values.Any(v => v.Value.Numerator.Count > MostTerms))
        {
            return Scalar.One;
        }

        // A sign is free, since it replaces a plus; so is a coefficient of 1.
        int Ink(Scalar x) =>
            shaper.Of(x) is var formula && (formula is Formula.Negative negative ? negative.Operand : formula) is var size && size == Formulas.One
                ? 0
                : 1 + size.Cost;
        int Total(Scalar factor) => Ink(factor) + values.Sum(v => v.Count * Ink(v.Value / factor));
        return Attempt.OrDefault(() => Candidates([.. values.Select(v => v.Value)], shaper).DistinctBy(f => f.Form).MinBy(Total)) ?? Scalar.One;
    }

    private static IEnumerable<Scalar> Candidates(Scalar[] values, Shaper shaper)
    {
        foreach (Scalar shared in (Scalar[])[Scalar.One, SharedFactors(values)])
        {
            Scalar oriented = shared * (shaper.Orientation.Sign(shared) < 0 || shaper.Of(shared) is Formula.Negative ? -1 : 1);
            Scalar[] rest = Array.ConvertAll(values, v => v / oriented);
            var numbers = rest.Select(r => r.AsSurd ?? r.Numerator.Leading.Coefficient).Where(n => n.AsRational is null)
                .Select(n => shaper.Surds.Polar(n)?.Modulus).OfType<Surd>().Select(Scalar.Of).DistinctBy(n => n.Form).Take(NumbersTried);

            // √2·x + √3·y must not become √2·(x + √6/2·y), nor cos·x + sin·y become sin·(cot·x + y).
            bool Serves(Scalar number) => (number * number).AsRational is not null
                ? rest.All(r => Radicals(shaper.Of(r / number)) < Math.Max(1, Radicals(shaper.Of(r))))
                : rest.All(r => shaper.Of(r / number).Cost < shaper.Of(r).Cost - 1);
            foreach (Scalar number in numbers.Where(Serves).Prepend(Scalar.One))
            {
                yield return oriented * number;
                yield return oriented * number * Scalar.Of(Layout.Content(rest.Select(r => shaper.Of(r / number))));
            }
        }
    }

    private static int Radicals(Formula x) => x is Formula.Call { Function: "sqrt", Arguments: [Formula.Number] } ? 1 : x.Children().Sum(Radicals);

    /// <summary>The real factors that every value has, above or below the line.</summary>
    private static Scalar SharedFactors(Scalar[] values)
    {
        if (Array.Exists(values, v => v.Numerator.AsSurd is not null && v.Denominator.Count == 0))
        {
            return Scalar.One;
        }

        Factor[][] all = [.. values.Select(v => Factorization.Of(v, merge: false).FactorsWithContent().ToArray())];
        int Shared(Factor factor) =>
            Math.Sign(factor.Power) * Math.Max(0, all.Min(fs => Math.Sign(factor.Power) * Array.Find(fs, f => f.Base.Equals(factor.Base)).Power));
        return Scalar.Product(all[0].Select(f => Scalar.Of(f.Base).Pow(Shared(f))));
    }
}
