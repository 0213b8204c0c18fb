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
        string[] unset = [.. file.OfType<ParamStatement>().Where(p => p.IsInteger && !settings.ContainsKey(p.Name)).Select(p => p.Name)];
        string all = $"all {string.Join(" and ", unset)}", set = string.Join(' ', unset.Select(name => $"--set {name}=N"));
        var interpreter = new IndexedInterpreter();
        var instances = new Instances(file, settings, interpreter.Problem);
        IndexedPresenter Presenter() => new(interpreter.Problem, interpreter.Inequality, interpreter.Names);
        try
        {
            interpreter.Run(file, settings);
        }
        catch (UnprovedException e)
        {
            instances.Refute(e.MayFailAt);
            string remainder = Presenter().Text(new SumRewriter(e.Remainder.Space, e.Remainder.Space.Facts).Normalise(e.Remainder), e.Loops);
            throw TsirelsonException.Undecided(
                $"undecided: it is neither proved nor refuted that {e.Message} for {all}\nThe remainder is {(remainder.Length > LongestRemainder ? remainder[..LongestRemainder] + " ..." : remainder)}",
                e.Position);
        }
        catch (TsirelsonException e) when (AreDeclared(interpreter.Problem.Space, unset))
        {
            // What has no symbolic form may be a plain mistake, which shows at a small value too.
            instances.Refute(_ => true);
            throw e.Failure == Failure.Refuted ? e : new TsirelsonException(Failure.Undecided, [.. e.Diagnostics.Select(d => d with { Message = $"{d.Message}\nThe file is not derived for {all}; for one value, add {set}." })]);
        }
        catch (OverflowException)
        {
            throw Limits.Exceeded("a coefficient in a symbolic index or range", long.MaxValue);
        }

        IndexedPresenter presenter = Presenter();
        var (residual, where) = instances.Check(interpreter.Inequality is var (bell, bound, _)
            ? [$"bell == {presenter.Text(bell, [])}", $"quantumBound == {presenter.Text(bound, [])}"]
            : []);
        string[] notes =
        [
            $"This is proved for {all}, and checked against direct derivations for {where}.",
            .. interpreter.Inequality is null ? [] : (string[])[$"The table, the outcomes, the local bound and a strategy need a value: add {set}."],
        ];
        return new(null, rendering => DerivationWriter.Write(presenter.Present(rendering.Steps, notes), interpreter.Inequality is null ? null : residual, rendering.ForWriter()));
    }

    private static bool AreDeclared(IndexSpace space, string[] names) => names.All(name => space.Declared.Any(p => p.Name == name));
}
