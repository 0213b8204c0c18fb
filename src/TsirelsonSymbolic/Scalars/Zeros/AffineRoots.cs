namespace TsirelsonSymbolic.Scalars;

/// <summary>The eigenvalues of λ·A + μ are those of A, moved: their polynomials differ, but one family of roots serves for both.</summary>
internal static class AffineRoots
{
    /// <summary>The polynomial with each family of roots that is an affine image of an earlier one written in that; null if there is none.</summary>
    public static Scalar? Unify(Polynomial p)
    {
        PolynomialRoot[][] families = [.. p.Variables.OfType<PolynomialRoot>().Reverse().GroupBy(r => r.Family).Select(family => family.ToArray())];
        List<Centred> kept = [];
        Dictionary<Variable, Scalar> images = [];
        foreach (PolynomialRoot[] family in families.Length > 1 ? families : [])
        {
            var own = new Centred(family[0]);
            if (kept.Select(other => (Other: other, Scale: own.ScaleFrom(other))).FirstOrDefault(match => match.Scale is not null) is not (var (root, mean, _), var (scale, sign)))
            {
                kept.Add(own);
                continue;
            }

            foreach (PolynomialRoot image in family)
            {
                // A negative scale reverses the order of both the real and the imaginary parts.
                var original = new PolynomialRoot(root.Relation, sign == Signs.Positive ? image.Index : image.Degree + 1 - image.Index, root.AllRootsReal);
                images[image] = own.Mean + (scale * (original.Value - mean));
            }
        }

        return images.Count == 0 ? null : Scalar.Of(p).Replace(images);
    }

    /// <summary>A root's polynomial, shifted so that its roots sum to zero.</summary>
    private sealed record Centred(PolynomialRoot Root, Scalar Mean, UnivariatePolynomial Polynomial)
    {
        public Centred(PolynomialRoot root)
            : this(root, MeanOf(root), PolynomialSolver.Shifted(root.Relation, MeanOf(root)))
        {
        }

        /// <summary>The real λ of one sign for which these roots are λ times the other's, so that c_k = λ^(n − k) times the other's.</summary>
        public (Scalar Scale, Signs Sign)? ScaleFrom(Centred other)
        {
            UnivariatePolynomial p = Polynomial, q = other.Polynomial;
            int n = p.Degree, k = Enumerable.Range(0, n - 1).LastOrDefault(j => !p[j].IsZero && !p[j + 1].IsZero, -1);
            if (n != q.Degree || k < 0 || q[k].IsZero || q[k + 1].IsZero)
            {
                return null;
            }

            Scalar above = p[k] * q[k + 1], below = q[k] * p[k + 1];
            if (below.IsPiecewise || !Enumerable.Range(0, n - 1).Reverse().All(j => p[j] * below.Pow(n - j) == q[j] * above.Pow(n - j)))
            {
                return null;
            }

            Scalar scale = (above / below).Reduced();
            return scale.Denominator.Count == 0 && SignProver.IsEvidentlyReal(scale) && SignProver.Possible(scale) is (Signs.Positive or Signs.Negative) and var sign
                ? (scale, sign)
                : null;
        }

        private static Scalar MeanOf(PolynomialRoot root) => -root.Relation[root.Degree - 1] / root.Degree;
    }
}
