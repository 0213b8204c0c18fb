using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>Everything that was derived. For a problem of assertions alone, only the domain and the conditions apply.</summary>
internal sealed record Derivation(Domain Domain, Scenario Scenario)
{
    /// <summary>The Bell expression I: observable and Hermitian.</summary>
    public Operator? Bell { get; init; }

    /// <summary>I in probabilities. Lazy, since it can be far larger than I.</summary>
    public Lazy<BellTable>? Table { get; init; }

    /// <summary>I = QuantumBound − Scale · S.</summary>
    public Certificate? Certificate { get; init; }

    public Scalar? QuantumBound { get; init; }

    public Scalar? Scale { get; init; }

    /// <summary>With a certificate, it is proved to reach the quantum bound.</summary>
    public Strategy? Strategy { get; init; }

    /// <summary>The value of I under the strategy, where there is no certificate.</summary>
    public Scalar? StrategyValue { get; init; }

    /// <summary>I on white noise.</summary>
    public Scalar? Noise { get; init; }

    public LocalBound? LocalBound { get; init; }

    /// <summary>Whether the local bound is missing because it has too many candidates while parameters are free.</summary>
    public bool LocalBoundNeedsValues { get; init; }

    /// <summary>Whether the local bound is proved equal to the quantum bound.</summary>
    public bool ShowsNoNonlocality { get; init; }

    public Scalar? Visibility { get; init; }

    /// <summary>Whether assertions were proved beside it.</summary>
    public bool HasAssertions { get; init; }

    /// <summary>Null without a strategy: the quantum bound is then only an upper bound.</summary>
    public bool? Saturated => Certificate is not null && Strategy is not null ? true : null;

    /// <summary>Worked out when first read, so that divisions in later assertions count too.</summary>
    public IReadOnlyList<Condition> Conditions => field ??= Genericity.ConditionsOf(this);
}
