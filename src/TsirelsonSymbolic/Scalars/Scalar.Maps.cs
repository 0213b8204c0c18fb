namespace TsirelsonSymbolic.Scalars;

// What is done variable by variable: substitution and the derivative.
public sealed partial class Scalar
{
    internal Scalar Substitute(Parameter parameter, Scalar value) => Substitute(Point.Empty.With(parameter, value));

    /// <summary>With values for some parameters. Each function of them is rebuilt, and so simplifies anew.</summary>
    internal Scalar Substitute(IReadOnlyDictionary<Parameter, Scalar> values)
    {
        var done = new Dictionary<(Variable, Rational), Scalar>();
        return Image(this);

        Scalar Image(Scalar x) => x.Map(coefficient => coefficient, ImageOfPower);

        Scalar ImageOfPower(Variable variable, Rational exponent)
        {
            if (!done.TryGetValue((variable, exponent), out Scalar? image))
            {
                done[(variable, exponent)] = image =
                    !variable.Parameters.Any(values.ContainsKey) ? Of(variable, exponent)
                    : variable is Parameter parameter ? values[parameter].Pow((int)exponent.Numerator)
                    : variable.Rebuild([.. variable.Arguments.Select(Image)], exponent);
            }

            return image;
        }
    }

    /// <summary>With equal values in place of generators that stand in the fraction.</summary>
    internal Scalar Replace(IReadOnlyDictionary<Variable, Scalar> values) => Map(
        coefficient => coefficient,
        (variable, exponent) => values.GetValueOrDefault(variable)?.Pow((int)exponent.Numerator) ?? Of(variable, exponent));

    internal Scalar Derivative(Parameter parameter)
    {
        // Leibniz's rule: each power in turn is differentiated, times the rest of its term.
        IEnumerable<(Scalar, Scalar)> Products(Term term) => term.Monomial.Powers
            .Where(power => power.Variable.Parameters.Contains(parameter))
            .Select(power => (
                Of(Polynomial.Of(term.Monomial / Monomial.Of(power.Variable, power.Exponent), term.Coefficient)),
                power.Variable.Derivative(power.Exponent, argument => argument.Derivative(parameter))));
        Scalar Slope(Polynomial p) => Dot(p.Terms.SelectMany(Products));

        Scalar logarithmicSlopeBelow = Sum(denominator.Select(f => f.Power * Slope(f.Base) * Reciprocal(f with { Power = 1 })));
        return (Slope(Numerator) * Reciprocal(denominator)) - (this * logarithmicSlopeBelow);
    }

    /// <summary>The image under a ring homomorphism, given on the coefficients and on the variables' powers.</summary>
    private Scalar Map(Func<Surd, Surd> coefficient, Func<Variable, Rational, Scalar> power)
    {
        Scalar Image(Polynomial p) => Dot(p.Terms.Select(term =>
            (Of(coefficient(term.Coefficient)), Product(term.Monomial.Powers.Select(w => power(w.Variable, w.Exponent))))));

        Scalar result = Image(Numerator);
        foreach (Factor factor in denominator)
        {
            // A factor that stays as it is need not be factored again.
            Scalar image = Image(factor.Base);
            result *= image.denominator.Length == 0 && image.Numerator.Equals(factor.Base) ? Reciprocal(factor) : image.Pow(-factor.Power);
        }

        return result;
    }
}
