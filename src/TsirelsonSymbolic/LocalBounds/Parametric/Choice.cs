namespace TsirelsonSymbolic.LocalBounds.Parametric;

/// <summary>Inputs of the answering party that offer the same values, so that one best value serves them all.</summary>
/// <param name="Inputs">The inputs.</param>
/// <param name="Answers">The distinct values of their outcomes.</param>
internal sealed record Choice(int[] Inputs, Candidate[] Answers)
{
    public string Key => string.Join(',', Answers.Select(answer => answer.Id));
}
