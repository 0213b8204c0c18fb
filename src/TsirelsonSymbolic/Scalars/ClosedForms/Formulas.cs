namespace TsirelsonSymbolic.Scalars;

/// <summary>Constructors that leave no 1·x, x + 0, −(−x) or nested fraction. They keep the order of factors, so operators are safe.</summary>
internal static class Formulas
{
    public static Formula Zero { get; } = new Formula.Number(0);

    public static Formula One { get; } = new Formula.Number(1);

    public static Formula I { get; } = new Formula.Name("i");

    public static Formula Pi { get; } = new Formula.Name("pi");

    public static Formula Of(Rational value) =>
        value.Sign < 0 ? new Formula.Negative(Of(-value))
        : value.IsInteger ? new Formula.Number(value.Numerator)
        : new Formula.Quotient(new Formula.Number(value.Numerator), new Formula.Number(value.Denominator));

    public static Formula Negate(Formula x) => x switch
    {
        Formula.Negative negative => negative.Operand,
        Formula.Number { Value.IsZero: true } => x,
        _ => new Formula.Negative(x),
    };

    /// <summary>The formula without the minus sign in front of it, if it has one.</summary>
    public static Formula Unsigned(Formula x) => x is Formula.Negative negative ? negative.Operand : x;

    public static Formula Sum(params IEnumerable<Formula> terms)
    {
        Formula[] flat = [.. terms.SelectMany(TermsOf)];
        return flat.Length == 0 ? Zero : flat.Length == 1 ? flat[0] : new Formula.Sum(flat);
    }

    /// <summary>The terms of a sum, or of its negative; none for 0.</summary>
    public static IEnumerable<Formula> TermsOf(Formula x) => x switch
    {
        Formula.Sum sum => sum.Terms,
        Formula.Negative { Operand: Formula.Sum sum } => sum.Terms.Select(Negate),
        Formula.Number { Value.IsZero: true } => [],
        _ => [x],
    };

    /// <summary>One fraction, with its sign and numbers in front.</summary>
    public static Formula Product(params IEnumerable<Formula> factors) => ProductParts.Of(factors).ToFormula();

    public static Formula Quotient(Formula above, Formula below) => Product(new Formula.Quotient(above, below));

    /// <summary>A negative power is a quotient.</summary>
    public static Formula Power(Formula x, Rational exponent) =>
        exponent.Sign < 0 ? Quotient(One, Power(x, -exponent))
        : exponent.IsZero ? One
        : exponent.IsOne || x == One ? x
        : exponent == Rational.Half ? Call("sqrt", x)
        : new Formula.Power(x, Of(exponent));

    public static Formula Sqrt(Formula x) => Power(x, Rational.Half);

    /// <summary>The factors side by side as they stand: nothing is joined or moved.</summary>
    public static Formula Juxtaposed(IReadOnlyList<Formula> factors) => factors switch
    {
        [] => One,
        [var only] => only,
        _ => new Formula.Product(factors),
    };

    public static Formula Call(string function, params IReadOnlyList<Formula> arguments) => new Formula.Call(function, arguments);
}
