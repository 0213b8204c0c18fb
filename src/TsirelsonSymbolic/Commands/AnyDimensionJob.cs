using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.AnyDimension;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Operators;

namespace TsirelsonSymbolic.Commands;

/// <summary>Derives a file for all values of its integer parameters: a proof, a counterexample, or "undecided".</summary>
internal sealed class AnyDimensionJob
{
    private const int LongestRemainder = 2000;

    private readonly string[] unset;
    private readonly IndexedInterpreter interpreter = new();
    private readonly Instances instances;

    private AnyDimensionJob(IReadOnlyList<Statement> file, IReadOnlyDictionary<string, Expression> settings)
    {
        unset = [.. Settings.UnsetIntegers(file, settings).Select(param => param.Name)];
        instances = new(file, settings, interpreter.Problem);
    }

    private string All => $"all {string.Join(" and ", unset)}";

    private string SetOptions => string.Join(' ', unset.Select(name => $"--set {name}=N"));

    public static Result Derive(IReadOnlyList<Statement> file, IReadOnlyDictionary<string, Expression> settings)
    {
        try
        {
            var job = new AnyDimensionJob(file, settings);
            job.Interpret(file, settings);
            return job.Conclude(hasAssertions: file.Any(statement => statement is AssertStatement));
        }
        catch (OverflowException)
        {
            throw Limits.Exceeded("a coefficient in a symbolic index or range", long.MaxValue);
        }
    }

    private void Interpret(IReadOnlyList<Statement> file, IReadOnlyDictionary<string, Expression> settings)
    {
        try
        {
            interpreter.Run(file, settings);
        }
        catch (UnprovedException e)
        {
            interpreter.Unproved.Add(e);
        }
        catch (TsirelsonException e) when (!unset.Except(interpreter.Problem.Space.Declared.Select(p => p.Name)).Any())
        {
            // What has no symbolic form may be a plain mistake, which shows at a small value too.
            instances.RevealMistake();
            throw e.Failure == Failure.Refuted
                ? e
                : e.Reworded(message => $"{message}\nThe file is not derived for {All}; for one value, add {SetOptions}.", Failure.Undecided);
        }
    }

    private Result Conclude(bool hasAssertions)
    {
        IndexedPresenter presenter = new(interpreter.Problem, interpreter.Inequality, interpreter.Names);
        if (interpreter.Unproved is [var open, ..])
        {
            string? stop = instances.Refute(interpreter.Unproved);
            throw Undecided(open, presenter, stop);
        }

        string[] claims = interpreter.Inequality is var (bell, bound, _)
            ? [$"bell == {presenter.Text(bell, [])}", $"quantumBound == {presenter.Text(bound, [])}"]
            : [];
        var check = instances.Check(claims);
        double? residual = interpreter.Inequality is null ? null : check?.Residual;
        string[] notes = [.. Notes(check?.Where)];
        return new(null, rendering => DerivationWriter.Write(
            presenter.Present(rendering.Steps, notes) with { HasAssertions = hasAssertions }, residual, rendering.ForWriter()));
    }

    private TsirelsonException Undecided(UnprovedException open, IndexedPresenter presenter, string? stop)
    {
        IndexSpace space = open.Remainder.Space;
        string remainder = presenter.Text(new SumRewriter(space, space.Facts).Normalise(open.Remainder), open.Loops);
        string message = $"undecided: it is neither proved nor refuted that {open.Message} for {All}"
            + $"\nThe remainder is {Diagnostic.Shortened(remainder, LongestRemainder)}"
            + (stop is null ? "" : $"\nThe search for a counterexample stopped {stop}");
        return TsirelsonException.Undecided(message, open.Position);
    }

    private IEnumerable<string> Notes(string? checkedAt)
    {
        string proved = $"This is proved for {All}{(interpreter.Problem.NonzeroConditions.Count > 0 ? " where the conditions hold" : "")}";
        yield return checkedAt is null
            ? $"{proved}; even the smallest values are too large for a direct check."
            : $"{proved}, and checked against direct derivations for {checkedAt}.";
        if (interpreter.Inequality is not null)
        {
            yield return $"The table, the outcomes, the local bound and a strategy need a value: add {SetOptions}.";
        }
    }
}
