using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>From a problem to its inequality and bounds.</summary>
internal static class Deriver
{
    /// <param name="problem">What to derive.</param>
    /// <param name="search">How to search for the local bound; null to skip it.</param>
    public static Derivation Derive(Problem problem, LocalSearchOptions? search)
    {
        // Sampling is what finds a domain empty.
        _ = problem.Domain.Parameters.Count > 0 ? problem.Domain.Samples : null;
        RequireOneGoal(problem);
        return WithBounds(problem.HasCertificate ? Certified(problem) : Uncertified(problem), search);
    }

    /// <summary>Refuses maximize beside a certificate, and report without one.</summary>
    public static void RequireOneGoal(Problem problem)
    {
        if (problem is { HasCertificate: true, Maximized: { } both })
        {
            throw TsirelsonException.BadInput(
                "maximize is for an expression with no certificate; with squares or a recipe, use report", both.Position);
        }

        if (problem is { HasCertificate: false, Reported: { } report })
        {
            throw TsirelsonException.BadInput("there is no S to report: add a square, or a recipe", report.Position);
        }
    }

    /// <summary>Adds what follows from I: its table, its value on white noise and, unless the search is null, its local bound.</summary>
    public static Derivation WithBounds(Derivation derivation, LocalSearchOptions? search)
    {
        if (derivation.Bell is not { } bell)
        {
            return derivation;
        }

        derivation = derivation with
        {
            Table = new(() => Probabilities.TableOf(bell, derivation.Scenario)),
            Noise = Probabilities.OnWhiteNoise(bell, derivation.Strategy),
        };
        return search is null ? derivation : WithLocalBound(derivation, search);
    }

    private static Derivation Certified(Problem problem)
    {
        Certificate certificate = problem.Certificate;
        Observability.Require(certificate.S, certificate.Squares, null);
        if (certificate.Strategy is { } strategy)
        {
            Saturation.Require(certificate.Squares, strategy);
        }

        var (bound, scale) = problem.Reported is { } report
            ? Checked(report)
            : (Probabilities.OnWhiteNoise(certificate.S, certificate.Strategy), Scalar.One);
        return new(problem.Domain, certificate.Scenario)
        {
            Bell = (bound - (scale * certificate.S)).Simplified(),
            Certificate = certificate,
            QuantumBound = bound,
            Scale = scale,
            Strategy = certificate.Strategy,
        };
    }

    private static Derivation Uncertified(Problem problem)
    {
        Strategy? strategy = GivenStrategy.Of(problem);
        if (problem.Maximized is not var (expression, position))
        {
            return new(problem.Domain, problem.Scenario);
        }

        Operator bell = expression.Simplified();
        Observability.Require(bell, [], position);
        if ((bell - bell.Adjoint()).Simplified().Terms is [var (word, _), ..])
        {
            throw TsirelsonException.Refuted(
                $"the expression is not Hermitian, so it has no maximum: it differs from its adjoint in {word}", position);
        }

        return new(problem.Domain, problem.Scenario) { Bell = bell, Strategy = strategy, StrategyValue = strategy?.Expectation(bell) };
    }

    private static (Scalar Bound, Scalar Scale) Checked(Given<(Scalar Bound, Scalar Scale)> report)
    {
        Claims.RequireSign(report.Value.Scale, Signs.Positive, "the c of report q - c*S", report.Position);
        Claims.RequireSign(report.Value.Bound, Signs.Any, "the q of report q - c*S", report.Position);
        return report.Value;
    }

    private static Derivation WithLocalBound(Derivation derivation, LocalSearchOptions search)
    {
        BellTable table = derivation.Table!.Value;
        LocalBound? local = table.Parties == 0 ? new(table.Constant, [])
            : table.Constant.IsConstant && table.Coefficients.All(c => c.IsConstant) ? LocalBoundSearch.Maximize(table, search)
            : ParametricLocalBound.Maximize(table);
        if (local?.UpperBound is not null)
        {
            // The search was stopped, and its interval is the result.
            Cancellation.Absorb();
        }

        derivation = derivation with { LocalBound = local, LocalBoundNeedsValues = local is null };
        if (local is not { UpperBound: null } || derivation is not { QuantumBound: { } quantum, Noise: { } noise })
        {
            return derivation;
        }

        // With parameters the proof that the bounds meet may be long, and only a remark depends on it.
        bool BoundsMeet() => ZeroTest.Proves(quantum - local.Value);
        return derivation with
        {
            ShowsNoNonlocality = Work.OnShare(share: local.Value.IsConstant ? 1 : 10, false, BoundsMeet),
            Visibility = derivation.Strategy is null || (quantum - noise).IsZero ? null : ((local.Value - noise) / (quantum - noise)).Reduced(),
        };
    }
}
