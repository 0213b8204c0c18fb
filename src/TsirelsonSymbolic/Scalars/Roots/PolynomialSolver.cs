namespace TsirelsonSymbolic.Scalars;

/// <summary>Exact roots of polynomials in one unknown.</summary>
internal static class PolynomialSolver
{
    /// <summary>The k-th root, from 1, by real part, then imaginary part.</summary>
    public static Scalar Root(UnivariatePolynomial p, int k, bool allRootsReal = false) =>
        k < 1 || k > p.Degree ? throw TsirelsonException.BadInput($"a polynomial of degree {p.Degree} has no root number {k}")
        : p.Degree == 1 ? -p[0] / p[1]
        : UnivariatePolynomial.Gcd(p, p.Derivative()).Degree > 0 ? throw TsirelsonException.Undecided("the polynomial has a repeated root")
        : new PolynomialRoot(p.Monic(), k, allRootsReal).Value;
}
