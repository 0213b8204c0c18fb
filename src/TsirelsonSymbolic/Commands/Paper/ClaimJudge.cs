using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.AnyDimension;
using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Numerics;

namespace TsirelsonSymbolic.Commands;

/// <summary>What one run found about one claim.</summary>
/// <param name="Objection">Null if the claim is proved.</param>
/// <param name="Ours">Our side and the abbreviations in it; null if the derivation gave none, or none was asked for.</param>
internal sealed record Finding(TsirelsonException? Objection, Shown? Ours);

/// <summary>Derives a block of claims with the general engine, and proves or refutes each.</summary>
internal static class ClaimJudge
{
    /// <summary>A finding for each assertion of the block, in one of its runs.</summary>
    public static Dictionary<AssertStatement, Finding> Judge(ClaimBlock block, int run)
    {
        var settings = Settings.Read(block.Runs[run], block.Statements);
        AssertStatement[] asserts = [.. block.Claims.Select(claim => claim.Assert).OfType<AssertStatement>()];
        Func<AssertStatement, Finding> judge = block.IsForAllDimensions
            ? ForAllDimensions(block.Statements, settings)
            : ForOneDimension(new(block.Statements, settings), NeedLocalBound(asserts), showOurs: run == block.ShownRun);
        return asserts.ToDictionary(assert => assert, judge);
    }

    private static bool NeedLocalBound(AssertStatement[] asserts) =>
        asserts.SelectMany(assert => assert.Claim.Left.FreeNames()).Any(use => use.Name == "localBound");

    private static Func<AssertStatement, Finding> ForAllDimensions(IReadOnlyList<Statement> file, Dictionary<string, Expression> settings)
    {
        var interpreter = new IndexedInterpreter();
        interpreter.Run(file, settings);
        var presenter = new IndexedPresenter(interpreter.Problem, interpreter.Inequality, interpreter.Names);
        return assert => new(
            Objection(() => AnyDimensionJob.Derive([.. file, assert], settings)),
            presenter.Show(interpreter.Evaluate(assert.Claim.Left)));
    }

    private static Func<AssertStatement, Finding> ForOneDimension(Interpreter interpreter, bool withLocalBound, bool showOurs)
    {
        var (problem, evaluator) = (interpreter.Problem, interpreter.Evaluator);

        // The runs are in parallel already.
        var derivation = new Lazy<Derivation>(() => Deriver.Derive(problem, withLocalBound ? new LocalSearchOptions { Threads = 1 } : null));
        evaluator.Results = new ClaimFunctions(new DerivedResults(problem, derivation, isApproximate: false));
        if (Objection(() => NumericCheck.Run(problem, derivation.Value)) is { } refusal)
        {
            return _ => new(refusal, null);
        }

        Scope scope = evaluator.Definitions.Here;
        Shown Ours(AssertStatement assert) =>
            ValueFormulas.Show(evaluator.Evaluate(assert.Claim.Left, evaluator.Iterate(assert.Loops, scope).First()), interpreter.Names);
        return assert => new(Objection(() => Assertions.Prove(assert, evaluator, scope)), showOurs ? Ours(assert) : null);
    }

    private static TsirelsonException? Objection(Action proof)
    {
        try
        {
            proof();
            return null;
        }
        catch (TsirelsonException e) when (e.Failure != Failure.BadInput)
        {
            return e;
        }
    }
}
