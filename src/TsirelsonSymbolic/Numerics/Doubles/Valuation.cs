using System.Numerics;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Numerics;

/// <summary>Scalars in doubles, at one point of the domain. It reads their representation and uses none of their arithmetic.</summary>
internal sealed class Valuation(Point point)
{
    private readonly Dictionary<Scalar, Estimate> scalars = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Variable, Estimate> variables = [];
    private readonly Dictionary<(InputAlgebra, int), Estimate[]> letters = [];

    public Estimate Of(Scalar x)
    {
        if (!scalars.TryGetValue(x, out Estimate value))
        {
            value = Of(x.Numerator);
            foreach (Factor factor in x.Denominator)
            {
                value *= Of(factor.Base).Pow(-factor.Power);
            }

            scalars[x] = value;
        }

        return value;
    }

    public Estimate[] Of(IReadOnlyList<Scalar> list)
    {
        var values = new Estimate[list.Count];
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = list[k].IsPlainlyZero ? default : Of(list[k]);
        }

        return values;
    }

    public NumericMatrix Of(Matrix matrix) => NumericMatrix.FromRows(matrix.Rows, Of(matrix.Entries));

    /// <summary>A letter's eigenvalue at each outcome of its input.</summary>
    public Estimate[] Of(Letter letter)
    {
        var (algebra, element) = (letter.Input.Algebra, letter.Element);
        if (!letters.TryGetValue((algebra, element), out Estimate[]? values))
        {
            letters[(algebra, element)] = values = new Estimate[algebra.Outcomes];
            for (int a = 0; a < values.Length; a++)
            {
                values[a] = algebra.Kind switch
                {
                    InputKind.Projectors => a + 1 == element ? 1 : 0,
                    InputKind.Normal => Of(algebra.Spectrum[a]).Pow(element),
                    _ => RootOfUnity(element * a % values.Length, values.Length),
                };
            }
        }

        return values;
    }

    /// <summary>Whether the condition holds here, by more than rounding could account for.</summary>
    public bool ClearlyMeets(Condition condition) =>
        Of(condition.Expression) is { IsClearOfZero: true } x && condition.Signs.HasFlag(x.Real > 0 ? Signs.Positive : Signs.Negative);

    private static Estimate RootOfUnity(int power, int order) => new(new(double.CosPi(2.0 * power / order), double.SinPi(2.0 * power / order)), 1);

    private static Estimate Of(Rational x) => Estimate.Rounded(x.ToDouble());

    private static Estimate Of(Surd surd)
    {
        Estimate sum = default;
        foreach (var (radicand, cyclotomic) in surd.Parts)
        {
            Estimate part = default;
            foreach (var (power, coefficient) in cyclotomic.Terms)
            {
                Estimate c = Of(coefficient);
                part += new Estimate(c.Real * RootOfUnity(power, cyclotomic.Order).Value, c.Size);
            }

            sum += radicand.IsOne ? part : part * Math.Sqrt((double)radicand);
        }

        return sum;
    }

    private Estimate Of(Polynomial polynomial)
    {
        Cancellation.Check();
        Estimate sum = default;
        foreach (var (monomial, coefficient) in polynomial.Terms)
        {
            Estimate term = Of(coefficient);
            foreach (var (variable, exponent) in monomial.Powers)
            {
                term *= variable is Exponential exponential
                    ? (RealPart(exponential.Argument) * Of(exponent) * new Estimate(exponential.IsPhase ? Complex.ImaginaryOne : 1, 1)).Exp()
                    : Of(variable).Pow((int)exponent.Numerator);
            }

            sum += term;
        }

        return sum;
    }

    private Estimate Of(Variable variable) => variables.TryGetValue(variable, out Estimate known) ? known : variables[variable] = variable switch
    {
        Parameter parameter => Of(point[parameter]),
        PiConstant => Math.PI,
        Logarithm logarithm => Of(logarithm.Base) is var b && b.IsClearOfZero
            ? new(Math.Log(b.Real), Math.Abs(Math.Log(b.Real)) + (b.Size / b.Real))
            : Estimate.Unknown,
        Maximum => new(variable.Arguments.Max(x => Of(x).Real), variable.Arguments.Max(x => Of(x).IsKnown ? Of(x).Size : double.PositiveInfinity)),
        Radical { Inside: { } inside } => Of(inside) with { Value = Of(inside).Magnitude },
        Radical radical => Of(radical),
        PolynomialRoot root => NumericRoots.Of(Of(root.Arguments))[root.Index - 1],
        _ => Estimate.Unknown,
    };

    private Estimate Of(Radical radical)
    {
        Estimate z = radical.RadicandSigns is null ? Of(radical.Radicand) : RealPart(radical.Radicand);
        if (z.Real < 0 && z.IsClearOfZero
            && (radical.IsReal || (radical.RadicandSigns is null && !(z with { Value = z.Value.Imaginary }).IsClearOfZero)))
        {
            // Outside the conditions under which the root is real, or so near the cut that rounding would choose the branch.
            return Estimate.Unknown;
        }

        return (radical.IsReal ? z with { Value = Math.Max(z.Real, 0) } : z).Root(radical.Degree);
    }

    private Estimate RealPart(Scalar x) => Of(x) with { Value = Of(x).Real };
}
