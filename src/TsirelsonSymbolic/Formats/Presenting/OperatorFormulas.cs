using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Linear combinations as a person writes them: common factors pulled out, and terms that follow a pattern as a sum.</summary>
internal sealed class OperatorFormulas
{
    private const int MostListedCorrelators = 24;
    private const int MostNormalisedTerms = 8;

    private readonly Coefficients coefficients;
    private readonly PowerPatterns powers;
    private readonly IReadOnlyCollection<string> reserved;

    /// <param name="printer">For the coefficients.</param>
    /// <param name="reserved">Names that the index of a sum must not take.</param>
    public OperatorFormulas(Printer printer, IReadOnlyCollection<string> reserved)
    {
        (coefficients, this.reserved) = (new(printer), reserved);
        powers = new(coefficients, IndexPatterns.Names(reserved).First());
    }

    public static Formula Of(Letter letter)
    {
        var (input, element) = letter;
        bool projector = IsProjector(letter);
        var symbol = new Formula.Indexed(input.Family.Name, [.. input.Indices.Concat(projector ? [element] : []).Select(k => Formulas.Of(k))]);
        return projector ? symbol : Formulas.Power(symbol, element);
    }

    /// <summary>The product as it stands: no two factors are joined.</summary>
    public static Formula Of(IReadOnlyList<Letter> letters) => Formulas.Juxtaposed([.. letters.Select(Of)]);

    /// <summary>A coefficient in front of operators or kets, which stay out of its fraction unless the numerator is 1.</summary>
    public static Formula Times(Formula coefficient, Formula x) => (coefficient, x) switch
    {
        (Formula.Negative negative, _) => Formulas.Negate(Times(negative.Operand, x)),
        (_, Formula.Negative negative) => Formulas.Negate(Times(coefficient, negative.Operand)),
        _ when x == Formulas.One || coefficient == Formulas.Zero => coefficient,
        _ when coefficient == Formulas.One => x,
        (Formula.Quotient { Above: Formula.Number { Value.IsOne: true } } fraction, _) => new Formula.Quotient(x, fraction.Below),
        _ => new Formula.Product([.. FactorsOf(coefficient), .. FactorsOf(x)]),
    };

    public Formula Of(Operator x) => Of(NaturalTerms.Of(x), sumsPowers: true);

    /// <summary>
    /// The joint terms come first, then those of one party, then the constant; but not with a minus sign in front, if that can be helped.
    /// </summary>
    public Formula Of(IReadOnlyList<Term> terms, bool sumsPowers = false)
    {
        // A short inequality in two outcomes is known by its list of terms.
        bool sums = terms.Count > MostListedCorrelators || terms.Any(t => t.Letters.Any(l => l.Input.Algebra.Outcomes > 2));
        ILookup<bool, Term> constant = terms.ToLookup(t => t.Letters.Count == 0);
        Formula[] constants = [.. constant[true].Select(t => coefficients.Of(t.Coefficient))];
        Formula[] kinds =
            [.. constant[false].GroupBy(t => t.Parties).OrderByDescending(kind => kind.First().Letters.Count).Select(kind => kind.ToArray())
            .Select(kind => (sumsPowers && kind.Length > 2 ? powers.Sum(kind) : null) ?? OfOneKind(kind, sums))];
        return TermShapes.PositiveFirst(
            kinds is [var first, ..] && TermShapes.BeginsWithMinus(first) ? [.. constants, .. kinds] : [.. kinds, .. constants]);
    }

    /// <summary>
    /// A list of operators, each with a scalar beside it, as patterns whose bodies are [operator, scalar].
    /// The scalar may be a square's weight, or a label that no pattern spans.
    /// </summary>
    public IReadOnlyList<IndexPattern> Patterns(IReadOnlyList<(Operator Operator, Formula Beside)> items)
    {
        List<Term>[] terms = [.. items.Select(x => NaturalTerms.Of(x.Operator))];
        List<IndexPattern> patterns = [];
        List<int> rest = [];
        foreach (var alike in Enumerable.Range(0, items.Count)
            .GroupBy(k => (items[k].Beside, Term.KeyOf(terms[k].SelectMany(t => t.Letters).Select(l => l with { Element = 0 })))))
        {
            if (powers.Row([.. alike.Select(k => terms[k])]) is var (body, range))
            {
                patterns.Add(new(
                    new Formula.List([body, alike.Key.Beside]), [range], [.. alike.Select((position, k) => (position, new[] { k + 1 }))]));
            }
            else
            {
                rest.AddRange(alike);
            }
        }

        rest.Sort();
        return [.. IndexPatterns.Find([.. rest.Select(k => new Formula.List([Normalised(terms[k]), items[k].Beside]))], reserved)
            .Select(p => p with { Members = [.. p.Members.Select(m => m with { Position = rest[m.Position] })] }).Concat(patterns)
            .OrderBy(p => p.Members[0].Position)];
    }

    /// <summary>Σ coefficient · element, for other elements than words: Pauli matrices, kets.</summary>
    public Formula Combination(IReadOnlyList<(Scalar Coefficient, Formula Element)> terms)
    {
        Scalar factor = coefficients.CommonFactor(terms.Select(t => t.Coefficient));
        Formula[] parts = [.. terms.Select(t => Times(coefficients.Of(t.Coefficient, factor), t.Element))];
        return Scaled(factor,
            TermShapes.PositiveFirst(TermShapes.Shared(parts.Length > 4 ? IndexPatterns.Find(parts, reserved).Select(TermShapes.Summed) : parts)));
    }

    private static bool IsProjector(Letter letter) => letter.Input.Algebra.Kind == InputKind.Projectors;

    private static IReadOnlyList<Formula> FactorsOf(Formula x) => x is Formula.Product product ? product.Factors : [x];

    private Formula Scaled(Scalar factor, Formula sum) =>
        factor.AsRational is { IsOne: true } ? sum : Times(coefficients.Of(factor), TermShapes.SignOutside(sum));

    /// <summary>As c·(A − …) where that is clearly shorter, and c is positive so that no new division can fail.</summary>
    private Formula Normalised(List<Term> terms)
    {
        Formula plain = Of(terms);
        if (terms is not [{ Letters.Count: > 0, Coefficient: var first }, _, ..] || terms.Count > MostNormalisedTerms
            || first.AsRational is { IsInteger: true }
            || !SignProver.IsEvidentlyReal(first) || !SignProver.Holds(first, Signs.Positive))
        {
            return plain;
        }

        Formula normalised = Scaled(first, Of(terms.ConvertAll(t => new Term(t.Letters, (t.Coefficient / first).Reduced()))));
        return FormulaText.Length(normalised) < FormulaText.Length(plain) ? normalised : plain;
    }

    /// <summary>An operator that multiplies several projectors is written once, beside them.</summary>
    private Formula OfOneKind(Term[] terms, bool sums)
    {
        Scalar factor = coefficients.CommonFactor(terms.Select(t => t.Coefficient));
        static bool IsMixed(Term term) => term.Letters is [var a, var b] && a.Input.Party != b.Input.Party && IsProjector(a) != IsProjector(b);
        Formula Together(Term[] group)
        {
            Formula Beside(Formula sum) =>
                new Formula.Product(IsProjector(group[0].Letters[0]) ? [sum, Of(group[0].Letters[1])] : [Of(group[0].Letters[0]), sum]);
            Scalar own = coefficients.CommonFactor(group.Select(t => t.Coefficient / factor));
            Formula projectors = TermShapes.SignOutside(
                Formulas.Sum(group.Select(t => Times(coefficients.Of(t.Coefficient, factor * own), Of(t.Letters.First(IsProjector))))));
            return Times(coefficients.Of(own),
                projectors is Formula.Negative negative ? Formulas.Negate(Beside(negative.Operand)) : Beside(projectors));
        }

        Formula[] parts = [.. terms.GroupBy(t => IsMixed(t) ? Term.KeyOf(t.Letters.Where(l => !IsProjector(l))) : t.Key)
            .Select(g => g.ToArray())
            .Select(g => g is [var term] ? Times(coefficients.Of(term.Coefficient, factor), Of(term.Letters)) : Together(g))];
        return Scaled(factor, Formulas.Sum(TermShapes.Shared(sums ? IndexPatterns.Find(parts, reserved).Select(TermShapes.Summed) : parts)));
    }
}
