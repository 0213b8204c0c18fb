using static TsirelsonSymbolic.Scalars.Layout;

namespace TsirelsonSymbolic.Scalars;

/// <summary>The ways to write a polynomial as a sum.</summary>
internal sealed class SumForms(Shaper shaper)
{
    private const int MostTermsToRegroup = 400;
    private const int MostTermsForPowers = 18;
    private const int HighestPower = 4;

    private readonly Dictionary<Polynomial, Formula[]> known = [];

    /// <summary>Term by term, with conjugate phases paired. It needs no search.</summary>
    public Formula Flat(Polynomial p) =>
        Gather(Orientation.Sorted(p.Terms.GroupBy(t => Paired(t.Monomial)), pair => pair.Key).Select(Pair));

    /// <summary>Every way that was found.</summary>
    public Formula[] Of(Polynomial p) => known.TryGetValue(p, out Formula[]? ways) ? ways : known[p] = [.. Candidates(p).OfType<Formula>()];

    /// <summary>A monomial without phases.</summary>
    public Formula Product(Monomial monomial)
    {
        var powers = monomial.Powers.Where(p => p.Variable is not Exponential).OrderBy(p => Orientation.Position(p.Variable));
        Scalar growth = monomial.Growth();

        // exp(x·log b) is written bˣ.
        Formula Grown(Monomial logarithms, Polynomial multiple)
        {
            Formula exponent = shaper.Of(Scalar.Of(multiple, [.. growth.Denominator]));
            return logarithms.Powers is [(Logarithm logarithm, _)]
                ? new Formula.Power(shaper.Of(logarithm.Base), exponent)
                : Formulas.Call("exp", exponent);
        }

        return Times([
            .. powers.Select(p => shaper.Generators.Power(p.Variable, p.Exponent)),
            .. growth.Numerator.Collect(v => v is Logarithm).Select(part => Grown(part.Key, part.Value))]);
    }

    private static Monomial Paired(Monomial monomial) =>
        monomial.Where(v => !PhaseForms.IsPhase(v)) * PhaseForms.Representative(monomial.Phases);

    /// <summary>The term of the key and that of its conjugate, either of which may be missing.</summary>
    private Formula Pair(IGrouping<Monomial, Term> pair)
    {
        Cancellation.Check();
        Monomial phase = pair.Key.Phases;
        Surd Coefficient(bool conjugate) => pair.FirstOrDefault(t => t.Monomial.Equals(pair.Key) != conjugate).Coefficient ?? Surd.Zero;
        return Times(shaper.Phases.Pair(Coefficient(false), Coefficient(true), phase), Product(pair.Key / phase));
    }

    private IEnumerable<Formula?> Candidates(Polynomial p)
    {
        yield return Flat(p);
        Variable[] variables = [.. p.Variables.OrderBy(Orientation.Position)];
        foreach (Variable variable in p.Count is > 1 and <= MostTermsToRegroup ? variables : [])
        {
            var parts = p.Collect(variable.Equals).ToDictionary(c => c.Key[variable], c => c.Value);
            if (!shaper.Spend(p.Count))
            {
                yield break;
            }

            if (variable is Exponential { IsPhase: true } phase)
            {
                yield return variables.Length > 1 ? Attempt.OrDefault(() => Harmonics(phase, parts)) : null;
                yield return variables.Length == 1 ? Attempt.OrDefault(() => Interpolation.Of(shaper, phase, parts)) : null;
                yield return p.Count <= MostTermsForPowers ? Attempt.OrDefault(() => Best(Powers(p, phase, parts))) : null;
            }
            else if (parts.Count > 1 && parts.Count < p.Count)
            {
                yield return Gather(Orientation.Sorted(p.Collect(variable.Equals), c => c.Key).Select(c => Term(c.Value, Product(c.Key))));
            }
        }
    }

    private Formula Term(Polynomial coefficient, params Formula[] factors) => Times([shaper.Of(Scalar.Of(coefficient)), .. factors]);

    /// <summary>A Fourier series in one angle.</summary>
    private Formula Harmonics(Exponential phase, Dictionary<Rational, Polynomial> parts)
    {
        Formula Harmonic(Rational k)
        {
            Polynomial up = parts.GetValueOrDefault(k, Polynomial.Zero), down = parts.GetValueOrDefault(-k, Polynomial.Zero);
            Scalar angle = phase.Argument * Scalar.Of(k);
            return (up, down) switch
            {
                _ when k.IsZero => Term(up),
                (_, { IsZero: true }) => Term(up, shaper.Phases.Exp(angle)),
                ({ IsZero: true }, _) => Term(down, shaper.Phases.Exp(-angle)),
                _ => Formulas.Sum(
                    Term(up + down, shaper.Phases.Cos(angle)), Term((up - down).Times(Monomial.One, Surd.I), shaper.Phases.Sin(angle))),
            };
        }

        return Gather(parts.Keys.Select(k => k.Abs()).Distinct().Order().Select(Harmonic));
    }

    /// <summary>Polynomials in the cosine and sine of one angle.</summary>
    private IEnumerable<Formula> Powers(Polynomial p, Exponential phase, Dictionary<Rational, Polynomial> parts)
    {
        Rational step = parts.Keys.Aggregate(Rational.Zero, Rational.Gcd), top = parts.Keys.Max(k => k.Abs());
        step = step.Numerator.IsEven ? step / 2 : step;
        if (top / step > HighestPower || top == step || !parts.ContainsKey(top) || !parts.ContainsKey(-top))
        {
            yield break;
        }

        Scalar angle = phase.Argument * Scalar.Of(step);
        Polynomial up = Polynomial.Of(Monomial.Of(phase, step), Rational.Half), down = Polynomial.Of(Monomial.Of(phase, -step), Rational.Half);
        var cos = (Value: up + down, Formula: shaper.Phases.Cos(angle));
        var sin = (Value: (down - up).Times(Monomial.One, Surd.I), Formula: shaper.Phases.Sin(angle));
        Polynomial At(Polynomial q, int n) => q.Collect(phase.Equals).FirstOrDefault(c => c.Key[phase] == n * step).Value ?? Polynomial.Zero;
        foreach (var (main, other) in new[] { (cos, sin), (sin, cos) })
        {
            // Only mainⁿ and other·mainⁿ⁻¹ reach the n-th harmonic, and there their ratio is i at one end and −i at the other.
            var terms = new List<Formula>();
            Polynomial rest = p;
            for (int n = (int)(top / step).Numerator; n > 0; n--)
            {
                foreach (int others in (int[])[1, 0])
                {
                    Polynomial basis = main.Value.Pow(n - others) * other.Value.Pow(others);
                    Polynomial Share(int end) => At(rest, end).Times(Monomial.One, Rational.Half / At(basis, end).AsSurd!);
                    Polynomial weight = Share(n) + Share(-n);
                    terms.Insert(0, Term(weight, Raised(other.Formula, others), Raised(main.Formula, n - others)));
                    rest -= weight * basis;
                }
            }

            yield return Gather([Term(rest), .. terms]);
        }

        if (top == 2 * step && !parts.ContainsKey(step) && !parts.ContainsKey(-step))
        {
            Polynomial swing = At(p, 2) + At(p, -2);
            yield return Gather(
                Term(At(p, 0) + swing, Raised(cos.Formula, 2)),
                Term(At(p, 0) - swing, Raised(sin.Formula, 2)),
                Term((At(p, 2) - At(p, -2)).Times(Monomial.One, Surd.I), shaper.Phases.Sin(2 * angle)));
        }
    }
}
