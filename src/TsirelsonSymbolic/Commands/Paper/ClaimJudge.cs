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
    /// <summary>One finding for each claim that has an assertion.</summary>
    public static Finding[] Judge(ClaimBlock block, Dictionary<string, string> given, bool showOurs)
    {
        var settings = Settings.Read(given, block.Statements);
        AssertStatement[] asserts = [.. block.Claims.Select(c => c.Assert).OfType<AssertStatement>()];
        if (block.IsForAllDimensions)
        {
            var symbolic = new IndexedInterpreter();
            symbolic.Run(block.Statements, settings);
            var presenter = new IndexedPresenter(symbolic.Problem, symbolic.Inequality, symbolic.Names);
            return [.. asserts.Select(assert => new Finding(
                Objection(() => AnyDimensionJob.Derive([.. block.Statements, assert], settings)),
                    presenter.Show(symbolic.Evaluate(assert.Claim.Left))))];
        }

        var interpreter = new Interpreter(block.Statements, settings);
        bool needsLocal = asserts.SelectMany(a => a.Claim.Left.FreeNames()).Any(use => use.Name == "localBound");
        var derivation = new Lazy<Derivation>(() => Deriver.Derive(interpreter.Problem, needsLocal ? new LocalSearchOptions { Threads = 1 } : null));
        Evaluator evaluator = interpreter.Evaluator;
        evaluator.Results = new ClaimFunctions(new DerivedResults(interpreter.Problem, derivation, isApproximate: false));
        TsirelsonException? refusal =
            Objection(() => _ = derivation.Value.Bell is null ? 0 : NumericCheck.Run(interpreter.Problem, derivation.Value));
        Scope scope = evaluator.Definitions.Here;
        Shown? Ours(AssertStatement assert) =>
            showOurs ? ValueFormulas.Show(
                evaluator.Evaluate(assert.Claim.Left, evaluator.Iterate(assert.Loops, scope).First()), interpreter.Names) : null;
        return [.. asserts.Select(
            assert => refusal is null ? new Finding(Objection(() => Assertions.Prove(assert, evaluator, scope)), Ours(assert)) : new(refusal, null))];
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
