using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language;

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
        "visibility" => Visibility(name),
        "alice" when problem.IsRecipe => ListOf(Certificate.Recipe!.Alice),
        "mixing" when problem.IsRecipe => Certificate.Recipe!.Mix,
        "bob" when problem.IsRecipe => ListOf(Certificate.Recipe!.Bob),
        "A" or "B" or "P" or "Q" when problem.IsRecipe => Family(name),
        _ => (Value?)null,
    };

    public Func<IReadOnlyList<Value>, Value>? FindFunction(string name) => name == "measurement" ? Measurement : null;

    private static TsirelsonException Missing(string name, string need) => TsirelsonException.BadInput($"this file has no {name}: that needs {need}");

    private static ListValue ListOf(IEnumerable<Matrix> matrices) => new(matrices.Select(matrix => new MatrixValue(matrix)));

    private static T Pick<T>(IReadOnlyList<T> items, Value number, string what)
    {
        int k = number.ToInteger($"the number of the {what}");
        return k >= 1 && k <= items.Count
            ? items[k - 1]
            : throw TsirelsonException.BadInput($"there is no {what} {k}: they count from 1 to {items.Count}");
    }

    private FamilyValue Family(string name)
    {
        var families = Certificate.Scenario.Families.ToLookup(family => family.Name);
        return families.Contains(name)
            ? new([.. families[name]])
            : throw TsirelsonException.BadInput(
                $"the result has no {name}: its operators are {string.Join(", ", families.Select(namesakes => namesakes.Key))}");
    }

    private Scalar Visibility(string name)
    {
        if (Derivation.Strategy is not null)
        {
            // Where there is no local bound, this says why.
            _ = LocalBound(name);
        }

        return Derivation.Visibility ?? throw Missing(name, "a strategy that does better than white noise");
    }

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
        Party measuring = Pick(Derivation.Scenario.Parties, party, "party");
        return ListOf(strategy.Projectors[Pick(measuring.Inputs, input, "input")]);
    }
}
