using System.Numerics;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Tests.Scalars.ClosedForms;

/// <summary>Evaluates a formula in doubles, sharing nothing with the exact arithmetic.</summary>
internal static class FormulaValue
{
    public static Complex Of(Formula formula, Dictionary<string, Complex> names)
    {
        // Rounding must not carry a negative number across the branch cut.
        Complex[] x = [.. formula.Children().Select(child => Of(child, names)).Select(z => Math.Abs(z.Imaginary) < 1e-12 ? z.Real : z)];
        return formula switch
        {
            Formula.Number number => (double)number.Value,
            Formula.Name name => name.Text == "i" ? Complex.ImaginaryOne : name.Text == "pi" ? Math.PI : names[name.Text],
            Formula.Sum => x.Aggregate(Complex.Add),
            Formula.Product => x.Aggregate(Complex.Multiply),
            Formula.Negative => -x[0],
            Formula.Quotient => x[0] / x[1],
            Formula.Power => Complex.Pow(x[0], x[1]),
            _ => ((Formula.Call)formula).Function switch
            {
                "sqrt" => Complex.Sqrt(x[0]),
                "exp" => Complex.Exp(x[0]),
                "sin" => Complex.Sin(x[0]),
                "cos" => Complex.Cos(x[0]),
                "tan" => Complex.Tan(x[0]),
                "cot" => 1 / Complex.Tan(x[0]),
                "abs" => x[0].Magnitude,
                "max" => x.Max(z => z.Real),
                "min" => x.Min(z => z.Real),
                var other => throw new ArgumentException(other),
            },
        };
    }
}
