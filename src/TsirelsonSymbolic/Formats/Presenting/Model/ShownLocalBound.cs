using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>The local bound or, if <see cref="UpperBound"/> is set, the best value found before the search was stopped.</summary>
internal sealed record ShownLocalBound(Quantity Value)
{
    public Quantity? UpperBound { get; init; }

    public bool EqualsQuantum { get; init; }

    /// <summary>Whether it is the least local value, as <c>local --minimize</c> finds it.</summary>
    public bool IsMinimum { get; init; }

    /// <summary>Per party and input, the outcome (from 0) that reaches the value.</summary>
    public IReadOnlyList<IReadOnlyList<int>>? Outcomes { get; init; }

    /// <summary>The same in the declared operators: per party, relations such as A[1] = −1.</summary>
    public IReadOnlyList<IReadOnlyList<Formula>> Assignments { get; init; } = [];

    public IReadOnlyList<ShownCase> Cases { get; init; } = [];
}

/// <summary>One piece of a local bound, and the relation that says where it holds.</summary>
internal sealed record ShownCase(Formula Value, Formula Where, IReadOnlyList<IReadOnlyList<int>> Outcomes);
