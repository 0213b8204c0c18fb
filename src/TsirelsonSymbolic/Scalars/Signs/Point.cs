using System.Collections.ObjectModel;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Exact constant values of parameters.</summary>
internal sealed class Point(IDictionary<Parameter, Scalar> values) : ReadOnlyDictionary<Parameter, Scalar>(values)
{
    private const int FineBits = 384;

    public static new Point Empty { get; } = new(new Dictionary<Parameter, Scalar>());

    /// <summary>The same point, with this value for one parameter.</summary>
    public Point With(Parameter parameter, Scalar value) => new(new Dictionary<Parameter, Scalar>(this) { [parameter] = value });

    public Point Without(Parameter parameter) => new(this.Where(value => !value.Key.Equals(parameter)).ToDictionary());

    /// <summary>The sign of a real x here; <see cref="Signs.Any"/> if x is undefined here or its sign is undecided.</summary>
    public Signs SignOf(Scalar x)
    {
        int sign = Evaluator<DoubleInterval>.At(this, DoubleInterval.Bits).Enclose(x).Re.CertainSign;
        sign = sign != 0 ? sign : Evaluator<BigInterval>.At(this, FineBits).Enclose(x).Re.CertainSign;
        return sign != 0 ? sign.AsSigns() : Attempt.Or(Signs.Any, () => x.Substitute(this).Sign().AsSigns());
    }

    /// <summary>Close rational bounds on a real x here; null at a pole.</summary>
    public (Rational Low, Rational High)? Enclose(Scalar x) =>
        x.AsRational is { } exact ? (exact, exact) : Evaluator<BigInterval>.At(this, FineBits).Enclose(x).Re.Ends();

    /// <summary>For messages: <c>a = 2, b = pi/3</c>.</summary>
    public override string ToString() => string.Join(", ", this.Select(p => $"{p.Key.Name} = {p.Value}"));
}
