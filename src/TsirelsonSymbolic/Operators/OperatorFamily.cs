namespace TsirelsonSymbolic.Operators;

/// <summary>Symbolic operators that were declared together, one input for each value of the indices.</summary>
public sealed class OperatorFamily
{
    private readonly List<Input> inputs = [];

    internal OperatorFamily(string name, IReadOnlyList<(int Low, int High)> ranges, InputAlgebra algebra, Party party)
    {
        (Name, Ranges, Algebra, Party) = (name, ranges, algebra, party);
        IEnumerable<int[]> tuples = ranges.Aggregate<(int Low, int High), IEnumerable<int[]>>([[]], (heads, range) =>
            heads.SelectMany(head => Enumerable.Range(range.Low, range.High - range.Low + 1).Select(k => (int[])[.. head, k])));
        inputs.AddRange(tuples.Select((indices, k) => new Input(this, indices, party.Inputs.Count + k)));
        party.Inputs.AddRange(inputs);
    }

    internal string Name { get; }

    internal IReadOnlyList<(int Low, int High)> Ranges { get; }

    internal InputAlgebra Algebra { get; }

    internal Party Party { get; }

    /// <summary>The first index varies slowest.</summary>
    internal IReadOnlyList<Input> Inputs => inputs;

    /// <summary>The operator with these indices, as declared. Projectors take their outcome, from 1, as a last index.</summary>
    public Operator this[params int[] indices]
    {
        get
        {
            bool projectors = Algebra.Kind == InputKind.Projectors;
            if (indices.Length != Ranges.Count + (projectors ? 1 : 0) || !Covers(indices)
                || (projectors && (indices[^1] < 1 || indices[^1] > Algebra.Outcomes)))
            {
                string declared = string.Join(", ", Ranges.Select(r => $"{r.Low}..{r.High}").Concat(projectors ? [$"1..{Algebra.Outcomes}"] : []));
                throw TsirelsonException.BadInput($"there is no {Name}[{string.Join(", ", indices)}]: the indices are {Name}[{declared}]");
            }

            Input input = inputs[Ranges.Index().Aggregate(0, (at, r) => (at * (r.Item.High - r.Item.Low + 1)) + indices[r.Index] - r.Item.Low)];
            return Operator.Of(new Symbol(input, projectors ? indices[^1] - 1 : null));
        }
    }

    /// <summary>Whether the leading indices name one of this family's inputs.</summary>
    internal bool Covers(IReadOnlyList<int> indices) =>
        indices.Count >= Ranges.Count && Ranges.Zip(indices).All(p => p.First.Low <= p.Second && p.Second <= p.First.High);
}

/// <summary>An operator as the user names it: an input's own operator, or the projector of one outcome, counted from 0.</summary>
internal sealed record Symbol(Input Input, int? Outcome)
{
    public override string ToString() => Outcome is { } a ? $"{Input.Family.Name}[{string.Join(", ", [.. Input.Indices, a + 1])}]" : Input.ToString();
}
