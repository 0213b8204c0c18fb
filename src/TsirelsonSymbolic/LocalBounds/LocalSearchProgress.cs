namespace TsirelsonSymbolic.LocalBounds;

/// <summary>How far a running search has come.</summary>
/// <param name="Fraction">The share of the search's tasks that has been started, from 0 to 1.</param>
/// <param name="Best">The best value so far, approximately.</param>
internal readonly record struct LocalSearchProgress(double Fraction, double Best);
