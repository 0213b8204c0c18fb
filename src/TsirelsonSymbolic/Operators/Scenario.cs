namespace TsirelsonSymbolic.Operators;

/// <summary>The parties, their inputs and their outcomes.</summary>
internal sealed class Scenario
{
    private readonly List<Party> parties = [];
    private readonly List<OperatorFamily> families = [];

    /// <summary>In the order of their first declarations. Each has an input.</summary>
    public IReadOnlyList<Party> Parties => parties;

    /// <summary>As declared. Several may share a name, on ranges that do not meet.</summary>
    public IReadOnlyList<OperatorFamily> Families => families;

    public IEnumerable<Input> Inputs => parties.SelectMany(p => p.Inputs);

    public IReadOnlyList<IReadOnlyList<int>> Outcomes => [.. parties.Select(p => p.Inputs.ConvertAll(x => x.Algebra.Outcomes))];

    public OperatorFamily Declare(string name, IReadOnlyList<(int Low, int High)> ranges, InputAlgebra algebra, string partyName)
    {
        if (ranges.Count == 0 || ranges.Any(r => r.High < r.Low))
        {
            throw TsirelsonException.BadInput($"{name} has no inputs: its range of indices is empty");
        }

        if (ranges.Aggregate(1.0, (count, r) => count * (r.High - (double)r.Low + 1)) > Limits.Inputs)
        {
            throw Limits.Exceeded("the number of inputs in one declaration", Limits.Inputs);
        }

        static bool Meet((int Low, int High) x, (int Low, int High) y) => x.Low <= y.High && y.Low <= x.High;
        if (families.Exists(f => f.Name == name && (f.Ranges.Count != ranges.Count || f.Ranges.Zip(ranges, Meet).All(meet => meet))))
        {
            throw TsirelsonException.BadInput(
                $"{name} is already declared; a second declaration must have as many indices, on a range that does not meet the first");
        }

        if (parties.Find(p => p.Name == partyName) is not { } party)
        {
            parties.Add(party = new Party(this, partyName, parties.Count));
        }

        families.Add(new OperatorFamily(name, ranges, algebra, party));
        return families[^1];
    }
}
