namespace TsirelsonSymbolic.Operators;

/// <summary>Symbolic operators that were declared together, one input for each value of the indices.</summary>
public sealed class OperatorFamily
{
    private readonly List<Input> inputs = [];

    internal OperatorFamily(string name, IReadOnlyList<(int Low, int High)> ranges, InputAlgebra algebra, Party party)
    {
        (Name, Ranges, Algebra, Party) = (name, ranges, algebra, party);
        var tuples = ranges.Select(r => Enumerable.Range(r.Low, r.High - r.Low + 1)).CartesianProduct();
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

            int place = 0;
            foreach (var ((low, high), index) in Ranges.Zip(indices))
            {
                place = (place * (high - low + 1)) + (index - low);
            }

            return Operator.Of(new Symbol(inputs[place], projectors ? indices[^1] - 1 : null));
        }
    }

    /// <summary>Whether the leading indices name one of this family's inputs.</summary>
    internal bool Covers(IReadOnlyList<int> indices) =>
        indices.Count >= Ranges.Count && Ranges.Zip(indices).All(p => p.First.Low <= p.Second && p.Second <= p.First.High);
}
