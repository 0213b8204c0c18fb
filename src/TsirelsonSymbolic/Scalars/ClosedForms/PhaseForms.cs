using static TsirelsonSymbolic.Scalars.Layout;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Phases exp(iθ) as they are written: alone, or with their conjugates as cosines and sines.</summary>
internal sealed class PhaseForms(Shaper shaper)
{
    private static readonly Rational Quarter = new(1, 4);

    private readonly Dictionary<Formula, Scalar> angles = [];

    public static bool IsPhase(Variable variable) => variable is Exponential { IsPhase: true };

    /// <summary>Of a phase and its conjugate, the one that stands for both.</summary>
    public static Monomial Representative(Monomial phase) => phase.IsOne || phase.Powers[0].Exponent.Sign > 0 ? phase : phase.Pow(-1);

    public Formula Cos(Scalar angle) => Of("cos", IsForward(angle) ? angle : -angle);

    public Formula Sin(Scalar angle) => IsForward(angle) ? Of("sin", angle) : Formulas.Negate(Of("sin", -angle));

    /// <summary>Whether this is a sine or cosine written here, and proved positive on the domain.</summary>
    public bool IsPositive(Formula formula) =>
        formula is Formula.Call { Function: "sin" or "cos" } call && angles.TryGetValue(call, out Scalar? angle)
        && SignProver.Possible(call.Function == "sin" ? Scalar.Sin(angle) : Scalar.Cos(angle)) == Signs.Positive;

    public Formula Exp(Scalar angle) =>
        Formulas.Call("exp", Best(Formulas.Product(Formulas.I, shaper.Of(angle)), Formulas.Product(Formulas.Negate(Formulas.I), shaper.Of(-angle))));

    /// <summary>coefficient · phase.</summary>
    public Formula Single(Surd coefficient, Monomial phase)
    {
        if (phase.IsOne || coefficient.IsZero)
        {
            return shaper.Surds.Of(coefficient);
        }

        Formula apart = Times(shaper.Surds.Of(coefficient), Exp(phase.Angle()));
        if (shaper.Surds.Polar(coefficient) is not var (modulus, turn) || (4 * turn).IsInteger)
        {
            return apart;
        }

        Rational offset = Nearest(turn, Rational.Half);
        return Best(apart, Times(shaper.Surds.Of(modulus * Surd.RootOfUnity(turn - offset)), Exp(Shifted(phase, offset))));
    }

    /// <summary>a · phase + b / phase.</summary>
    public Formula Pair(Surd a, Surd b, Monomial phase)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? Single(b, phase.Pow(-1)) : Single(a, phase);
        }

        Scalar angle = phase.Angle();
        Formula Cartesian() => Gather(Times(shaper.Surds.Of(a + b), Cos(angle)), Times(shaper.Surds.Of(Surd.I * (a - b)), Sin(angle)));
        return a.IsEqualTo(b) || a.IsEqualTo(-b) ? Cartesian() : Best(
            Attempt.OrDefault(() => Wave(a, b, phase)),
            Attempt.OrDefault(Cartesian),
            Gather(Single(a, phase), Single(b, phase.Pow(-1))));
    }

    /// <summary>The turn less the nearest multiple of the period.</summary>
    private static Rational Nearest(Rational turn, Rational period) => period * (Rational.Half - (Rational.Half - (turn / period)).ModuloOne());

    private static Scalar Shifted(Monomial phase, Rational turn) => phase.Angle() + (Scalar.Pi * Scalar.Of(2 * turn));

    private Formula Of(string function, Scalar angle)
    {
        Formula call = Formulas.Call(function, shaper.Of(angle));
        angles[call] = angle;
        return call;
    }

    /// <summary>One cosine or sine with a shifted angle, if a/b is a root of unity.</summary>
    private Formula? Wave(Surd a, Surd b, Monomial phase)
    {
        var ratio = a.Approximate() / b.Approximate();
        if (!(Math.Abs(ratio.Magnitude - 1) < 1e-9) || Rational.Recognize(ratio.Phase / (2 * Math.PI), 1e-11, 2L * a.Order * b.Order) is not { } turn
            || !a.IsEqualTo(b * Surd.RootOfUnity(turn)))
        {
            return null;
        }

        // Shift by as little as possible, and by +π/4 rather than −π/4 from the angle as it will be written.
        int direction = IsForward(phase.Angle()) ? 1 : -1;
        Rational shift = direction * Nearest(direction * turn / 2, Quarter);
        Surd amplitude = 2 * a * Surd.RootOfUnity(-shift);
        return (turn - (2 * shift)).IsInteger
            ? Times(shaper.Surds.Of(amplitude), Cos(Shifted(phase, shift)))
            : Times(shaper.Surds.Of(Surd.I * amplitude), Sin(Shifted(phase, shift)));
    }

    /// <summary>sin(b − a) if b exceeds a, but never sin(−a), even where a is negative.</summary>
    private bool IsForward(Scalar angle)
    {
        bool IsSubtracted(Scalar x) => Formulas.TermsOf(shaper.Of(x)).All(term => term is Formula.Negative);
        return !IsSubtracted(angle) && (IsSubtracted(-angle) || shaper.Orientation.Preferred(angle) > 0);
    }
}
