using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Commands;

/// <summary>What was derived. A value that does not apply, or that is only approximate, is null. Not thread-safe.</summary>
public sealed class Result
{
    private readonly Func<RenderOptions, string> render;

    /// <param name="derivation">Null unless the result is exact and for one dimension.</param>
    /// <param name="render">Prints it.</param>
    internal Result(Derivation? derivation, Func<RenderOptions, string> render) => (Derivation, this.render) = (derivation, render);

    /// <summary>The names that <see cref="RenderOptions.Format"/> takes.</summary>
    public static IReadOnlyList<string> Formats { get; } = [.. FormatNames.Own, .. Export.Formats];

    /// <summary>The Bell expression I.</summary>
    public Operator? Bell => Derivation?.Bell;

    /// <summary>The bound that the sum of squares proves. Without a strategy it is only an upper bound.</summary>
    public Scalar? QuantumBound => Derivation?.QuantumBound;

    /// <summary>The maximum of I over deterministic strategies.</summary>
    public Scalar? LocalBound => Derivation?.LocalBound is { UpperBound: null } local ? local.Value : null;

    /// <summary>Only if the search for the local bound was stopped: the bound is proved to lie between these, ends included.</summary>
    public (Scalar Lower, Scalar Upper)? LocalInterval => Derivation?.LocalBound is { UpperBound: { } upper } local ? (local.Value, upper) : null;

    /// <summary>The critical visibility under white noise.</summary>
    public Scalar? Visibility => Derivation?.Visibility;

    internal Derivation? Derivation { get; }

    /// <summary>What <c>tsirelson derive</c> prints.</summary>
    /// <exception cref="TsirelsonException">The format is unknown, or cannot hold this result.</exception>
    public string Render(RenderOptions? options = null, CancellationToken cancellationToken = default) =>
        (options ?? new()).Write(() => Export.Of(Derivation), render, cancellationToken);

    /// <summary>The result as text.</summary>
    public override string ToString() => Render();
}
