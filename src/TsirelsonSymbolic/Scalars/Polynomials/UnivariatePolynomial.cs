namespace TsirelsonSymbolic.Scalars;

/// <summary>c₀ + c₁x + … over the scalars. The leading coefficient is proved not to be zero.</summary>
internal sealed class UnivariatePolynomial
{
    private readonly Scalar[] coefficients;

    public UnivariatePolynomial(IEnumerable<Scalar> coefficients)
    {
        Scalar[] all = [.. coefficients];
        this.coefficients = all[..(Array.FindLastIndex(all, c => !c.IsZero) + 1)];
    }

    public IReadOnlyList<Scalar> Coefficients => coefficients;

    /// <summary>−1 for the zero polynomial.</summary>
    public int Degree => coefficients.Length - 1;

    public Scalar this[int power] => power >= 0 && power < coefficients.Length ? coefficients[power] : Scalar.Zero;

    public static UnivariatePolynomial operator -(UnivariatePolynomial p, UnivariatePolynomial q) =>
        new(Enumerable.Range(0, Math.Max(p.Degree, q.Degree) + 1).Select(k => p[k] - q[k]));

    public static UnivariatePolynomial operator *(UnivariatePolynomial p, UnivariatePolynomial q) =>
        new(Enumerable.Range(0, Math.Max(0, p.Degree + q.Degree + 1)).Select(k =>
            Scalar.Dot(Enumerable.Range(Math.Max(0, k - q.Degree), Math.Min(p.Degree, q.Degree) + 1).Select(j => (p[j], q[k - j])))));

    /// <summary>x^degree − constant.</summary>
    public static UnivariatePolynomial Binomial(int degree, Scalar constant) =>
        new([-constant, .. Enumerable.Repeat(Scalar.Zero, degree - 1), Scalar.One]);

    /// <summary>A polynomial that is not zero, and has no negative power of the variable, as one in that variable alone.</summary>
    public static UnivariatePolynomial In(Variable variable, Polynomial p)
    {
        var coefficients = p.Collect(variable.Equals).ToDictionary(part => (int)part.Key[variable].Numerator, part => Scalar.Of(part.Value));
        return new(Enumerable.Range(0, coefficients.Keys.Max() + 1).Select(k => coefficients.GetValueOrDefault(k, Scalar.Zero)));
    }

    /// <summary>The monic greatest common divisor.</summary>
    public static UnivariatePolynomial Gcd(UnivariatePolynomial p, UnivariatePolynomial q)
    {
        while (q.Degree > 0)
        {
            Domain.RequireNonzeroIfPiecewise(q[q.Degree]);
            (p, q) = (q, p.DivRem(q).Remainder);
        }

        return q.Degree == 0 ? new([Scalar.One]) : p.Monic();
    }

    public UnivariatePolynomial Monic() => Degree < 0 ? this : this * new UnivariatePolynomial([coefficients[^1].Inverse()]);

    public UnivariatePolynomial Derivative() => new(coefficients.Select((c, k) => c * k).Skip(1));

    /// <summary>p(x + shift).</summary>
    public UnivariatePolynomial Shifted(Scalar shift)
    {
        Scalar[] c = [.. coefficients];
        for (int done = 0; done < Degree && !shift.IsPlainlyZero; done++)
        {
            Cancellation.Check();
            for (int k = Degree - 1; k >= done; k--)
            {
                c[k] += shift * c[k + 1];
            }
        }

        return new(c);
    }

    public Scalar At(Scalar x) => Enumerable.Reverse(coefficients).Aggregate(Scalar.Zero, (sum, c) => (sum * x) + c);

    public (UnivariatePolynomial Quotient, UnivariatePolynomial Remainder) DivRem(UnivariatePolynomial divisor)
    {
        Scalar[] rest = [.. coefficients], quotient = new Scalar[Math.Max(0, Degree - divisor.Degree + 1)];
        Scalar inverse = divisor[divisor.Degree].Inverse();
        for (int k = quotient.Length - 1; k >= 0; k--)
        {
            Cancellation.Check();
            quotient[k] = rest[k + divisor.Degree] * inverse;
            for (int j = 0; j < divisor.Degree; j++)
            {
                rest[k + j] -= quotient[k] * divisor[j];
            }
        }

        return (new(quotient), new(rest.Take(divisor.Degree)));
    }
}
