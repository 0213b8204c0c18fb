using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>
/// The commutative algebra of one input, in the basis it was declared in. Element 0 is the identity. Element k is the power A^k,
/// or for projectors that of outcome k (from 1), the last being left out by completeness. A combination is a list of (element, coefficient).
/// </summary>
internal sealed class InputAlgebra
{
    // A^Dimension and the powers after it, in the lower ones.
    private readonly List<Scalar[]> reducedPowers = [];
    private readonly Dictionary<int, (int, Scalar)[]> adjoints = [];

    private InputAlgebra(InputKind kind, int outcomes, IReadOnlyList<Scalar> spectrum)
    {
        (Kind, Outcomes, Spectrum) = (kind, Allowed(outcomes), spectrum);
        Eigenvalues = kind == InputKind.Normal ? WithoutRepeats(spectrum) : spectrum;
    }

    public InputKind Kind { get; }

    public int Outcomes { get; }

    /// <summary>The eigenvalue of each outcome; empty for projectors.</summary>
    public IReadOnlyList<Scalar> Spectrum { get; }

    /// <summary>The spectrum without repeats.</summary>
    public IReadOnlyList<Scalar> Eigenvalues { get; }

    /// <summary>The number of basis elements, the identity among them.</summary>
    public int Dimension => Kind == InputKind.Projectors ? Outcomes : Eigenvalues.Count;

    private bool IsCyclic => Kind is InputKind.Observable or InputKind.Unitary;

    public static InputAlgebra Observable() => new(InputKind.Observable, 2, [1, -1]);

    public static InputAlgebra Unitary(int order) =>
        new(InputKind.Unitary, order, [.. Enumerable.Range(0, Allowed(order)).Select(k => Scalar.RootOfUnity(new Rational(k, order)))]);

    public static InputAlgebra Normal(IReadOnlyList<Scalar> spectrum) => new(InputKind.Normal, spectrum.Count, spectrum);

    public static InputAlgebra Projectors(int outcomes) => new(InputKind.Projectors, outcomes, []);

    public bool IsDeclaredLike(InputAlgebra other) => Kind == other.Kind && Outcomes == other.Outcomes && Spectrum.SequenceEqual(other.Spectrum);

    /// <summary>An element's eigenvalue at an outcome, counted from 0.</summary>
    public Scalar Value(int element, int outcome) => Kind switch
    {
        _ when element == 0 => Scalar.One,
        InputKind.Projectors => element == outcome + 1 ? Scalar.One : Scalar.Zero,
        InputKind.Normal => Spectrum[outcome].Pow(element),
        _ => Spectrum[element * outcome % Outcomes],
    };

    /// <summary>The product of two elements other than the identity.</summary>
    public (int Element, Scalar Coefficient)[] Multiply(int j, int k, ref Rules used)
    {
        if (Kind == InputKind.Projectors)
        {
            used |= Rules.Orthogonality;
            return j == k ? [(j, Scalar.One)] : [];
        }

        used |= j + k >= Dimension ? Rules.Spectrum : Rules.None;
        return Power(j + k);
    }

    /// <summary>A^k in the basis.</summary>
    public (int Element, Scalar Coefficient)[] Power(int k)
    {
        if (k < Dimension || IsCyclic)
        {
            return [(k % Dimension, Scalar.One)];
        }

        if (reducedPowers.Count == 0)
        {
            reducedPowers.Add([.. Vanishing(Eigenvalues).Coefficients.SkipLast(1).Select(c => -c)]);
        }

        while (reducedPowers.Count <= k - Dimension)
        {
            Scalar[] last = reducedPowers[^1];
            reducedPowers.Add([.. reducedPowers[0].Select((c, j) => (last[^1] * c) + (j == 0 ? Scalar.Zero : last[j - 1]))]);
        }

        return Sparse(reducedPowers[k - Dimension]);
    }

    /// <summary>The projector of an outcome, counted from 0, for an input declared by projectors.</summary>
    public (int Element, Scalar Coefficient)[] Projector(int outcome) =>
        outcome < Outcomes - 1
            ? [(outcome + 1, Scalar.One)]
            : [(0, Scalar.One), .. Enumerable.Range(1, outcome).Zip(Enumerable.Repeat(-Scalar.One, outcome))];

    public (int Element, Scalar Coefficient)[] Adjoint(int element) =>
        adjoints.TryGetValue(element, out var known) ? known : adjoints[element] = Conjugated(element);

    /// <summary>For each distinct eigenvalue, the polynomial that is 1 there and 0 at the others.</summary>
    public IReadOnlyList<UnivariatePolynomial> Lagrange => field ??= [.. Eigenvalues.Select((x, a) =>
    {
        UnivariatePolynomial others = Vanishing(Eigenvalues.Where((_, b) => b != a));
        Domain.RequireNonzero(others.At(x));
        return others * new UnivariatePolynomial([others.At(x).Inverse()]);
    })];

    private static int Allowed(int outcomes) => outcomes switch
    {
        < 1 => throw TsirelsonException.BadInput("an input needs at least one outcome"),
        > Limits.Dimension => throw Limits.Exceeded("the number of outcomes", Limits.Dimension),
        _ => outcomes,
    };

    // The coefficients are symmetric in the roots, so sibling roots of one polynomial drop out of them.
    private static UnivariatePolynomial Vanishing(IEnumerable<Scalar> roots) => new(roots
        .Aggregate(new UnivariatePolynomial([Scalar.One]), (p, x) => p * new UnivariatePolynomial([-x, Scalar.One])).Coefficients
        .Select(SymmetricRoots.Eliminate));

    // Rationals have one form each, so they need no proofs.
    private static Scalar[] WithoutRepeats(IReadOnlyList<Scalar> values) => values.All(x => x.AsRational is not null)
        ? [.. values.DistinctBy(x => x.AsRational)]
        : [.. values.Where((x, k) => !values.Take(k).Any(x.Equals))];

    private static (int, Scalar)[] Sparse(IEnumerable<Scalar> dense) => [.. dense.Index().Where(t => !t.Item.IsZero)];

    /// <summary>The combination whose eigenvalues are the conjugates of the element's.</summary>
    private (int, Scalar)[] Conjugated(int element)
    {
        if (IsCyclic)
        {
            return [((Outcomes - element) % Outcomes, Scalar.One)];
        }

        if (Eigenvalues.All(x => x.IsReal))
        {
            return [(element, Scalar.One)];
        }

        Scalar[] values = [.. Eigenvalues.Select(x => x.Conjugate().Pow(element))];
        return Sparse(Enumerable.Range(0, Dimension).Select(k => Scalar.Dot(values.Zip(Lagrange, (value, p) => (value, p[k])))));
    }
}
