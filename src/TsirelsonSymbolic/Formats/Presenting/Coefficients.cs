using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Scalars as they stand before operators: a size times a phase, so that the sizes can be pulled out.</summary>
internal sealed class Coefficients(Printer printer)
{
    public Formula Of(Scalar x)
    {
        if (x.AsRational is not null || printer.Polar(x) is not var (modulus, turn) || (4 * turn).IsInteger)
        {
            return printer.Of(x);
        }

        // An angle beyond a right angle becomes a minus sign, unless the phase is a power of ω.
        Formula phase = printer.Of(Scalar.RootOfUnity(turn));
        if (Formulas.Unsigned(phase) is not (Formula.Name or Formula.Power { Base: Formula.Name }))
        {
            phase = PointsLeft(turn) ? Formulas.Negate(SurdForms.Exponential(turn + Rational.Half)) : SurdForms.Exponential(turn);
        }

        return Formulas.Product(printer.Of(Scalar.Of(modulus)), phase);
    }

    public Formula Of(Scalar x, Scalar dividedBy) => Of(dividedBy.AsRational is { IsOne: true } ? x : (x / dividedBy).Reduced());

    /// <summary>Of their sizes: the phases of constants stay with the terms.</summary>
    public Scalar CommonFactor(IEnumerable<Scalar> values)
    {
        Scalar Size(Scalar x) => x.AsRational is null && printer.Polar(x) is var (modulus, turn) && !(2 * turn).IsInteger ? Scalar.Of(modulus) : x;
        return printer.CommonFactor([.. values.Select(Size)]);
    }

    /// <summary>The phase that x is, if it is one.</summary>
    public Phase? AsPhase(Scalar x) =>
        x is { Denominator.Count: 0, Numerator.Terms: [{ Monomial.IsPhase: true } term] }
            && printer.Polar(Scalar.Of(term.Coefficient)) is ({ IsOne: true }, var turn)
            ? new(turn, term.Monomial)
            : null;

    /// <summary>The phase that stands in front of x, as in exp(−iβ)·cos β; 1 if none does.</summary>
    public Phase LeadingPhase(Scalar x)
    {
        if (printer.Polar(x) is var (_, turn))
        {
            return (4 * turn).IsInteger ? Phase.One : new(PointsLeft(turn) ? turn + Rational.Half : turn, Monomial.One);
        }

        Monomial[] phases = [.. x.Numerator.Terms.Select(t => t.Monomial.Phases)];
        return new(0, (phases.Aggregate(Monomial.Min) * phases.Aggregate(Monomial.Max)).Pow(Rational.Half));
    }

    /// <summary>start · ratio^index for an integer index, as one exponential: exp(iβ(1 − 2k/5)).</summary>
    public Formula Progression(Phase start, Phase ratio, Formula index)
    {
        var (a, b) = (start.Angle, ratio.Angle);
        if (a.IsPlainlyZero && b.Form == Scalar.Pi.Form)
        {
            return new Formula.Power(Formulas.Of(-1), index);
        }

        Formula angle = !a.IsPlainlyZero && (b / a).Reduced().AsRational is { } step
            ? Formulas.Product(printer.Of(a), Formulas.Sum(Formulas.One, Formulas.Product(Formulas.Of(step), index)))
            : Formulas.Sum(printer.Of(a), Formulas.Product(printer.Of(b), index));
        return angle == Formulas.Zero ? Formulas.One : Formulas.Call("exp", Formulas.Product(Formulas.I, angle));
    }

    private static bool PointsLeft(Rational turn) => (turn + new Rational(1, 4)).ModuloOne() > Rational.Half;
}
