using static TsirelsonSymbolic.Scalars.Layout;

namespace TsirelsonSymbolic.Scalars;

/// <summary>How a variable is written: a parameter, π, a radical, an absolute value, a root or a maximum.</summary>
internal sealed class GeneratorForms(Shaper shaper)
{
    private static readonly int[] SmallPrimes = [2, 3, 5, 7, 11, 13];

    private readonly Dictionary<Variable, Formula> known = [];

    public Formula Power(Variable variable, Rational exponent) => variable is Radical { Degree: > 2 } radical
        ? Formulas.Power(shaper.Of(radical.Radicand), exponent / radical.Degree)
        : Raised(known.TryGetValue(variable, out Formula? formula) ? formula : known[variable] = Of(variable), (int)exponent.Numerator);

    /// <summary>√x as a number times a radical whose radicand has no rational factor, so that multiples of x share it.</summary>
    public Formula SquareRoot(Scalar x)
    {
        var (content, primitive) = SplitContent(shaper.Of(x));
        return Surd.Sqrt(content) is { } root ? Times(shaper.Surds.Of(root), Formulas.Power(primitive, Rational.Half)) : Formulas.Call("sqrt", shaper.Of(x));
    }

    /// <summary>The function of the arguments, for one that commutes with positive factors.</summary>
    private static Formula Homogeneous(string function, params Formula[] arguments)
    {
        Rational content = Content(arguments);
        return Best(Times(Formulas.Of(content), Formulas.Call(function, [.. arguments.Select(a => Scaled(a, 1 / content))])), Formulas.Call(function, arguments));
    }

    private Formula Of(Variable variable) => variable switch
    {
        Parameter parameter => new Formula.Name(parameter.Name) { Position = Orientation.Position(parameter) },
        Radical { Inside: { } inside } => Abs(inside),
        Radical radical => SquareRoot(radical.Radicand),
        PolynomialRoot root => Root(root),
        Maximum maximum => Max(maximum.Arguments),
        _ => Formulas.Pi,
    };

    private Formula Abs(Scalar x)
    {
        var (content, primitive) = SplitContent(Best(shaper.Of(x * shaper.Orientation.Preferred(x)), shaper.Of(x), shaper.Of(-x)));
        return Times(Formulas.Of(content), Formulas.Call("abs", primitive));
    }

    private Formula Root(PolynomialRoot root)
    {
        var common = Scalar.Of(Factor.Expand(root.Arguments.Select(c => c.Denominator.ToArray()).Aggregate((x, y) => Factor.Merge(x, y, Math.Max))));
        Formula[] coefficients = [.. root.Arguments.Select(c => shaper.Of(c * common))];
        Formula Stretched(Rational scale)
        {
            // A positive scale keeps the order of the roots.
            Formula[] scaled = [.. coefficients.Select((c, k) => Times([c, .. Enumerable.Repeat(Formulas.Of(scale), k)]))];
            Rational content = Content(scaled);
            return Times(Formulas.Of(scale), Formulas.Call("root", new Formula.List([.. scaled.Select(c => Scaled(c, 1 / content))]), Formulas.Of(root.Index)));
        }

        Rational best = 1;
        foreach (Rational step in SmallPrimes.SelectMany(p => (Rational[])[p, new(1, p)]))
        {
            while (Cost(Stretched(best * step)) < Cost(Stretched(best)))
            {
                best *= step;
            }
        }

        return Stretched(best);
    }

    private Formula Max(IReadOnlyList<Scalar> candidates) => Best(Shifted(candidates), Attempt.OrDefault(() =>
        CommonFactors.Of(candidates, shaper) is { AsRational: null } factor && factor.IsReal && SignProver.Possible(factor) == Signs.Positive
            ? Times(shaper.Of(factor), Shifted([.. candidates.Select(c => c / factor)]))
            : null));

    /// <summary>The maximum, with the terms that all candidates share before it.</summary>
    private Formula Shifted(IReadOnlyList<Scalar> candidates)
    {
        Scalar shared = candidates.Any(c => c.Denominator.Count > 0) ? Scalar.Zero : Scalar.Of(Polynomial.Of(candidates[0].Numerator.Terms
            .Where(t => candidates.All(c => c.Numerator.Terms.Any(u => u.Monomial.Equals(t.Monomial) && u.Coefficient.IsEqualTo(t.Coefficient))))));

        // Half of a conjugate pair is not real, and so cannot leave the maximum.
        return shared.IsPlainlyZero || !(shared - shared.Conjugate()).IsPlainlyZero
            ? Folded([.. candidates])
            : Best(Gather(shaper.Of(shared), Folded([.. candidates.Select(c => c - shared)])), Folded([.. candidates]));
    }

    /// <summary>The maximum, with max(a + b, a − b) as a + |b| wherever that is shorter.</summary>
    private Formula Folded(List<Scalar> candidates)
    {
        var pieces = new List<Formula>();
        while (candidates is [var first, .. var others])
        {
            Formula alone = shaper.Of(first);
            Formula Fold(Scalar other) => Gather(shaper.Of((first + other) / 2), Abs((first - other) / 2));

            // A fold pays only if the two have no term between them that is neither shared nor opposite.
            int partner = others.FindIndex(other => !(first - other).IsPlainlyZero
                && (first + other).Numerator.Count + (first - other).Numerator.Count <= Math.Max(first.Numerator.Count, other.Numerator.Count) + 1
                && Cost(Fold(other)) < Cost(alone) + Cost(shaper.Of(other)));
            pieces.Add(partner < 0 ? alone : Fold(others[partner]));
            candidates = [.. others.Where((_, k) => k != partner)];
        }

        return pieces is [var only] ? only : Homogeneous("max", [.. pieces.OrderBy(Cost).ThenBy(FormulaText.Render, StringComparer.Ordinal)]);
    }
}
