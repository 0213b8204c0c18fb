namespace TsirelsonSymbolic.Commands;

/// <summary>One file's bounds at one point of a sweep, in floating point. What does not apply is null.</summary>
public sealed record SweepPoint
{
    internal SweepPoint(string file, IReadOnlyList<double> values) => (File, Values) = (file, values);

    /// <summary>The file's name.</summary>
    public string File { get; }

    /// <summary>The varied values, in the order of <see cref="SweepResult.Names"/>.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The bound that the sum of squares proves.</summary>
    public double? QuantumBound { get; internal init; }

    /// <summary>The maximum over deterministic strategies.</summary>
    public double? LocalBound { get; internal init; }

    /// <summary>Quantum over local, where the local bound is positive. Adding a constant to I changes it.</summary>
    public double? Ratio => LocalBound > 0 ? QuantumBound / LocalBound : null;

    /// <summary>The critical visibility under white noise. It does not depend on the constant in I.</summary>
    public double? Visibility { get; internal init; }

    /// <summary>Why a number is missing.</summary>
    public string? Note { get; internal init; }

    /// <summary>Why there is no number at all.</summary>
    internal TsirelsonException? Refusal { get; init; }
}
