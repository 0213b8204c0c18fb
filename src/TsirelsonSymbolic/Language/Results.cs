using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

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

/// <summary>What assertions may say about the result.</summary>
internal sealed class DerivedResults(Problem problem, Lazy<Derivation> derivation, bool isApproximate) : IResults
{
    private Derivation Derivation => Work.Apart(() => derivation.Value);

    private Certificate Certificate => field ??= problem switch
    {
        { HasCertificate: false } => throw TsirelsonException.BadInput("there is no S: add a square, or a recipe"),
        _ => isApproximate ? Derivation.Certificate! : Work.Apart(() => problem.Certificate),
    };

    public Value? Find(string name) => name switch
    {
        "S" => Certificate.S,
        "bell" => Derivation.Bell ?? throw Missing(name, "a recipe, a square or maximize"),
        "quantumBound" => Derivation.QuantumBound ?? throw Missing(name, "a recipe or a square"),
        "localBound" => LocalBound(name),
        "visibility" => Derivation.Strategy is null || LocalBound(name) is null || Derivation.Visibility is not { } visibility
            ? throw Missing(name, "a strategy that does better than white noise")
            : visibility,
        "alice" when problem.IsRecipe => new ListValue(Certificate.Recipe!.Alice.Select(matrix => new MatrixValue(matrix))),
        "mixing" when problem.IsRecipe => Certificate.Recipe!.Mix,
        "bob" when problem.IsRecipe => new ListValue(Certificate.Recipe!.Bob.Select(matrix => new MatrixValue(matrix))),
        "A" or "B" or "P" or "Q" when problem.IsRecipe =>
            Certificate.Scenario.Families.Where(family => family.Name == name).ToArray() is { Length: > 0 } namesakes
            ? new FamilyValue(namesakes)
            : throw TsirelsonException.BadInput(
                $"the result has no {name}: its operators are {string.Join(", ", Certificate.Scenario.Families.Select(f => f.Name).Distinct())}"),
        _ => (Value?)null,
    };

    public Func<IReadOnlyList<Value>, Value>? FindFunction(string name) => name == "measurement" ? Measurement : null;

    private static TsirelsonException Missing(string name, string need) => TsirelsonException.BadInput($"this file has no {name}: that needs {need}");

    private static T Pick<T>(IReadOnlyList<T> items, Value number, string what) =>
        number.ToInteger($"the number of the {what}") is var k && k >= 1 && k <= items.Count
        ? items[k - 1]
        : throw TsirelsonException.BadInput($"there is no {what} {k}: they count from 1 to {items.Count}");

    private Scalar LocalBound(string name) => Derivation switch
    {
        { Bell: null } => throw Missing(name, "a recipe, a square or maximize"),
        { LocalBound: { UpperBound: null } local } => local.Value,
        { LocalBound: not null } => throw TsirelsonException.Undecided("undecided: this assertion needs the local bound, whose search was stopped"),
        { LocalBoundNeedsValues: true } =>
            throw TsirelsonException.Undecided("undecided: the local bound needs values for the parameters; give them with --set"),
        _ => throw TsirelsonException.Undecided("undecided: this assertion needs the local bound; run without --no-local"),
    };

    private ListValue Measurement(IReadOnlyList<Value> arguments)
    {
        if (arguments is not [var party, var input])
        {
            throw BuiltIns.WrongCount("measurement", "2 arguments", arguments.Count);
        }

        Strategy strategy = Derivation.Strategy ?? throw Missing("measurement", "a recipe or a strategy");
        return new ListValue(
            strategy.Projectors[Pick(Pick(Derivation.Scenario.Parties, party, "party").Inputs, input, "input")].Select(p => new MatrixValue(p)));
    }
}
