namespace TsirelsonSymbolic.Formats;

/// <summary>One party's factor in a term, counting from 0: a probability, or the correlator p(k|x) − p(k+1|x) at outcome k.</summary>
internal readonly record struct TermFactor(int Party, int Input, int Outcome);
