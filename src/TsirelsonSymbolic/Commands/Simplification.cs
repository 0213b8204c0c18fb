using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language;

namespace TsirelsonSymbolic.Commands;

/// <summary>The closed form of one expression, as <c>tsirelson simplify</c> prints it.</summary>
public static class Simplification
{
    /// <summary>The forms of the result.</summary>
    public static IReadOnlyList<string> Formats => FormatNames.Own;

    /// <summary>Evaluates a number, a list or a matrix exactly, and prints it with its abbreviations and conditions.</summary>
    /// <param name="expression">In the <c>.bell</c> language. A name that nothing defines is any real number.</param>
    /// <param name="parameters">Each as it would follow <c>param</c>, such as <c>a in (0, pi/2)</c>.</param>
    /// <param name="assumptions">Each as it would follow <c>assume</c>.</param>
    /// <param name="format">One of <see cref="Formats"/>.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="TsirelsonException">The input is not understood, or the answer is undecided.</exception>
    public static string Run(
        string expression,
        IEnumerable<string>? parameters = null,
        IEnumerable<string>? assumptions = null,
        string format = "text",
        CancellationToken cancellationToken = default)
    {
        FormatNames.Require(format, Formats);
        WriterOptions options = new RenderOptions { Format = format }.ForWriter();
        return Worker.Run(
            () =>
            {
                var (value, domain) = Simplifier.Evaluate(expression, parameters ?? [], assumptions ?? []);
                return ExpressionWriter.Write(value, domain, options);
            },
            cancellationToken);
    }
}
