using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Commands;

/// <summary>The unitaries that leave Bob with two inputs, as <c>tsirelson transforms</c> prints them.</summary>
public static class Transforms
{
    /// <summary>The forms of the result. The text is a piece of a <c>.bell</c> file.</summary>
    public static IReadOnlyList<string> Formats => FormatNames.Own;

    /// <summary>Solves the linear equations of Coccia, Padovan and Vallone for a generator, and exponentiates each solution.</summary>
    /// <param name="source">A <c>.bell</c> file with two <c>measure</c> lines. Only they and the definitions are read.</param>
    /// <param name="settings">Values for its <c>param</c> and <c>let</c> names.</param>
    /// <param name="options">How to print the result, in one of <see cref="Formats"/>.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="TsirelsonException">The input is not two measurements, or the answer is undecided.</exception>
    public static string Find(
        SourceText source,
        IReadOnlyDictionary<string, string>? settings = null,
        RenderOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        options ??= new();
        settings ??= new Dictionary<string, string>();
        FormatNames.Require(options.Format, Formats);
        return Worker.Run(() => TransformWriter.Write(Search(source, settings), options.ForWriter()), cancellationToken);
    }

    private static TransformFormulas Search(SourceText source, IReadOnlyDictionary<string, string> settings)
    {
        Statement[] file = [.. BellReader.ReadFile(source)
            .Where(s => s is MeasureStatement or LetStatement or FunctionStatement or ParamStatement or AssumeStatement)];
        var interpreter = new Interpreter(file, Settings.Read(settings, file));
        return new(TransformSearch.Of(interpreter.Problem), interpreter.Problem.Domain,
            [.. interpreter.Names, .. file.OfType<FunctionStatement>().Select(f => f.Name)]);
    }
}
