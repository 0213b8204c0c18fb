using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Commands;

/// <summary>The closed form of one expression, as <c>tsirelson simplify</c> prints it.</summary>
public static class Simplification
{
    /// <summary>The forms of the result.</summary>
    public static IReadOnlyList<string> Formats { get; } = ["text"];

    /// <summary>Evaluates a number, a list or a matrix exactly, and prints it with its abbreviations and conditions.</summary>
    /// <param name="expression">In the <c>.bell</c> language. A name that nothing defines is any real number.</param>
    /// <param name="parameters">Each as it would follow <c>param</c>, such as <c>a in (0, pi/2)</c>.</param>
    /// <param name="assumptions">Each as it would follow <c>assume</c>.</param>
    /// <param name="format">One of <see cref="Formats"/>.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="TsirelsonException">The input is not understood, or the answer is undecided.</exception>
    public static string Run(
        string expression, IEnumerable<string>? parameters = null, IEnumerable<string>? assumptions = null, string format = "text", CancellationToken cancellationToken = default) =>
        Worker.Run(() => Render(Simplifier.Evaluate(expression, parameters ?? [], assumptions ?? []), format), cancellationToken);

    private static string Render((Value Value, Domain Domain) result, string format)
    {
        Scalar[] conditions = [.. SignProver.OpenConditions(result.Domain.RequiredNonzero)];
        var printer = new Printer([.. Entries(result.Value), .. conditions]);
        Formula Shape(Value value) => value is ScalarValue x ? printer.Of(x.Scalar) : new Formula.List([.. Parts(value).Select(Shape)]);
        Formula formula = Shape(result.Value);
        Formula[] nonzero = [.. conditions.Select(printer.Of)];
        IReadOnlyList<Definition> definitions = printer.Definitions([formula, .. nonzero]);
        return format switch
        {
            "text" => string.Join('\n', [
                FormulaText.Render(formula),
                .. definitions.Select(d => $"where {d.Name} = {FormulaText.Render(d.Value)}"),
                .. nonzero.Select(c => $"if {FormulaText.Render(c)} != 0")]),
            _ => throw TsirelsonException.BadInput($"there is no format '{format}'; the formats are {string.Join(", ", Formats)}"),
        };
    }

    private static IReadOnlyList<Value> Parts(Value value) => value.Items ?? new MatrixValue(value.ToMatrix("the result")).Items;

    private static IEnumerable<Scalar> Entries(Value value) => value is ScalarValue x ? [x.Scalar] : Parts(value).SelectMany(Entries);
}
