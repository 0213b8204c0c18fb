using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Values of the language in closed form.</summary>
internal static class ValueFormulas
{
    public static Shown Show(Value value, IEnumerable<string> usersNames)
    {
        string[] reserved = [.. usersNames];
        var printer = new Printer(Scalars(value), reserved);
        Formula Of(Value x) => x switch
        {
            ScalarValue scalar => printer.Of(scalar.Scalar.Reduced()),
            OperatorValue symbolic => new OperatorFormulas(printer, reserved).Of(symbolic.Operator.Simplified()),
            _ => new Formula.List([.. x.ToItems("what is shown").Select(Of)]),
        };
        Formula formula = Of(value);
        return new(formula, printer.Definitions([formula]));
    }

    private static IEnumerable<Scalar> Scalars(Value value) => value switch
    {
        ScalarValue x => [x.Scalar],
        OperatorValue x => x.Operator.Terms.Select(t => t.Coefficient),
        _ => value.ToItems("what is shown").SelectMany(Scalars),
    };
}
