using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>A rectangle in the complex plane.</summary>
internal readonly record struct ComplexInterval<T>(T Re, T Im)
    where T : struct, IInterval<T>
{
    public static ComplexInterval<T> Unbounded => new(T.Unbounded, T.Unbounded);

    public bool IsBounded => Re.IsBounded && Im.IsBounded;

    public bool MayBeZero => Re.CertainSign == 0 && Im.CertainSign == 0;

    public ComplexInterval<T> Midpoint => new(Re.Midpoint, Im.Midpoint);

    public T Norm => (Re.Abs() * Re.Abs()) + (Im.Abs() * Im.Abs());

    public static ComplexInterval<T> operator +(ComplexInterval<T> x, ComplexInterval<T> y) => new(x.Re + y.Re, x.Im + y.Im);

    public static ComplexInterval<T> operator -(ComplexInterval<T> x, ComplexInterval<T> y) => new(x.Re - y.Re, x.Im - y.Im);

    public static ComplexInterval<T> operator *(ComplexInterval<T> x, T y) => new(x.Re * y, x.Im * y);

    public static ComplexInterval<T> operator *(ComplexInterval<T> x, ComplexInterval<T> y) =>
        new((x.Re * y.Re) - (x.Im * y.Im), (x.Re * y.Im) + (x.Im * y.Re));

    public ComplexInterval<T> Conjugate() => new(Re, -Im);

    public ComplexInterval<T> Reciprocal() => Conjugate() * Norm.Reciprocal();

    /// <summary>To a power other than 0.</summary>
    public ComplexInterval<T> Pow(int exponent)
    {
        if (exponent < 2)
        {
            return exponent == 1 ? this : Reciprocal().Pow(-exponent);
        }

        ComplexInterval<T> half = Pow(exponent / 2);
        return exponent % 2 == 0 ? half * half : half * half * this;
    }

    public Complex ToComplex() => new(Re.ToDouble(), Im.ToDouble());
}
