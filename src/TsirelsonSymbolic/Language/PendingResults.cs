using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Operators;

namespace TsirelsonSymbolic.Language;

/// <summary>The names of the result while the file is being read: known, but without a value, save <paramref name="s"/> for a report.</summary>
internal sealed class PendingResults(bool isRecipe, Operator? s = null) : IResults
{
    public Value? Find(string name) => name switch
    {
        "S" when s is not null => s,
        "S" or "bell" or "quantumBound" or "localBound" or "visibility" => throw new NotYetDerivedException(name),
        "alice" or "mixing" or "bob" or "A" or "B" or "P" or "Q" when isRecipe => throw new NotYetDerivedException(name),
        _ => (Value?)null,
    };

    public Func<IReadOnlyList<Value>, Value>? FindFunction(string name) => name == "measurement" ? throw new NotYetDerivedException(name) : null;
}
