using static TsirelsonSymbolic.Scalars.Layout;

namespace TsirelsonSymbolic.Scalars;

/// <summary>How a variable is written: a parameter, π, a radical, an absolute value, a root or a maximum.</summary>
internal sealed class GeneratorForms(Shaper shaper)
{
    private static readonly int[] SmallPrimes = [2, 3, 5, 7, 11, 13];

    private readonly Dictionary<Variable, Formula> known = [];

    public Formula Power(Variable variable, Rational exponent) => variable is Radical { Degree: > 2 } radical
        ? FractionalPower(shaper.Of(radical.Radicand), exponent / radical.Degree)
        : Raised(known.TryGetValue(variable, out Formula? formula) ? formula : known[variable] = Of(variable), (int)exponent.Numerator);

    /// <summary>√x as a number times a radical whose radicand has no rational factor, so that multiples of x share it.</summary>
    public Formula SquareRoot(Scalar x)
    {
        var (content, primitive) = SplitContent(shaper.Of(x));
        return Surd.Sqrt(content) is { } root
            ? Times(shaper.Surds.Of(root), FractionalPower(primitive, Rational.Half))
            : Formulas.Call("sqrt", shaper.Of(x));
    }

    public Formula Abs(Scalar x) => Homogeneous("abs", Best(shaper.Of(x * shaper.Orientation.Preferred(x)), shaper.Of(x), shaper.Of(-x)));

    /// <summary>A principal root of a principal root is a principal root.</summary>
    private static Formula FractionalPower(Formula x, Rational exponent) => x switch
    {
        Formula.Call { Function: "sqrt" } root => Formulas.Power(root.Arguments[0], exponent / 2),
        Formula.Power { Exponent: Formula.Quotient { Above: Formula.Number { Value.IsOne: true }, Below: Formula.Number degree } } root =>
            Formulas.Power(root.Base, exponent / degree.Value),
        _ => Formulas.Power(x, exponent),
    };

    private Formula Of(Variable variable) => variable switch
    {
        Parameter parameter => new Formula.Name(parameter.Name) { Position = Orientation.Position(parameter) },
        Radical { Inside: { } inside } => Abs(inside),
        Radical radical => SquareRoot(radical.Radicand),
        PolynomialRoot root => Root(root),
        Maximum maximum => new MaximumForms(shaper).Of(maximum.Arguments),
        Logarithm logarithm => Formulas.Call("log", shaper.Of(logarithm.Base)),
        _ => Formulas.Pi,
    };

    private Formula Root(PolynomialRoot root)
    {
        var common = Scalar.Of(Factor.Expand(root.Arguments.Select(c => c.Denominator.ToArray()).Aggregate(Factor.CommonMultiple)));
        Formula[] coefficients = [.. root.Arguments.Select(c => shaper.Of(c * common))];
        Formula Stretched(Rational scale)
        {
            // A positive scale keeps the order of the roots.
            Formula[] scaled = [.. coefficients.Select((c, k) => Times([c, .. Enumerable.Repeat(Formulas.Of(scale), k)]))];
            Rational content = Content(scaled);
            return Times(Formulas.Of(scale),
                Formulas.Call("root", new Formula.List([.. scaled.Select(c => Scaled(c, 1 / content))]), Formulas.Of(root.Index)));
        }

        Rational best = 1;
        foreach (Rational step in SmallPrimes.SelectMany(p => (Rational[])[p, new(1, p)]))
        {
            while (Stretched(best * step).Cost < Stretched(best).Cost)
            {
                best *= step;
            }
        }

        return Stretched(best);
    }
}
