namespace TsirelsonSymbolic.Language.Evaluation;

/// <summary>Something that only the whole file determines, such as <c>S</c>, was used while the file was still being read.</summary>
internal sealed class NotYetDerivedException(string name) : Exception(name);
