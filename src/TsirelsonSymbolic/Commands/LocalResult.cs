using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Commands;

/// <summary>
/// The local bound of a <see cref="BellExpression"/> or, if the search did not cover every strategy, an interval that holds it. Immutable.
/// </summary>
public sealed class LocalResult
{
    private readonly BellExpression expression;
    private readonly LocalBound bound;
    private readonly bool isMinimum;

    /// <param name="expression">What was searched.</param>
    /// <param name="maximum">For a minimum, the maximum of the negated table.</param>
    /// <param name="isMinimum">Whether the bound is from below.</param>
    internal LocalResult(BellExpression expression, LocalBound maximum, bool isMinimum)
    {
        (this.expression, this.isMinimum) = (expression, isMinimum);
        bound = !isMinimum ? maximum : maximum with
        {
            Value = -(maximum.UpperBound ?? maximum.Value),
            UpperBound = maximum.UpperBound is null ? null : -maximum.Value,
            Cases = [.. maximum.Cases.Select(piece => piece with { Value = -piece.Value })],
        };
    }

    /// <summary>The exact bound. Null if the search was stopped, or was one shard.</summary>
    public Scalar? Value => bound.UpperBound is null ? bound.Value : null;

    /// <summary>What is proved in any case: the bound lies between these, ends included.</summary>
    public (Scalar Lower, Scalar Upper) Interval => (bound.Value, bound.UpperBound ?? bound.Value);

    /// <summary>The best strategy found: for each party and input the outcome, from 1. Null if it depends on parameters.</summary>
    public IReadOnlyList<IReadOnlyList<int>>? Strategy => bound.Strategy?.Select(party => party.Select(outcome => outcome + 1).ToArray()).ToArray();

    /// <summary>If the search finished one shard, the text to keep for <see cref="BellExpression.Merge"/>.</summary>
    public string? ShardFile => bound.Part?.ToText();

    /// <summary>What <c>tsirelson local</c> prints, in one of <see cref="Result.Formats"/>.</summary>
    /// <exception cref="TsirelsonException">The format is unknown, or cannot hold this expression.</exception>
    public string Render(RenderOptions? options = null, CancellationToken cancellationToken = default) => (options ?? new()).Write(
        () => new Export(expression.Table, expression.Reading.Domain) { LocalBound = Value, IsMinimum = isMinimum },
        rendering => new LocalReport(expression.Reading, expression.Table, bound, isMinimum).Write(rendering.ForWriter()),
        cancellationToken);

    /// <summary>The result as text.</summary>
    public override string ToString() => Render();
}
