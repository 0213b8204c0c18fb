using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace TsirelsonSymbolic.Scalars;

/// <summary>The eigenvalues of q(A) are q of those of A: their polynomials differ, but one family of roots serves for both.</summary>
internal static class RelatedRoots
{
    private const int MostUnknowns = 12;

    // A local bound meets the same pair of polynomials in every tie.
    private static readonly ConditionalWeakTable<UnivariatePolynomial, ConcurrentDictionary<string, Scalar[]?>> Known = [];

    /// <summary>The polynomial with each family of roots that is an image of an earlier one written in that; null if there is none.</summary>
    public static Scalar? Unify(Polynomial p)
    {
        List<PolynomialRoot> kept = [];
        Dictionary<Variable, Scalar> images = [];
        foreach (var family in p.Variables.OfType<PolynomialRoot>().Reverse().GroupBy(r => r.Family))
        {
            PolynomialRoot own = family.First();
            Scalar[]? Images(PolynomialRoot other) => own.Parameters.Count + other.Parameters.Count > 0
                ? ByAffineMap(own, other)
                : Known.GetOrCreateValue(own.Relation).GetOrAdd(other.Family, _ => ByAffineMap(own, other) ?? ByPolynomialMap(own, other));
            if (kept.Where(other => other.Degree == own.Degree).Select(Images).FirstOrDefault(found => found is not null) is not { } values)
            {
                kept.Add(own);
                continue;
            }

            foreach (PolynomialRoot root in family)
            {
                images[root] = values[root.Index - 1];
            }
        }

        return images.Count == 0 ? null : Scalar.Of(p).Replace(images);
    }

    private static IEnumerable<Scalar> Siblings(PolynomialRoot root) =>
        Enumerable.Range(1, root.Degree).Select(k => new PolynomialRoot(root.Relation, k, root.AllRootsReal).Value);

    private static Scalar Mean(PolynomialRoot root) => -root.Relation[root.Degree - 1] / root.Degree;

    /// <summary>With both means taken away, roots that are λ times the others have coefficients p_k = λ^(n − k)·q_k.</summary>
    private static Scalar[]? ByAffineMap(PolynomialRoot own, PolynomialRoot other)
    {
        UnivariatePolynomial p = own.Relation.Shifted(Mean(own)), q = other.Relation.Shifted(Mean(other));
        int n = p.Degree, k = Enumerable.Range(0, n - 1).LastOrDefault(j => !p[j].IsZero && !p[j + 1].IsZero, -1);
        if (k < 0 || q[k].IsZero || q[k + 1].IsZero)
        {
            return null;
        }

        Scalar above = p[k] * q[k + 1], below = q[k] * p[k + 1];
        if (below.IsPiecewise || !Enumerable.Range(0, n - 1).Reverse().All(j => p[j] * below.Pow(n - j) == q[j] * above.Pow(n - j)))
        {
            return null;
        }

        // A negative scale reverses the order of both the real and the imaginary parts.
        Scalar scale = (above / below).Reduced();
        return scale.Denominator.Count == 0 && SignProver.IsEvidentlyReal(scale)
            && SignProver.Possible(scale) is (Signs.Positive or Signs.Negative) and var sign
            ? [.. (sign == Signs.Positive ? Siblings(other) : Siblings(other).Reverse()).Select(x => Mean(own) + (scale * (x - Mean(other))))]
            : null;
    }

    /// <summary>Integer relations propose the map. Exact arithmetic shows that its values are roots, and intervals which ones.</summary>
    private static Scalar[]? ByPolynomialMap(PolynomialRoot own, PolynomialRoot other)
    {
        Scalar[] coefficients = [.. own.Arguments, .. other.Arguments];
        if (!coefficients.All(c => c.AsSurd is not null)
            || NumberField.Basis(coefficients, own.HasRealCoefficients && other.HasRealCoefficients) is not { } field
            || field.Length * own.Degree > MostUnknowns)
        {
            return null;
        }

        int height = own.Degree * (NumberFieldFactors.Height(own.Relation) + NumberFieldFactors.Height(other.Relation));
        int bits = Math.Min(NumberFieldFactors.MostBits, IntegerRelation.BitsFor((field.Length * own.Degree) + 1, height));
        var evaluator = new Evaluator<BigInterval>(bits + Precision.FirstBits);
        if (evaluator.Roots(own) is not { } boxes || evaluator.Roots(other) is null)
        {
            return null;
        }

        // For each root of the other polynomial, a basis of the field that it generates.
        Scalar[] BasisOver(Scalar root) => [.. Enumerable.Range(0, own.Degree).SelectMany(k => field.Select(b => b * root.Pow(k)))];
        Scalar[][] bases = [.. Siblings(other).Select(BasisOver)];
        var maps = bases.Select(basis => IntegerRelation.Express(boxes[0], [.. basis.Select(evaluator.Enclose)], bits));
        foreach (Rational[] map in maps.OfType<Rational[]>())
        {
            var images = bases.Select(basis => Scalar.Dot(map.Select(Scalar.Of).Zip(basis)));
            Scalar[] values = [.. images.Where(x => own.Relation.At(x).IsPlainlyZero)];
            bool IsOnly(Scalar x, int k) => boxes.Index().All(box => (box.Item - evaluator.Enclose(x)).MayBeZero == (box.Index == k));
            Scalar[] ordered = [.. Enumerable.Range(0, own.Degree).Select(k => Array.Find(values, x => IsOnly(x, k))).OfType<Scalar>()];
            if (ordered.Length == own.Degree)
            {
                return ordered;
            }
        }

        return null;
    }
}
