using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Numerics;

/// <summary>Checks a derivation in doubles, starting again from the problem's inputs. docs/numerics.md says what is compared.</summary>
internal sealed class NumericCheck
{
    private const int PointsWanted = 3;
    private const int MostPointsTried = 8;
    private const int SmallTable = 400;

    private readonly Problem problem;
    private readonly Derivation derivation;
    private readonly Comparison compare;

    private NumericCheck(Problem problem, Derivation derivation, Point point) =>
        (this.problem, this.derivation, compare) = (problem, derivation, new(point));

    private Valuation At => compare.At;

    /// <summary>
    /// The largest residual, relative to the size of its terms. NaN if the numbers are beyond doubles, so that the check is incomplete.
    /// </summary>
    /// <exception cref="TsirelsonException">The two backends disagree.</exception>
    public static double Run(Problem problem, Derivation derivation)
    {
        if (derivation.Bell is not { } bell)
        {
            return 0;
        }

        IEnumerable<Point> points = derivation.Domain.Parameters.Count > 0 ? derivation.Domain.Samples : [Point.Empty];
        IEnumerable<NumericCheck> checks = points.Select(point => new NumericCheck(problem, derivation, point)).Where(c => c.MeetsConditions());
        IEnumerable<Comparison> complete = checks.Take(MostPointsTried).Select(check => check.Run(bell)).Where(done => !done.IsIncomplete);
        return complete.Take(PointsWanted).Max(done => (double?)done.Residual) ?? double.NaN;
    }

    private bool MeetsConditions() => (derivation.Certificate?.Recipe?.Conditions ?? []).All(At.ClearlyMeets);

    private Comparison Run(Operator bell)
    {
        var model = new RandomModel(derivation.Scenario, At, compare.Random);
        NumericStrategy? strategy = derivation.Strategy is { } given ? Rounded(given) : null;
        Estimate value = model.Expectation(bell);
        compare.RequireDigits(value);
        compare.Equal("the Bell expression under random measurements", value, derivation.Certificate is { } certificate
            ? At.Of(derivation.QuantumBound!) - (At.Of(derivation.Scale!) * SumOfSquares(certificate, model, strategy))
            : model.Expectation(problem.Maximized!.Value));
        compare.Zero("whether the Bell expression is Hermitian", value - value.Conjugate());
        if (problem.Reported is { Value: var (bound, scale) })
        {
            compare.Equal("the quantum bound", At.Of(derivation.QuantumBound!), At.Of(bound));
            compare.Equal("the factor of S", At.Of(derivation.Scale!), At.Of(scale));
        }

        if (strategy is not null && (derivation.QuantumBound ?? derivation.StrategyValue) is { } reached)
        {
            compare.Equal("the value of the quantum strategy", At.Of(reached), strategy.Expectation(bell));
        }

        CheckNoise(bell, strategy);
        CheckTable(model, value);
        return compare;
    }

    /// <summary>A large table is not built only to be checked.</summary>
    private void CheckTable(RandomModel model, Estimate value)
    {
        double entries = derivation.Scenario.Outcomes.Aggregate(1.0, (size, party) => size * party.Sum());
        if (derivation.Table is not { } lazy || (!lazy.IsValueCreated && entries > SmallTable))
        {
            return;
        }

        var table = NumericTable.Of(lazy.Value, At);
        compare.Equal("the table of probabilities", table.ValueOf([.. derivation.Scenario.Parties.Select(model.Probabilities)]), value);
        if (derivation.LocalBound is { } local)
        {
            LocalBoundCheck.Run(compare, table, local);
        }
    }

    private Estimate SumOfSquares(Certificate certificate, RandomModel model, NumericStrategy? strategy)
    {
        Estimate SumOf(IEnumerable<Square> squares) => Estimate.Sum(squares.Select(s => At.Of(s.Weight) * model.SquaredNorm(s.P)));
        Estimate sum = certificate.Recipe is null ? SumOf(problem.Squares) : RecipeCheck.Run(compare, problem, certificate, strategy!, model);
        compare.Equal("the expansion of S", model.Expectation(certificate.S), sum);
        if (certificate.Recipe is not null)
        {
            compare.Equal("the squares of G", SumOf(certificate.Squares), sum);
        }

        foreach (Square square in certificate.Squares)
        {
            compare.AtMost("the sign of a weight", 0, At.Of(square.Weight));
        }

        return sum;
    }

    /// <summary>The strategy that will be printed, held against the matrices and the state that were given.</summary>
    private NumericStrategy Rounded(Strategy exact)
    {
        var strategy = NumericStrategy.Of(exact, derivation.Scenario, At);
        var (state, projectors) = (strategy.State, strategy.Projectors);
        compare.Zero("the state", state - (problem.SharedState is { Value: var given }
            ? NumericMatrix.FromRows(given.Count, At.Of(given))
            : NumericStrategy.MaximallyEntangled(exact.Dimensions[0], exact.Dimensions.Count)));
        compare.Equal("the norm of the state", 1, state.Dot(state));
        foreach (var matrices in problem.StrategyMatrices.GroupBy(m => m.Key.Input))
        {
            Input input = matrices.Key;
            Estimate[][] eigenvalues = [.. matrices.Select(m => At.Of(new Letter(input, (m.Key.Outcome ?? 0) + 1)))];
            SpectrumCheck.Run(
                compare, input.ToString(), [.. matrices.Select(m => At.Of(m.Value.Value))], eigenvalues, projectors[input.Party.Index][input.Index]);
        }

        return strategy;
    }

    private void CheckNoise(Operator bell, NumericStrategy? strategy)
    {
        Estimate Mean(Letter letter) => strategy?.Mean(letter) ?? (Estimate.Sum(At.Of(letter)) / letter.Input.Algebra.Outcomes);
        Estimate noise =
            Estimate.Sum(bell.Terms.Select(t => t.Word.Letters.Aggregate(At.Of(t.Coefficient), (product, letter) => product * Mean(letter))));
        compare.Equal("the value on white noise", At.Of(derivation.Noise!), noise);
        if (derivation is { Visibility: { } visibility, QuantumBound: { } quantum, LocalBound.Value: var local })
        {
            compare.Zero("the visibility", (At.Of(visibility) * (At.Of(quantum) - noise)) - (At.Of(local) - noise));
        }

        if (derivation.ShowsNoNonlocality)
        {
            compare.Equal("whether the two bounds are equal", At.Of(derivation.QuantumBound!), At.Of(derivation.LocalBound!.Value));
        }
    }
}
