using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Numerics;

namespace TsirelsonSymbolic.Commands;

/// <summary>The engine's main job, as the command does it. Thread-safe, as long as no problem is shared.</summary>
public static class Tsirelson
{
    /// <summary>Reads a <c>.bell</c> file, derives its inequality, proves its assertions and checks the result in floating point.</summary>
    /// <exception cref="TsirelsonException">The input is not understood, the mathematics says no, or the answer is undecided.</exception>
    /// <exception cref="OperationCanceledException">
    /// The token was cancelled; during the search for the local bound that gives <see cref="Result.LocalInterval"/> instead.
    /// </exception>
    public static Result Derive(SourceText source, DeriveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        return Worker.Run(() => DeriveFile(source, options ?? new()), cancellationToken);
    }

    /// <summary>Derives the inequality of a problem that was built in C#, and checks it in floating point.</summary>
    /// <exception cref="TsirelsonException">The problem is incomplete, the mathematics says no, or the answer is undecided.</exception>
    /// <exception cref="OperationCanceledException">
    /// The token was cancelled; during the search for the local bound that gives <see cref="Result.LocalInterval"/> instead.
    /// </exception>
    public static Result Derive(Problem problem, DeriveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return options is { Settings.Count: > 0 }
            ? throw new ArgumentException("Settings apply to files; a problem takes its values directly.", nameof(options))
            : Worker.Run(() => DeriveProblem(problem, null, options ?? new()), cancellationToken);
    }

    private static Result DeriveFile(SourceText source, DeriveOptions options)
    {
        IReadOnlyList<Statement> file = BellReader.ReadFile(source);
        if (file.Count == 0)
        {
            throw TsirelsonException.BadInput($"{source.Name} holds no statement");
        }

        Dictionary<string, Expression> settings = Settings.Read(options.Settings, file);
        if (Settings.UnsetIntegers(file, settings) is [var unset, ..] integers)
        {
            if (options.Numeric || Interpreter.IsRecipe(file))
            {
                string subject = options.Numeric ? "--numeric" : "a recipe works on matrices of a known size, so it";
                throw TsirelsonException.BadInput($"{subject} needs a value for {unset.Name}: add --set {unset.Name}=N", unset.Position);
            }

            // Each declaration costs more than the last, so reading up to the limit would delay the refusal.
            if (integers.ElementAtOrDefault(Limits.IndexedParameters) is { } excess)
            {
                throw Limits.Exceeded("the number of integer parameters without a value", Limits.IndexedParameters, excess.Position);
            }

            return WithFixedScenario(file, settings, options) ?? AnyDimensionJob.Derive(file, settings);
        }

        var interpreter = new Interpreter(file, settings, options.Numeric ? options.Tolerance : null);
        return DeriveProblem(interpreter.Problem, interpreter, options,
            derivation => FreedParameters.Generalise(derivation, interpreter.Evaluator.Definitions, file, settings));
    }

    /// <summary>
    /// An integer parameter that shapes no range is a parameter like any other, and leaves the table and the local bound derivable.
    /// Only evaluating the file tells: the first range that depends on it is refused.
    /// </summary>
    private static Result? WithFixedScenario(IReadOnlyList<Statement> file, Dictionary<string, Expression> settings, DeriveOptions options)
    {
        try
        {
            var interpreter = new Interpreter(file, settings);
            return interpreter.Problem.Scenario.Families.Count > 0 ? DeriveProblem(interpreter.Problem, interpreter, options) : null;
        }
        catch (TsirelsonException)
        {
            // The derivation for every dimension tells a real fault with the smallest value that shows it.
            return null;
        }
    }

    private static Result DeriveProblem(
        Problem problem, Interpreter? interpreter, DeriveOptions options, Func<Derivation, Generalisation?>? generalise = null)
    {
        if (options.Numeric)
        {
            return DeriveApproximately(problem, interpreter, options);
        }

        options.Progress?.Invoke("deriving", null);
        Derivation derivation = WithAssertions(interpreter, () => Deriver.Derive(problem, SearchOf(options)));
        options.Progress?.Invoke("checking in floating point", null);
        double? residual = derivation.Bell is null ? null : NumericCheck.Run(problem, derivation);
        return new(derivation, rendering => DerivationWriter.Write(derivation, residual, rendering.ForWriter(), generalise));
    }

    private static Result DeriveApproximately(Problem problem, Interpreter? interpreter, DeriveOptions options)
    {
        if (options.Tolerance is not (> 0 and < 1))
        {
            throw TsirelsonException.BadInput("--tolerance is a relative error, so it must lie between 0 and 1");
        }

        ApproximateDeriver.RequireValues(problem);
        var allowance = new Allowance(options.Tolerance);
        Derivation derivation = WithAssertions(interpreter, () => ApproximateDeriver.Derive(problem, allowance, SearchOf(options)));
        return new(null, rendering => ApproximateWriter.Write(derivation, new(options.Tolerance, allowance.LargestDefect), rendering.ForWriter()));
    }

    private static Derivation WithAssertions(Interpreter? interpreter, Func<Derivation> derive) => interpreter?.ProveAssertions(derive) ?? derive();

    private static LocalSearchOptions? SearchOf(DeriveOptions options) => options.SkipLocalBound ? null : new()
    {
        Threads = options.Threads,
        Stop = options.Numeric ? default : Cancellation.Token,
        Progress = done => options.Progress?.Invoke($"local bound, {BellExpression.BestSoFar(done.Best)}", done.Fraction),
    };
}
