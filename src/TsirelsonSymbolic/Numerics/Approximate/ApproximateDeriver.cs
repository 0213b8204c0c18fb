using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Numerics;

/// <summary>
/// Derives from rounded decimals. Matrices are handled in doubles, and every "is this zero?" is answered by the allowance.
/// The numbers of the result are decimal fractions, so that words are rewritten and the local bound is found by the one engine.
/// </summary>
internal static class ApproximateDeriver
{
    /// <param name="problem">With no free parameter.</param>
    /// <param name="allowance">How far an identity may be off.</param>
    /// <param name="search">How to search for the local bound; null to skip it.</param>
    public static Derivation Derive(Problem problem, Allowance allowance, LocalSearchOptions? search)
    {
        Deriver.RequireOneGoal(problem);
        Derivation derivation = Deriver.WithBounds(problem.HasCertificate ? Certified(problem, allowance) : Uncertified(problem, allowance), search);
        if (derivation is not { QuantumBound: { } quantum, LocalBound: { UpperBound: null } local, Bell: { } bell })
        {
            return derivation;
        }

        bool Meets(Scalar x) => allowance.IsWithinNoise(allowance.At.Of(quantum - x).Magnitude, TotalSize(bell, allowance));
        return derivation with { ShowsNoNonlocality = Meets(local.Value), Visibility = Meets(derivation.Noise!) ? null : derivation.Visibility };
    }

    /// <summary>Reports an expression that is q − c·s within the allowance.</summary>
    public static void Report(Problem problem, Operator expression, Operator s, Allowance allowance)
    {
        RequireValues(problem);
        var (word, coefficient) = s.Terms.Where(t => t.Word.Letters.Count > 0).OrderBy(t => allowance.At.Of(t.Coefficient).Magnitude).LastOrDefault();
        Scalar scale = word is null ? Scalar.One : -expression[word] / coefficient;
        Operator rest = expression + (scale * s);
        allowance.Require(allowance.LargestCoefficient(rest - rest[Word.Identity]), allowance.LargestCoefficient(expression),
            "the report is not of the form q - c*S", problem.Here);
        problem.Report(rest[Word.Identity], scale);
    }

    public static void RequireValues(Problem problem)
    {
        if (problem.Domain.Parameters is [var free, ..])
        {
            throw TsirelsonException.BadInput($"--numeric needs a value for {free.Name}: add --set {free.Name}=VALUE");
        }
    }

    private static Derivation Certified(Problem problem, Allowance allowance)
    {
        Certificate certificate = problem.IsRecipe ? ApproximateRecipe.CarryOut(problem, allowance) : SumOfSquares(problem, allowance);
        SourcePosition? at = certificate.Squares[0].Position;
        Operator s = Observable(certificate.S, "S", at, allowance);
        if (certificate.Strategy is { } strategy)
        {
            Estimate excess = NumericStrategy.Of(strategy, certificate.Scenario, allowance.At).Expectation(s);
            allowance.Require(excess.Magnitude, TotalSize(s, allowance), "the strategy does not saturate the bound, since ⟨S⟩ is not 0", at);
        }

        var (bound, scale) = problem.Reported is { } report
            ? (Real(report.Value.Bound, "the q of report q - c*S", report.Position, allowance),
                Real(report.Value.Scale, "the c of report q - c*S", report.Position, allowance))
            : (Real(Probabilities.OnWhiteNoise(s, certificate.Strategy), "the value of S on white noise", at, allowance), Scalar.One);
        Claims.RequireSign(scale, Signs.Positive, "the c of report q - c*S", problem.Reported?.Position);
        return new(problem.Domain, certificate.Scenario)
        {
            Bell = Hermitian(allowance.Round(bound - (scale * s))),
            Certificate = certificate,
            QuantumBound = bound,
            Scale = scale,
            Strategy = certificate.Strategy,
        };
    }

    private static Derivation Uncertified(Problem problem, Allowance allowance)
    {
        Strategy? strategy = ApproximateStrategy.Of(problem, allowance);
        if (problem.Maximized is not var (expression, position))
        {
            return new(problem.Domain, problem.Scenario);
        }

        allowance.Require(allowance.LargestCoefficient(expression - expression.Adjoint()), allowance.LargestCoefficient(expression),
            "the expression is not Hermitian, so it has no maximum", position);
        Operator bell = Observable(expression, "the expression", position, allowance);
        Scalar? value = strategy is null
            ? null
            : allowance.Round(NumericStrategy.Of(strategy, problem.Scenario, allowance.At).Expectation(bell).Real, 0);
        return new(problem.Domain, problem.Scenario) { Bell = bell, Strategy = strategy, StrategyValue = value };
    }

    private static Certificate SumOfSquares(Problem problem, Allowance allowance)
    {
        double heaviest = problem.Squares.Max(s => allowance.At.Of(s.Weight).Magnitude);
        Square Rounded(Square square)
        {
            Estimate weight = allowance.At.Of(square.Weight);
            allowance.Require(
                (weight - Math.Max(weight.Real, 0)).Magnitude, heaviest, "the weight of a square must be real and nonnegative", square.Position);
            return square with { P = allowance.Round(square.P), Weight = allowance.Round(Math.Max(weight.Real, 0), 0) };
        }

        return new(problem.Scenario, [.. problem.Squares.Select(Rounded)], ApproximateStrategy.Of(problem, allowance), null);
    }

    /// <summary>Without the products of two inputs of one party, which must all be small.</summary>
    private static Operator Observable(Operator x, string name, SourcePosition? at, Allowance allowance)
    {
        var terms = x.Terms.ToLookup(t => t.Word.IsObservable);
        if (terms[false].Any())
        {
            var (word, coefficient) = terms[false].MaxBy(t => allowance.At.Of(t.Coefficient).Magnitude);
            string failure = $"{name} is not observable, since the product {word} survives";
            allowance.Require(allowance.At.Of(coefficient).Magnitude, allowance.LargestCoefficient(x), failure, at);
        }

        return Hermitian(allowance.Round(Operator.Of(terms[true].Select(t => (t.Word, t.Coefficient, Scalar.One)))));
    }

    // Rounding must not leave an imaginary part in the table.
    private static Operator Hermitian(Operator x) => ((x + x.Adjoint()) / 2).Simplified();

    /// <summary>A bound on the operator's norm: the sum of those of its terms.</summary>
    private static double TotalSize(Operator x, Allowance allowance)
    {
        double Norm(Letter letter) => allowance.At.Of(letter).Max(value => value.Magnitude);
        return x.Terms.Sum(t => t.Word.Letters.Aggregate(allowance.At.Of(t.Coefficient).Magnitude, (size, letter) => size * Norm(letter)));
    }

    private static Scalar Real(Scalar x, string name, SourcePosition? at, Allowance allowance)
    {
        Estimate value = allowance.At.Of(x);
        allowance.Require(Math.Abs(value.Value.Imaginary), value.Size, $"{name} must be real", at);
        return allowance.Round(value.Real, 0);
    }
}
