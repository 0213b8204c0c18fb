using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language.AnyDimension;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Operators;

namespace TsirelsonSymbolic.Commands;

/// <summary>Derives a file for all values of its integer parameters: a proof, a counterexample, or "undecided".</summary>
internal static class AnyDimensionJob
{
    private const int LongestRemainder = 2000;

    public static Result Derive(IReadOnlyList<Statement> file, IReadOnlyDictionary<string, Expression> settings)
    {
        try
        {
            return Prove(file, settings);
        }
        catch (OverflowException)
        {
            throw Limits.Exceeded("a coefficient in a symbolic index or range", long.MaxValue);
        }
    }

    private static Result Prove(IReadOnlyList<Statement> file, IReadOnlyDictionary<string, Expression> settings)
    {
        string[] unset = [.. file.OfType<ParamStatement>().Where(p => p.IsInteger && !settings.ContainsKey(p.Name)).Select(p => p.Name)];
        string all = $"all {string.Join(" and ", unset)}", set = string.Join(' ', unset.Select(name => $"--set {name}=N"));
        var interpreter = new IndexedInterpreter();
        var instances = new Instances(file, settings, interpreter.Problem);
        try
        {
            interpreter.Run(file, settings);
        }
        catch (UnprovedException e)
        {
            interpreter.Unproved.Add(e);
        }
        catch (TsirelsonException e) when (AreDeclared(interpreter.Problem.Space, unset))
        {
            // What has no symbolic form may be a plain mistake, which shows at a small value too.
            _ = instances.Refute(null);
            throw e.Failure == Failure.Refuted
                ? e
                : new TsirelsonException(
                    Failure.Undecided,
                    [.. e.Diagnostics.Select(
                        d => d with { Message = $"{d.Message}\nThe file is not derived for {all}; for one value, add {set}." })]);
        }

        IndexedPresenter presenter = new(interpreter.Problem, interpreter.Inequality, interpreter.Names);
        if (interpreter.Unproved is [var open, ..])
        {
            string stop = instances.Refute(interpreter.Unproved) is { } reason ? $"\nThe search for a counterexample stopped {reason}" : "";
            string remainder =
                presenter.Text(new SumRewriter(open.Remainder.Space, open.Remainder.Space.Facts).Normalise(open.Remainder), open.Loops);
            throw TsirelsonException.Undecided(
                $"undecided: it is neither proved nor refuted that {open.Message} for {all}\nThe remainder is {(remainder.Length > LongestRemainder ? remainder[..LongestRemainder] + " ..." : remainder)}{stop}",
                open.Position);
        }

        var (residual, where) = instances.Check(interpreter.Inequality is var (bell, bound, _)
            ? [$"bell == {presenter.Text(bell, [])}", $"quantumBound == {presenter.Text(bound, [])}"]
            : []);
        string[] notes =
        [
            $"This is proved for {all}{(interpreter.Problem.NonzeroConditions.Count > 0 ? " where the conditions hold" : "")}"
                + (where is null
                    ? "; even the smallest values are too large for a direct check."
                    : $", and checked against direct derivations for {where}."),
            .. interpreter.Inequality is null ? [] : (string[])[$"The table, the outcomes, the local bound and a strategy need a value: add {set}."],
        ];
        return new(null,
            rendering => DerivationWriter.Write(
                presenter.Present(rendering.Steps, notes), interpreter.Inequality is null ? null : residual, rendering.ForWriter()));
    }

    private static bool AreDeclared(IndexSpace space, string[] names) => names.All(name => space.Declared.Any(p => p.Name == name));
}
