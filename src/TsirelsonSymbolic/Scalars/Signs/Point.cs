using System.Collections.ObjectModel;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Exact constant values of parameters.</summary>
internal sealed class Point(IDictionary<Parameter, Scalar> values) : ReadOnlyDictionary<Parameter, Scalar>(values)
{
    public static new Point Empty { get; } = new(new Dictionary<Parameter, Scalar>());

    /// <summary>For messages: <c>a = 2, b = pi/3</c>.</summary>
    public override string ToString() => string.Join(", ", this.Select(p => $"{p.Key.Name} = {p.Value}"));
}
