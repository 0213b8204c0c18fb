using System.Numerics;

namespace TsirelsonSymbolic.Numerics;

/// <summary>A complex double that knows how far to trust itself: rounding has moved it by about <see cref="Epsilon"/> · Size at most.</summary>
/// <param name="Value">The number.</param>
/// <param name="Size">The size of the terms it came from, magnified by ill conditioning. Not finite where doubles say nothing.</param>
internal readonly record struct Estimate(Complex Value, double Size)
{
    public const double Epsilon = 2.3e-16;

    // Underflow loses an absolute amount, not a relative one.
    private const double Underflow = 1e-290;

    // A divisor must stand this far above its own error.
    private const double Margin = 1e4;

    public static Estimate Unknown => new(Complex.NaN, double.PositiveInfinity);

    public bool IsKnown => double.IsFinite(Size) && Complex.IsFinite(Value);

    /// <summary>Whether rounding cannot account for its distance from 0.</summary>
    public bool IsClearOfZero => Magnitude > Margin * Epsilon * Size;

    public double Magnitude => Value.Magnitude;

    public double Real => Value.Real;

    public static implicit operator Estimate(double value) => new(value, Math.Abs(value));

    public static Estimate operator -(Estimate x) => new(-x.Value, x.Size);

    public static Estimate operator +(Estimate x, Estimate y) => new(x.Value + y.Value, x.Size + y.Size);

    public static Estimate operator -(Estimate x, Estimate y) => new(x.Value - y.Value, x.Size + y.Size);

    public static Estimate operator *(Estimate x, Estimate y) => x.Size == 0 || y.Size == 0
        ? default
        : new(x.Value * y.Value, Math.Max(x.Size * (y.Bound + (Epsilon * y.Size)), y.Size * x.Bound) + Underflow);

    public static Estimate operator /(Estimate x, Estimate y) => x * y.Inverse();

    // Within √2 of the magnitude, and much cheaper.
    private double Bound => Math.Abs(Value.Real) + Math.Abs(Value.Imaginary);

    /// <summary>A number that is not zero, rounded once.</summary>
    public static Estimate Rounded(double value) => new(value, Math.Abs(value) + Underflow);

    public static Estimate Sum(IEnumerable<Estimate> terms)
    {
        Estimate sum = default;
        foreach (Estimate term in terms)
        {
            sum += term;
        }

        return sum;
    }

    public Estimate Conjugate() => new(Complex.Conjugate(Value), Size);

    public Estimate Inverse() => IsClearOfZero ? new(1 / Value, (Size / Magnitude / Magnitude) + Underflow) : Unknown;

    public Estimate Pow(int exponent)
    {
        if (exponent < 2)
        {
            return exponent switch { 0 => 1, 1 => this, _ => Inverse().Pow(-exponent) };
        }

        if (!IsClearOfZero)
        {
            return this * new Estimate(Complex.Pow(Value, exponent - 1), Math.Pow(Magnitude + (Epsilon * Size), exponent - 1) / Epsilon);
        }

        var power = Complex.Pow(Value, exponent);
        return new(power, (exponent * power.Magnitude * (Size / Magnitude)) + Underflow);
    }

    /// <summary>The principal root. Near 0 it magnifies an error e to e^(1/degree), and no further.</summary>
    public Estimate Root(int degree)
    {
        double modulus = Math.Pow(Magnitude, 1.0 / degree);
        return new(
            Complex.FromPolarCoordinates(modulus, Value.Phase / degree),
            IsClearOfZero ? modulus * (Size / Magnitude) : (modulus + Math.Pow(Epsilon * Size, 1.0 / degree)) / Epsilon);
    }

    public Estimate Exp()
    {
        var value = Complex.Exp(Value);
        return Margin * Epsilon * Size < 1 ? new(value, (value.Magnitude * (1 + Size)) + Underflow) : Unknown;
    }
}
