using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>A real interval with outward rounding: every result contains every value that the operands allow.</summary>
internal interface IInterval<T> : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>,
    IUnaryNegationOperators<T, T>
    where T : struct, IInterval<T>
{
    /// <summary>The whole line: nothing is known.</summary>
    static abstract T Unbounded { get; }

    bool IsBounded { get; }

    /// <summary>1 or −1 if every point has that sign, else 0.</summary>
    int CertainSign { get; }

    /// <summary>A single point inside.</summary>
    T Midpoint { get; }

    /// <summary>A single point no smaller than any |x| inside.</summary>
    T Magnitude { get; }

    static abstract T Of(Rational value, int bits);

    static abstract T Hull(T x, T y);

    static abstract T Max(T x, T y);

    T Reciprocal();

    /// <summary>The square roots of the nonnegative points, or 0 if there are none.</summary>
    T Sqrt();

    T Abs();

    /// <summary>The midpoint, roughly.</summary>
    double ToDouble();
}
