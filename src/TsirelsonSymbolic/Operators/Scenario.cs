namespace TsirelsonSymbolic.Operators;

/// <summary>A party and its inputs, as declared.</summary>
internal sealed class Party(Scenario scenario, string name, int index)
{
    public Scenario Scenario { get; } = scenario;

    public string Name { get; } = name;

    public int Index { get; } = index;

    public List<Input> Inputs { get; } = [];
}

/// <summary>One measurement of one party.</summary>
internal sealed class Input(OperatorFamily family, IReadOnlyList<int> indices, int index)
{
    public OperatorFamily Family { get; } = family;

    /// <summary>As written: the 1, 2 of <c>A[1, 2]</c>.</summary>
    public IReadOnlyList<int> Indices { get; } = indices;

    /// <summary>Among its party's inputs, from 0.</summary>
    public int Index { get; } = index;

    public Party Party => Family.Party;

    public InputAlgebra Algebra => Family.Algebra;

    public override string ToString() => $"{Family.Name}[{string.Join(", ", Indices)}]";
}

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

        if (families.Exists(f => f.Name == name
            && (f.Ranges.Count != ranges.Count || f.Ranges.Zip(ranges).All(r => r.First.Low <= r.Second.High && r.Second.Low <= r.First.High))))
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
