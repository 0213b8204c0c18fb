namespace TsirelsonSymbolic.LocalBounds.Parametric;

/// <summary>Answers to the first choices of a response, one for each, and what they earn together.</summary>
internal sealed record PartialSum(Candidate Value, Candidate[] Answers)
{
    public static PartialSum Empty(Candidates candidates) => new(candidates.Zero, []);

    /// <summary>With this answer for every input of the next choice.</summary>
    public PartialSum Then(Choice choice, Candidate answer, Candidates candidates) =>
        new(candidates.Add(Value, candidates.Times(choice.Inputs.Length, answer)), [.. Answers, answer]);
}
