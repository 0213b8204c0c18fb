using System.Numerics;
using Box = TsirelsonSymbolic.Scalars.ComplexInterval<TsirelsonSymbolic.Scalars.BigInterval>;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Factors of low degree over a small number field. Integer relations propose the coefficients of a product of numerical roots;
/// exact division accepts them. A factor that is missed costs only a longer formula.
/// </summary>
internal static class NumberFieldFactors
{
    public const int MostBits = 2048;

    private const int HighestDegree = 32;

    // The sum of (degree of the field + 1)³ over the subsets of roots that one search may try.
    private const int Effort = 30_000;

    /// <summary>A proper monic factor of a monic squarefree polynomial with algebraic constants for coefficients; null if none is found.</summary>
    public static UnivariatePolynomial? Find(UnivariatePolynomial p, bool allReal, IReadOnlyList<Scalar> hints)
    {
        if (p.Degree > HighestDegree || !p.Coefficients.All(NumberField.IsAlgebraic))
        {
            return null;
        }

        bool real = allReal || p.Coefficients.All(c => c.IsReal);
        Scalar[]? own = NumberField.Basis(p.Coefficients, real);
        if (own is null)
        {
            return Over(p, [Scalar.One], p.Degree / 2);
        }

        if (Over(p, own, p.Degree / 2) is { } factor)
        {
            return factor;
        }

        Scalar? unit = own.Length == 1 && p.Coefficients.All(c => c.AsRational is not null)
            ? NumberField.LikelyRootOfUnity([.. p.Coefficients.Select(c => c.AsRational!.Value)])
            : null;
        IEnumerable<Scalar> extension = unit is null ? hints.Where(x => x.AsSurd is not null) : [unit];
        return NumberField.Basis(p.Coefficients.Concat(extension), allReal) is { } wider && wider.Length > own.Length ? Over(p, wider, 1) : null;
    }

    /// <summary>A monic factor of at most the given degree whose coefficients are rational combinations of the basis.</summary>
    public static UnivariatePolynomial? Over(UnivariatePolynomial p, Scalar[] basis, int degree)
    {
        int bits = Math.Min(MostBits, IntegerRelation.BitsFor(basis.Length + 1, Height(p) + 4));
        var evaluator = new Evaluator<BigInterval>(bits + Precision.FirstBits);
        if (RootEnclosure<BigInterval>.Isolate([.. p.Coefficients.Select(evaluator.Enclose)], evaluator.Bits) is not { } roots)
        {
            return null;
        }

        Box[] boxes = [.. basis.Select(evaluator.Enclose)];
        Box zero = evaluator.Enclose(Surd.Zero), one = evaluator.Enclose(Surd.One);
        bool real = Array.TrueForAll(boxes, b => b.Im.CertainSign == 0);
        Scalar? Recognize(Box z) => (!real || z.Im.CertainSign == 0) && IntegerRelation.Express(z, boxes, bits) is { } coordinates
            ? Scalar.Dot(coordinates.Select(Scalar.Of).Zip(basis))
            : null;
        Box[] TimesLinearFactor(Box[] c, Box root) => [.. c.Append(zero).Zip(c.Prepend(zero), (high, low) => high - (root * low))];

        int attempts = Math.Max(2, Effort / (int)Math.Pow(basis.Length + 1, 3));
        foreach (Box[] subset in Enumerable.Range(1, degree).SelectMany(size => Subsets(roots, size)).Take(attempts))
        {
            Box[] descending = subset.Aggregate((Box[])[one], TimesLinearFactor);
            Scalar[] found = [Scalar.One, .. descending.Skip(1).Select(Recognize).TakeWhile(c => c is not null)!];
            if (found.Length == descending.Length && new UnivariatePolynomial(Enumerable.Reverse(found)) is var factor
                && p.DivRem(factor).Remainder.Degree < 0)
            {
                return factor;
            }
        }

        return null;
    }

    /// <summary>The bits of the longest integer in the coefficients, as a guess at those in a factor.</summary>
    public static int Height(UnivariatePolynomial p) => (int)p.Coefficients.SelectMany(c => c.Numerator.Terms).SelectMany(t => t.Coefficient.Parts)
        .SelectMany(part => part.Coefficient.Terms)
        .Max(t => BigInteger.Max(BigInteger.Abs(t.Coefficient.Numerator), t.Coefficient.Denominator).GetBitLength());

    private static IEnumerable<Box[]> Subsets(Box[] items, int size) =>
        size == 0 ? [[]] : items.SelectMany((item, k) => Subsets(items[(k + 1)..], size - 1).Select(rest => (Box[])[item, .. rest]));
}
