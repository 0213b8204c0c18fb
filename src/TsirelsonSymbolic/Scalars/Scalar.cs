using System.Numerics;
using System.Runtime.InteropServices;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// An exact complex number, or a function of parameters. Immutable. Equality is mathematical, and is a proof:
/// where neither equality nor inequality can be proved, it throws <see cref="TsirelsonException"/>.
/// Constants may be shared between threads; scalars with parameters belong to their problem's thread.
/// </summary>
public sealed partial class Scalar : IEquatable<Scalar>,
    IAdditionOperators<Scalar, Scalar, Scalar>, ISubtractionOperators<Scalar, Scalar, Scalar>,
    IMultiplyOperators<Scalar, Scalar, Scalar>, IDivisionOperators<Scalar, Scalar, Scalar>, IUnaryNegationOperators<Scalar, Scalar>
{
    // A fraction whose denominator stays factored, so that sums need no greatest common divisor.
    private readonly Factor[] denominator;
    private bool? isZero;
    private int formHash;

    private Scalar(Polynomial numerator, Factor[] denominator)
    {
        Numerator = numerator;
        this.denominator = numerator.IsZero ? [] : denominator;
    }

    /// <summary>0.</summary>
    public static Scalar Zero { get; } = new(Polynomial.Zero, []);

    /// <summary>1.</summary>
    public static Scalar One { get; } = new(Polynomial.One, []);

    /// <summary>The imaginary unit.</summary>
    public static Scalar I { get; } = Of(Surd.I);

    /// <summary>π.</summary>
    public static Scalar Pi { get; } = Of(PiConstant.Instance, 1);

    /// <summary>Whether this is 0 on the whole domain.</summary>
    /// <exception cref="TsirelsonException">That can be neither proved nor refuted.</exception>
    public bool IsZero => isZero ??= ZeroTest.IsZero(this);

    /// <summary>Whether no parameter is left.</summary>
    public bool IsConstant => Domain is null;

    /// <summary>Reduced by the generators' relations.</summary>
    internal Polynomial Numerator { get; }

    /// <summary>Distinct normalised factors, with positive powers.</summary>
    internal IReadOnlyList<Factor> Denominator => denominator;

    /// <summary>Zero at sight. Radicals can hide a zero from this, never from <see cref="IsZero"/>.</summary>
    internal bool IsPlainlyZero => Numerator.IsZero;

    internal bool IsReal => AsSurd?.IsReal ?? (this - Conjugate()).IsZero;

    internal Surd? AsSurd => denominator.Length == 0 ? Numerator.AsSurd : null;

    internal Rational? AsRational => AsSurd?.AsRational;

    /// <summary>The variables that stand in the fraction, not those inside them.</summary>
    internal IEnumerable<Variable> Variables => denominator.SelectMany(f => f.Base.Variables).Concat(Numerator.Variables).Distinct();

    /// <summary>The variables that stand in the fraction, and those inside them at any depth.</summary>
    internal IEnumerable<Variable> NestedVariables
    {
        get
        {
            var seen = new HashSet<Variable>();
            for (Queue<Scalar> open = new([this]); open.TryDequeue(out Scalar? x);)
            {
                foreach (Variable variable in x.Variables.Where(seen.Add))
                {
                    yield return variable;
                    foreach (Scalar argument in variable.Arguments)
                    {
                        open.Enqueue(argument);
                    }
                }
            }
        }
    }

    /// <summary>Whether a radical, a root or a maximum of parameters occurs at any depth.</summary>
    internal bool HasVaryingGenerator => NestedVariables.Any(v => v is Generator && v.Parameters.Count > 0);

    /// <summary>Whether it may follow different formulas on different parts of the domain.</summary>
    internal bool IsPiecewise => AsSurd is null && NestedVariables.Any(v => v.Parameters.Count > 0 && v switch
    {
        Maximum or Radical { Inside: not null } => true,
        Radical { IsReal: false } radical => !radical.Value.IsAnalytic,
        _ => false,
    });

    /// <summary>Whether it is proved to be an analytic function of real parameters on the whole domain.</summary>
    internal bool IsAnalytic =>
        NestedVariables.All(v => v.Parameters.Count == 0 || v is Parameter { IsInteger: false } or Exponential or Logarithm
            or Radical { RadicandSigns: Signs.Positive } or Radical { AvoidsCut: true })
        && DivisorsOf([this]).All(divisor => divisor.IsConstant || SignProver.IsNonzero(divisor));

    internal IEnumerable<Parameter> Parameters => AsSurd is null ? Variables.SelectMany(v => v.Parameters).Distinct() : [];

    /// <summary>Where the parameters range; null for a constant.</summary>
    internal Domain? Domain => Parameters.FirstOrDefault()?.Domain;

    /// <summary>The representation as text. Equal forms are equal values, but not conversely.</summary>
    internal string Form => field ??= denominator.Length == 0
        ? Numerator.ToString()
        : $"({Numerator})/{string.Join('/', denominator.Select(f => $"({f.Base})^{f.Power}").Order(StringComparer.Ordinal))}";

    /// <summary>Equal for scalars that <see cref="HasSameForm"/>.</summary>
    internal int FormHash =>
        formHash != 0 ? formHash : formHash = HashCode.Combine(Numerator.FormHash(), denominator.Sum(f => (long)f.Base.GetHashCode()));

    /// <summary>An integer.</summary>
    public static implicit operator Scalar(long value) => Of((Surd)value);

    /// <summary>The negative.</summary>
    public static Scalar operator -(Scalar value) => new(-value.Numerator, value.denominator);

    /// <summary>The sum.</summary>
    public static Scalar operator +(Scalar left, Scalar right) =>
        left.IsPlainlyZero ? right
        : right.IsPlainlyZero ? left
        : left.denominator.Length + right.denominator.Length == 0 ? new(left.Numerator + right.Numerator, [])
        : Sum([left, right]);

    /// <summary>The difference.</summary>
    public static Scalar operator -(Scalar left, Scalar right) => left + -right;

    /// <summary>The product.</summary>
    public static Scalar operator *(Scalar left, Scalar right)
    {
        if (left.IsPlainlyZero || right.IsPlainlyZero)
        {
            return Zero;
        }

        if (ReferenceEquals(left, One) || ReferenceEquals(right, One))
        {
            return ReferenceEquals(left, One) ? right : left;
        }

        Scalar x = Cancelled(left.Numerator, right.denominator), y = Cancelled(right.Numerator, left.denominator);
        Polynomial product = x.Numerator * y.Numerator;
        Factor[] below = Factor.Multiply(x.denominator, y.denominator);
        return product.IsReducible ? Of(product, below) : new(product, below);
    }

    /// <summary>The quotient.</summary>
    /// <exception cref="TsirelsonException">The divisor is zero.</exception>
    public static Scalar operator /(Scalar left, Scalar right) => left * right.Inverse();

    /// <summary>Whether the two are equal on the whole domain.</summary>
    public static bool operator ==(Scalar? left, Scalar? right) => left?.Equals(right) ?? right is null;

    /// <summary>Whether the two differ somewhere on the domain.</summary>
    public static bool operator !=(Scalar? left, Scalar? right) => !(left == right);

    /// <summary>The complex conjugate.</summary>
    public Scalar Conjugate() => AsSurd is { } surd
        ? Of(surd.Conjugate())
        : Map(c => c.Conjugate(), (variable, exponent) => variable.Conjugate(exponent));

    /// <summary>The value to the precision of a double.</summary>
    /// <exception cref="TsirelsonException">A parameter is left.</exception>
    public Complex ToComplex() => Precision.ToComplex(this);

    /// <inheritdoc/>
    public bool Equals(Scalar? other) => ReferenceEquals(this, other) || (other is not null && (this - other).IsZero);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Scalar);

    /// <summary>Always 0: equal scalars need not look alike, so they make poor keys.</summary>
    public override int GetHashCode() => 0;

    /// <summary>The closed form, in the syntax of <c>.bell</c> files.</summary>
    public override string ToString() => ClosedForm.Text(this);

    internal static Scalar Of(Surd value) => value.IsZero ? Zero : new(Polynomial.Of(Monomial.One, value), []);

    internal static Scalar Of(Rational value) => Of((Surd)value);

    internal static Scalar Of(Monomial monomial) => Of(Polynomial.Of(monomial));

    internal static Scalar Of(Variable variable, Rational exponent) => Of(Monomial.Of(variable, exponent));

    /// <summary>The fraction, with the generators' relations applied and evident factors cancelled.</summary>
    internal static Scalar Of(Polynomial numerator, params Factor[] denominator)
    {
        if (!numerator.IsReducible)
        {
            return Cancelled(numerator, denominator);
        }

        Monomial highest = numerator.Highest;
        Algebraic generator = highest.Powers.Select(p => p.Variable).OfType<Algebraic>().First(g => highest[g] >= g.Degree);
        var parts = numerator.Terms.ToLookup(t => t.Monomial[generator] >= generator.Degree);
        Scalar high = Of(Polynomial.Of(parts[true]).Times(Monomial.Of(generator, -generator.Degree), Surd.One));
        return Dot([(Of(Polynomial.Of(parts[false])), One), (high, generator.TopPower)]) * Reciprocal(denominator);
    }

    /// <summary>1 over distinct normalised factors with positive powers.</summary>
    internal static Scalar Reciprocal(params Factor[] factors) => new(Polynomial.One, factors);

    internal static Scalar Sum(IEnumerable<Scalar> terms) => Dot(terms.Select(term => (term, One)));

    internal static Scalar Product(IEnumerable<Scalar> factors) => factors.Aggregate(One, (x, y) => x * y);

    /// <summary>Σ x·y, normalised once: much faster than adding the products one by one.</summary>
    internal static Scalar Dot(IEnumerable<(Scalar X, Scalar Y)> products)
    {
        var groups = new List<(Factor[] Denominator, List<(Polynomial, Polynomial)> Products)>();
        foreach (var (x, y) in products)
        {
            Work.Spend(10);
            if (!x.IsPlainlyZero && !y.IsPlainlyZero)
            {
                Factor[] below = Factor.Multiply(x.denominator, y.denominator);
                int at = 0;
                while (at < groups.Count && !Factor.AreSame(groups[at].Denominator, below))
                {
                    at++;
                }

                Work.Spend(at * Work.ScalarSteps);
                if (at == groups.Count)
                {
                    groups.Add((below, []));
                }

                groups[at].Products.Add((x.Numerator, y.Numerator));
            }
        }

        if (groups.Count <= 1)
        {
            return groups is [var only] ? Of(Polynomial.Dot(CollectionsMarshal.AsSpan(only.Products)), only.Denominator) : Zero;
        }

        Factor[] common = groups.Select(group => group.Denominator).Aggregate(Factor.CommonMultiple);
        (Polynomial, Polynomial)[] widened = [.. groups.Select(group =>
            (Polynomial.Dot(CollectionsMarshal.AsSpan(group.Products)), Factor.Expand(Factor.Divide(common, group.Denominator))))];
        return Of(Polynomial.Dot(widened), common);
    }

    /// <summary>The polynomial as a sum with one part for each monomial in the chosen variables.</summary>
    internal static Scalar[] PartsOf(Polynomial p, Predicate<Variable> chosen) =>
        [.. p.Collect(chosen).Select(part => Of(part.Value.Times(part.Key, Surd.One)))];

    /// <summary>What these scalars divide by, also inside their functions.</summary>
    internal static Scalar[] DivisorsOf(IEnumerable<Scalar> values)
    {
        var divisors = new HashSet<Polynomial>();
        var seen = new HashSet<Variable>();
        for (Queue<Scalar> open = new(values); open.TryDequeue(out Scalar? x);)
        {
            divisors.UnionWith(x.denominator.Select(f => f.Base));
            var terms = x.denominator.Select(f => f.Base).Append(x.Numerator).SelectMany(p => p.Terms);
            foreach (var (variable, exponent) in terms.SelectMany(term => term.Monomial.Powers))
            {
                if (variable is Parameter parameter && exponent.Sign < 0)
                {
                    divisors.Add(parameter.Value.Numerator);
                }

                foreach (Scalar argument in seen.Add(variable) ? variable.Arguments : [])
                {
                    open.Enqueue(argument);
                }
            }
        }

        return [.. divisors.Select(p => Of(p))];
    }

    /// <summary>Whether the two are written alike, and so equal at sight.</summary>
    internal bool HasSameForm(Scalar other) => Numerator.HasSameForm(other.Numerator) && Factor.AreSame(denominator, other.denominator);

    internal Scalar Inverse() => Work.Bounded(() =>
        AsSurd is { } surd ? Of(surd.Inverse())
        : IsZero ? throw TsirelsonException.BadInput("division by zero")
        : Inversion.Of(Numerator) * Of(Factor.Expand(denominator)));

    /// <summary>The sign of a real constant: −1, 0 or 1.</summary>
    internal int Sign() => Precision.Sign(this);

    /// <summary>An integer within 1 of this real constant.</summary>
    internal BigInteger Round() => Precision.Round(this);

    /// <summary>In lowest terms, as far as factoring finds them. Arithmetic alone cancels only evident factors.</summary>
    internal Scalar Reduced() => denominator.Length == 0 ? this : Factorization.Of(this).Expand();

    private static Scalar Cancelled(Polynomial numerator, Factor[] denominator)
    {
        if (denominator.Length == 0 || numerator.IsZero)
        {
            return new(numerator, []);
        }

        var left = new List<Factor>();
        foreach (var (factor, power) in denominator)
        {
            int remaining = power;
            for (; remaining > 0 && numerator.Divide(factor) is { } quotient; remaining--)
            {
                numerator = quotient;
            }

            if (remaining > 0)
            {
                left.Add(new(factor, remaining));
            }
        }

        return new(numerator, [.. left]);
    }
}
